export function inKernel(): boolean {
  try {
    return typeof Deno.jupyter.display === "function";
  } catch {
    // Outside the kernel, merely reading `Deno.jupyter` throws.
    return false;
  }
}
