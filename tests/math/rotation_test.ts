import assert from "node:assert/strict";
import { multiply, rotationMatrix } from "../../modules/math/matrix.ts";
import {
  composeRotations,
  fromQuaternion,
  invertRotation,
  normalizeRotation,
  toQuaternion,
} from "../../modules/math/rotation.ts";
import { length } from "../../modules/math/vector.ts";
import { assertClose } from "../support/assert.ts";
import { seededRandom } from "../support/random.ts";

Deno.test("composing rotations multiplies their matrices, and an inverse cancels", () => {
  const random = seededRandom(2);
  const rotation = () => Array.from({ length: 4 }, () => 40 * random() - 20);
  for (let run = 0; run < 200; run++) {
    const [a, b] = [rotation(), rotation()];
    const both = composeRotations(a, b);
    assertClose(rotationMatrix(both), multiply(rotationMatrix(b), rotationMatrix(a)));
    assertClose(length(both), 1);
    assert(both[3] >= 0 && both[3] < 2 * Math.PI);
    assert.deepEqual(composeRotations(a, invertRotation(a)), [0, 0, 1, 0]);
  }
});

Deno.test("normalising keeps the axis, and moves the angle into [0, 2π)", () => {
  assertClose(normalizeRotation([0, 5, 0, -1]), [0, 1, 0, 2 * Math.PI - 1]);
  assertClose(normalizeRotation([0, 5, 0, 7]), [0, 1, 0, 7 - 2 * Math.PI]);
  for (const none of [[0, 0, 0, 1], [1, 0, 0, 2 * Math.PI], [1, 0, 0, -1e-20]]) {
    assert.deepEqual(normalizeRotation(none), [0, 0, 1, 0]);
  }
});

Deno.test("tiny angles keep their digits through a quaternion", () => {
  assertClose(fromQuaternion(toQuaternion([1, 0, 0, 1e-12]))[3], 1e-12, 1e-26);
});
