import assert from "node:assert/strict";
import { Matrix } from "../../modules/math/matrix_calls.ts";
import { Vector } from "../../modules/math/vector_calls.ts";
import { assertClose } from "../support/assert.ts";
import { seededRandom } from "../support/random.ts";

Deno.test("Vector gives the textbook values, in float64", () => {
  const [a, b] = [[1, 2, 2], [3, 0, 4]];
  assertClose(
    [Vector.add(a, b), Vector.subtract(a, b), Vector.scale(a, 2), Vector.cross(a, b)],
    [[4, 2, 6], [-2, 2, -2], [2, 4, 4], [8, 2, -6]],
  );
  assertClose([Vector.dot(a, b), Vector.length(a), Vector.distance(a, b)], [11, 3, 12 ** 0.5]);
  assertClose([Vector.normalize(b), Vector.mean([a, b])], [[0.6, 0, 0.8], [2, 1, 3]]);
  assertClose(Vector.lerp(a, b, 0.1), [1.2, 1.8, 2.2], 1e-15);
  assertClose(Vector.angle(a, b), Math.acos(11 / 15), 1e-15);
  assertClose(Vector.angle([1e200, 0, 0], [1e200, 1e190, 0]), 1e-10, 1e-24);
});

Deno.test("Matrix composes from right to left, and its inverse undoes it", () => {
  const turn = Matrix.rotation([0, 0, 5], Math.PI / 2);
  const placed = Matrix.multiply(Matrix.translation([10, 0, 0]), turn, Matrix.scaling([2, 1, 1]));
  assertClose(Matrix.apply(placed, [1, 0, 3]), [10, 2, 3], 1e-14);
  assertClose(Matrix.applyToDirection(placed.flat(), [1, 0, 3]), [0, 2, 3], 1e-14);
  const random = seededRandom(3), points = Array.from({ length: 30 }, random);
  const back = Matrix.applyBatch(Matrix.invert(placed), Matrix.applyBatch(placed, points));
  assertClose(back, points, 1e-14);
  assert.deepEqual(Matrix.multiply(), Matrix.identity());
});

Deno.test("what has no answer throws", () => {
  assert.throws(() => Vector.angle([0, 0, 0], [1, 0, 0]), /a is zero/);
  assert.throws(() => Vector.normalize([0, 0, 0]), /no direction/);
  assert.throws(() => Vector.mean([]), /no points/);
  assert.throws(() => Vector.scale([1, 2, 3], NaN), /factor must be a finite number/);
  assert.throws(() => Matrix.rotation([0, 0, 0], 1), /axis is zero/);
  assert.throws(() => Matrix.invert(Matrix.scaling([1, 0, 1])), /singular/);
  const forRows = Matrix.transpose(Matrix.translation([1, 2, 3]));
  assert.throws(() => Matrix.apply(forRows, [0, 0, 0]), /translation in the last row/);
});
