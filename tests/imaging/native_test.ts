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
