import assert from "node:assert/strict";
import { selfCrossing } from "../../../modules/geometry/wem/topology/self_crossing.ts";
import { indexRange } from "../../../modules/math/order.ts";
import { cross, dot, subtract, vectorAt } from "../../../modules/math/vector.ts";
import { seededRandom } from "../../support/random.ts";

const turn = (a, b, c, d) => Math.sign(dot(cross(subtract(b, a), subtract(c, a)), subtract(d, a)));
const pierces = (own, [a, b, c]) =>
  own.some((p, k) => {
    const q = own[(k + 1) % 3];
    return turn(a, b, c, p) !== turn(a, b, c, q) &&
      Math.abs(turn(p, q, a, b) + turn(p, q, b, c) + turn(p, q, c, a)) === 3;
  });

Deno.test("the pairs of random triangles that cross are those where a side pierces the other", () => {
  const random = seededRandom(1);
  for (const count of [0, 1, 9, 60, 200]) {
    const centers = Array.from({ length: count }, () => [3 * random(), 2 * random(), random()]);
    const positions = new Float64Array(9 * count).map((_, i) =>
      centers[i / 9 | 0][i % 3] + random()
    );
    const all = centers.map((_, i) => [0, 1, 2].map((k) => vectorAt(positions, 3 * i + k)));
    const expected = all.flatMap((a, i) =>
      all.slice(0, i).filter((b) => pierces(a, b) || pierces(b, a))
    );
    const found = (most) =>
      selfCrossing({ positions, indices: indexRange(3 * count) }, most)?.pairs ?? 0;
    assert.deepEqual([found(Infinity), found(2)], [expected.length, Math.min(2, expected.length)]);
  }
});
