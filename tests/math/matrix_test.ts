import assert from "node:assert/strict";
import * as matrix from "../../modules/math/matrix.ts";
import { normalize } from "../../modules/math/vector.ts";
import { assertClose } from "../support/assert.ts";
import { seededRandom } from "../support/random.ts";

const {
  identity,
  invert,
  multiply,
  rotationMatrix,
  scaling,
  toMatrix,
  transformPoint,
  translation,
} = matrix;
const QUARTER_TURN = [0, 0, 2, Math.PI / 2];

Deno.test("matrices act on column vectors, the last of a product first", () => {
  const product = multiply(translation([10, 0, 0]), rotationMatrix(QUARTER_TURN));
  assertClose(transformPoint(product, [1, 0, 5]), [10, 1, 5]);
  assertClose(matrix.transformDirection(product, [1, 0, 5]), [0, 1, 5]);
  assert.equal(matrix.toColumnMajor(product)[12], 10);
  assert.deepEqual(toMatrix(product.flat(), "m"), product);
  assert.throws(() => toMatrix([[1, 2, 3, 4]], "m"), /m must be 4 rows of 4 numbers/);
});

Deno.test("an inverse undoes a projective matrix", () => {
  const random = seededRandom(1);
  for (let run = 0; run < 50; run++) {
    const m = toMatrix(Array.from({ length: 16 }, () => random() - 0.5), "m");
    const point = [random(), random(), random()];
    assertClose(multiply(m, invert(m)!), identity());
    assertClose(transformPoint(invert(m)!, matrix.transformPoints(m, point)), point, 1e-8);
  }
});

Deno.test("whether a matrix is singular does not depend on units or on the translation", () => {
  const flat = toMatrix([0.1, 0.2, 0.3, 0, 0.4, 0.5, 0.6, 0, 0.7, 0.8, 0.9, 0, 0, 0, 0, 1], "m");
  for (const size of [1e-30, 1e-6, 1, 1e30]) {
    const placed = multiply(translation([1e9, 2e9, 3e9]), scaling([size, size, size]));
    assert.equal(invert(multiply(placed, flat)), null);
    assertClose(invert(placed)![0][0] * size, 1);
  }
  assert.equal(invert(scaling([1, 0, 1])), null);
});

Deno.test("normals stay outward under uneven scale and reflection", () => {
  const mirror = scaling([-2, 1, 1]);
  assert.equal(matrix.linearDeterminant(mirror), -2);
  assertClose(matrix.transformNormal(mirror, [1, 1, 0]), normalize([-0.5, 1, 0]));
  assertClose(matrix.transformNormals(mirror, [1, 1, 0]), normalize([-0.5, 1, 0]));
  assertClose(matrix.transformNormal(scaling([1, 1, 0]), [0, 0.6, 0.8]), [0, 0, 1]);
});

Deno.test("composeTransform scales along turned axes, rotates about the centre, then translates", () => {
  const m = matrix.composeTransform({
    center: [1, 1, 1],
    scale: [3, 1, 1],
    scaleOrientation: [0, 0, 1, Math.PI / 4],
    rotation: QUARTER_TURN,
    translation: [0, 0, 10],
  });
  assertClose(transformPoint(m, [1, 1, 1]), [1, 1, 11]);
  assertClose(transformPoint(m, [2, 2, 1]), [-2, 4, 11]);
});
