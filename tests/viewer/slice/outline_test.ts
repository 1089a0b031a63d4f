import assert from "node:assert/strict";
import { distance, dot, normalize, vectorAt } from "../../../modules/math/vector.ts";
import type { Plane } from "../../../modules/scene/draw/draw_list.ts";
import { chainsOf, outline } from "../../../modules/viewer/slice/outline.ts";
import { BALL, CENTER, RADIUS } from "../../display/phantom.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";

Deno.test("the outline of a ball is a closed circle, also through its vertices", () => {
  const { positions, indices } = BALL.toTriangles(), random = seededRandom(5);
  for (let trial = 0; trial < 40; trial++) {
    const normal = normalize([random() - 0.5, random() - 0.5, random() - 0.5]);
    const through = vectorAt(positions, Math.floor(random() * positions.length / 3));
    const level = trial % 2
      ? dot(normal, through)
      : dot(normal, CENTER) + RADIUS * (random() - 0.5);
    const height = level - dot(normal, CENTER);
    if (Math.abs(height) > 0.9 * RADIUS) continue;
    const cut = outline(positions, indices, [...normal, level] as Plane), { ends } = cut;
    const points = Array.from({ length: ends.length / 3 }, (_, i) => vectorAt(ends, i));
    const length = points.reduce(
      (sum, point, i) => sum + (i % 2 && distance(point, points[i - 1])),
      0,
    );
    assertClose(length, 2 * Math.PI * Math.sqrt(RADIUS ** 2 - height ** 2), 0.3);
    const [chain, ...others] = chainsOf(cut);
    assert.deepEqual([chain.length, others], [points.length / 2 + 1, []]);
    assert.deepEqual(points[chain[0]], points[chain.at(-1)!]);
  }
});
