import assert from "node:assert/strict";
import { apply, constant, input } from "../../modules/imaging/arithmetic/expression.ts";
import { operateNatively } from "../../modules/imaging/arithmetic/native.ts";

const SUM = apply("+", input(0), constant(100));

Deno.test("the short cut notices an overflow at every place, and none past the end", () => {
  for (const count of [1, 7, 8, 31, 32, 33, 63, 75].toReversed()) {
    const voxels = Int16Array.from({ length: count }, (_, i) => 3 * i - 40);
    assert.deepEqual(operateNatively(SUM, [voxels], "int16", count), voxels.map((v) => v + 100));
    for (let place = 0; place < count; place++) {
      assert.equal(operateNatively(SUM, [voxels.with(place, 32700)], "int16", count), undefined);
    }
    // Leaves values that overflow in the working memory.
    operateNatively(SUM, [voxels.fill(32767)], "int16", count);
  }
});

Deno.test("the short cut notices each overflow of 32 bits", () => {
  const values = [-(2 ** 31), -(2 ** 30) - 1, -1, 0, 1, 2 ** 30, 2 ** 31 - 1];
  for (const [a, b] of values.flatMap((a) => values.map((b) => [a, b]))) {
    for (const [operation, exact] of [["+", a + b], ["-", a - b]] as const) {
      const arrays = [Int32Array.of(a), Int32Array.of(b)];
      const result = operateNatively(apply(operation, input(0), input(1)), arrays, "int32", 1);
      assert.deepEqual(result, (exact | 0) === exact ? Int32Array.of(exact) : undefined);
    }
  }
});
