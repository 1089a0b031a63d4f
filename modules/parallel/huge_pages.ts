/** Asks Linux for huge pages, which cost far less to fill for the first time. @module */

/** From this size on, an array has a mapping of its own, and the advice ends with it. */
const LEAST_BYTES = 32 << 20;
const HUGE_PAGE = 2n << 20n;
const MADV_HUGEPAGE = 14;

/**
 * For a new array that is about to be written from end to end. It is only advice, so no result
 * depends on it. It is given if the program may call C anyway, and never prompts for that.
 */
export function preferHugePages(array: ArrayBufferView): void {
  if (array.byteLength < LEAST_BYTES || Deno.build.os !== "linux") return;
  if (Deno.permissions.querySync({ name: "ffi" }).state !== "granted") return;
  try {
    const { buffer, byteOffset, byteLength } = array;
    const start = Deno.UnsafePointer.value(Deno.UnsafePointer.of(buffer as ArrayBuffer)) +
      BigInt(byteOffset);
    const first = (start + HUGE_PAGE - 1n) / HUGE_PAGE * HUGE_PAGE;
    const end = (start + BigInt(byteLength)) / HUGE_PAGE * HUGE_PAGE;
    const libc = Deno.dlopen("libc.so.6", {
      madvise: { parameters: ["usize", "usize", "i32"], result: "i32" },
    });
    libc.symbols.madvise(first, end - first, MADV_HUGEPAGE);
    libc.close();
  } catch {
    // Another C library, or a permission with exceptions: ordinary pages serve as well.
  }
}
