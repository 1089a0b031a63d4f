import assert from "node:assert/strict";
import { checkedIndex, describe, finiteVec3, flatRows } from "../../modules/math/checks.ts";

Deno.test("describe is short and plain for any value", () => {
  const values = [
    "a",
    1n,
    null,
    {},
    Object.create(null),
    new Map(),
    new Error(),
    [1, [2]],
    new Uint8Array(9),
  ];
  assert.deepEqual(values.map(describe), [
    '"a"',
    "1n",
    "null",
    "an object",
    "an object",
    "a Map",
    "an Error",
    "[1, […]]",
    "a list of 9",
  ]);
  assert(describe("x".repeat(1000)).length < 70);
});

Deno.test("flatRows copies nested and flat rows, and names the first bad one", () => {
  const flat = Float64Array.of(1, 2, 3, 4);
  assert.deepEqual(flatRows([[1, 2], Float32Array.of(3, 4)], 2, "p"), flat);
  assert.notEqual(flatRows(flat, 2, "p"), flat);
  assert.throws(() => flatRows([[1, 2], [3, NaN]], 2, "p"), /p\[1\] must be 2 finite numbers/);
  assert.throws(() => flatRows([[1, 2], null] as never, 2, "p"), /p\[1\]/);
  assert.throws(() => flatRows([1, 2, 3, "4"] as never, 2, "p"), /p\[3\] \(item 1\)/);
  assert.throws(() => flatRows([1, 2, 3], 2, "p"), /multiple of 2/);
});

Deno.test("vectors and indices are checked", () => {
  for (const bad of [[1, 2], [1, 2, Infinity], "123", undefined]) {
    assert.throws(() => finiteVec3(bad, "p"), /p must be 3 finite numbers/);
  }
  for (const bad of [-1, 3, 0.5, NaN]) {
    assert.throws(() => checkedIndex(bad, 3, "row"), /valid are 0 to 2/);
  }
});
