import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { preferHugePages } from "../../modules/parallel/huge_pages.ts";

const BYTES = 40 << 20;

/** Whether the kernel has noted the advice for the middle of the array. */
function isAdvised(array: Uint8Array<ArrayBuffer>) {
  const middle = Deno.UnsafePointer.value(Deno.UnsafePointer.of(array)) + BigInt(array.length / 2);
  const mappings = Deno.readTextFileSync("/proc/self/smaps")
    .matchAll(/^([0-9a-f]+)-([0-9a-f]+) [^]*?^VmFlags:(.*)/gm);
  return mappings.some(([, from, to, flags]) =>
    BigInt(`0x${from}`) <= middle && middle < BigInt(`0x${to}`) && flags.includes(" hg")
  );
}

Deno.test("a large array is advised, and keeps its values", {
  ignore: !existsSync("/sys/kernel/mm/transparent_hugepage"),
}, () => {
  const array = new Uint8Array(BYTES).fill(7, 0, BYTES / 2).subarray(6);
  assert(!isAdvised(array));
  preferHugePages(array);
  assert(isAdvised(array));
  assert.equal(array.indexOf(0), BYTES / 2 - 6);
  assert(!array.includes(7, BYTES / 2 - 6));
});

Deno.test("the advice needs no permission", { permissions: "none" }, () => {
  assert.doesNotThrow(() => preferHugePages(new Uint8Array(BYTES)));
});
