/** Asks Linux for huge pages, which cost far less to fill for the first time. @module */
import { addressOf, mayUseAddresses } from "./addresses.ts";

/** From this size on, an array holds a whole huge page wherever it begins. NumPy draws the same line. */
const LEAST_BYTES = 4 << 20;
const HUGE_PAGE = 2n << 20n;
const MADV_HUGEPAGE = 14;
const MADVISE = { parameters: ["usize", "usize", "i32"], result: "i32" } as const;

let madvise: Deno.UnsafeFnPointer<typeof MADVISE> | undefined;

/**
 * For a new array that is about to be written from end to end. It is only advice, so no result
 * depends on it.
 */
export function preferHugePages(array: ArrayBufferView): void {
  if (array.byteLength < LEAST_BYTES || Deno.build.os !== "linux") return;
  if (!mayUseAddresses()) return;
  try {
    const start = addressOf(array);
    const first = (start + HUGE_PAGE - 1n) / HUGE_PAGE * HUGE_PAGE;
    const end = (start + BigInt(array.byteLength)) / HUGE_PAGE * HUGE_PAGE;
    (madvise ??= findMadvise()).call(first, end - first, MADV_HUGEPAGE);
  } catch {
    // Another C library: ordinary pages serve as well.
  }
}

/** An open library would count as a leak in a user's test. This one stays loaded when it is closed. */
function findMadvise(): Deno.UnsafeFnPointer<typeof MADVISE> {
  const libc = Deno.dlopen("libc.so.6", { madvise: { type: "pointer" } });
  const address = libc.symbols.madvise as Deno.PointerObject<typeof MADVISE>;
  libc.close();
  return new Deno.UnsafeFnPointer(address, MADVISE);
}
