import assert from "node:assert/strict";
import {
  boxAround,
  boxCenter,
  boxCorners,
  boxRadius,
  unionOfBoxes,
} from "../../modules/math/box.ts";
import * as vector from "../../modules/math/vector.ts";
import { assertClose } from "../support/assert.ts";

Deno.test("vectors follow the right-handed algebra", () => {
  const [a, b] = [[1, 2, 3], [4, 6, 15]];
  assert.deepEqual(vector.add(a, b), [5, 8, 18]);
  assert.deepEqual(vector.subtract(b, a), [3, 4, 12]);
  assert.deepEqual(vector.scale(a, 2), [2, 4, 6]);
  assert.equal(vector.dot(a, b), 61);
  assert.deepEqual(vector.cross(a, b), [12, -3, -2]);
  assert.equal(vector.distance(a, b), 13);
});

Deno.test("lengths neither overflow nor vanish, and a zero vector stays zero", () => {
  for (const size of [1e-300, 1, 1e300]) {
    assertClose(vector.length([3 * size, 4 * size, 0]) / size, 5, 1e-14);
    assertClose(vector.normalize([3 * size, 4 * size, 0]), [0.6, 0.8, 0], 1e-15);
  }
  assert.deepEqual(vector.normalize([0, 0, 0]), [0, 0, 0]);
  assertClose(vector.normalizeAll(Float64Array.of(0, 0, 0, 0, 3, 4)), [0, 0, 0, 0, 0.6, 0.8], 0);
});

Deno.test("triples are picked from and gathered into flat arrays", () => {
  const flat = vector.vectorsFrom(2, (i) => [i, 10 + i, 20 + i]);
  assertClose(flat, [0, 10, 20, 1, 11, 21], 0);
  assertClose(vector.vectorsAt(flat, [1, 0]), [1, 11, 21, 0, 10, 20], 0);
});

Deno.test("a box holds the finite points only", () => {
  const box = boxAround([1, 2, 3, NaN, 99, 0, 4, -2, 15, 0, Infinity, 0])!;
  assert.deepEqual(box, { min: [1, -2, 3], max: [4, 2, 15] });
  assert.deepEqual([boxCenter(box), boxRadius(box)], [[2.5, 0, 9], 6.5]);
  const corners = boxCorners(box);
  assert.equal(
    new Set(Array.from({ length: 8 }, (_, i) => `${vector.vectorAt(corners, i)}`)).size,
    8,
  );
  assert.deepEqual(boxAround(corners), box);
  assert.deepEqual(unionOfBoxes([null, box, boxAround([9, 0, 0])]), {
    min: [1, -2, 0],
    max: [9, 2, 15],
  });
  assert.deepEqual([boxAround([]), unionOfBoxes([null])], [null, null]);
});
