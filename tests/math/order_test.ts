import * as fc from "fast-check";
import assert from "node:assert/strict";
import { indexRange, sortedBy } from "../../modules/math/order.ts";
import { meanOf } from "../../modules/math/sum.ts";

Deno.test("sortedBy agrees with a stable comparison sort", async () => {
  const key = fc.oneof(
    fc.double({ noNaN: true }),
    fc.constantFrom(0, -0, 1, 1 + 2 ** -52, -1, -1 - 2 ** -52),
  );
  await fc.assert(
    fc.property(fc.array(key, { maxLength: 40 }), (keys) => {
      const expected = keys.map((_, i) => i).sort((a, b) =>
        +(keys[a] > keys[b]) - +(keys[a] < keys[b])
      );
      assert.deepEqual([...sortedBy(indexRange(keys.length), (i) => keys[i])], expected);
    }),
    { seed: 1 },
  );
});

Deno.test("meanOf keeps small terms beside large ones", () => {
  assert.equal(meanOf(4, (i) => [1, 1e100, 1, -1e100][i]), 0.5);
  assert.equal(meanOf(2, (i) => [1, Infinity][i]), Infinity);
});
