import type { Unchecked } from "../network/field_spec.ts";

/** Dispatched on the global object by the kernel of `lab`, once an interrupt has stopped all code. */
export const INTERRUPT_EVENT = "fieldbook-interrupt";

export function inKernel(): boolean {
  try {
    return typeof Deno.jupyter.display === "function";
  } catch {
    // Outside the kernel, merely reading `Deno.jupyter` throws.
    return false;
  }
}

/** Whether cells run through modules/cli/kernel/, as under `lab` and `run`. */
export function inOwnKernel(): boolean {
  return "fieldbookAgent" in globalThis;
}

/** Deno's own business, which any version may change. */
export function denoInternals(): Unchecked {
  return Reflect.get(Deno, Reflect.get(Deno, "internal"));
}
