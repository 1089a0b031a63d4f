import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { vectorAt } from "../../modules/math/vector.ts";
import { seededRandom } from "../support/random.ts";
import { blob, bvhFor, cube, moved, randomPoints } from "./meshes.ts";

const random = seededRandom(1);
const bvh = bvhFor(blob(10, random), moved(cube(2), ([x, y, z]) => [x + 1.5, y, z]));

Deno.test("batches give the answers of single queries", () => {
  const count = 9000, points = randomPoints(random, count, 2), along = randomPoints(random, count);
  const range = { near: 0.1, far: 2 };
  const rays = bvh.rayIntersectClosestBatch(points, along, range);
  const closest = bvh.closestPointBatch(points);
  const signed = bvh.signedDistanceBatch(points), inside = bvh.isPointInsideBatch(points);
  for (let i = 0; i < count; i++) {
    const point = vectorAt(points, i), nearest = bvh.closestPoint(point)!;
    const hit = bvh.rayIntersectClosest(point, vectorAt(along, i), range) ??
      { distance: Infinity, faceIndex: -1, patchIndex: -1 };
    for (const key of ["distance", "faceIndex", "patchIndex"] as const) {
      assert.equal(rays[key][i], hit[key]);
      assert.equal(closest[key][i], nearest[key]);
    }
    assert.deepEqual(vectorAt(closest.position, i), nearest.position);
    assert.equal(signed[i], bvh.signedDistance(point));
    assert.equal(inside[i], Number(bvh.isPointInside(point)));
  }
});

Deno.test("answers are the same for any number of threads", () => {
  const large = bvhFor(blob(70, random));
  const points = randomPoints(random, 270_001, 2), along = randomPoints(random, 270_001);
  const answers = (threads: number) => [
    large.rayIntersectClosestBatch(points, along, { threads }),
    bvh.closestPointBatch(points, { threads }),
  ];
  const alone = answers(1);
  for (const threads of [2, 4]) assert.deepEqual(answers(threads), alone);
});

Deno.test("batches take nested, float32 and empty input, and one origin or direction for all", () => {
  const box = bvhFor(cube());
  const fan = box.rayIntersectClosestBatch([0.5, 0, 0], [[1, 0, 0], [-2, 0, 0]]);
  assert.deepEqual([...fan.distance], [0.5, 1.5]);
  const beam = box.rayIntersectClosestBatch(new Float32Array([0, 0, 4, 9, 0, 4]), [0, 0, -1]);
  assert.deepEqual([...beam.distance, ...beam.faceIndex], [3, Infinity, 5, -1]);
  assert.equal(box.rayIntersectClosestBatch([], []).distance.length, 0);
  assert.equal(box.closestPointBatch([]).position.length, 0);
});

Deno.test("a bad query is named, and the next batch is unharmed", () => {
  const points = randomPoints(random, 60_000), broken = points.with(3 * 50_000 + 1, NaN);
  const before = bvh.closestPointBatch(points, { threads: 1 });
  assert.throws(
    () => bvh.closestPointBatch(broken, { threads: 2 }),
    /point 50000 must be 3 finite/,
  );
  assert.deepEqual(bvh.closestPointBatch(points, { threads: 2 }), before);
  const cast = bvh.rayIntersectClosestBatch.bind(bvh);
  assert.throws(() => cast([0, 0, 0], [1, 0, 0, 0, 0, 0]), /direction 1 must not be zero/);
  assert.throws(() => cast(points, points.slice(0, 6)), /60000 origins but 2 directions/);
  assert.throws(() => cast(points.slice(1), points), /multiple of 3/);
  assert.throws(() => cast(points, points, { threads: 0 }), /threads must be a whole number/);
});

for (
  const [setting, ...args] of [["without permissions"], ["without workers", "--refuse-workers"]]
) {
  Deno.test(`a script with threads runs ${setting}, and ends by itself`, async () => {
    const script = fileURLToPath(new URL("threaded_script.ts", import.meta.url));
    const { stdout, stderr } = await new Deno.Command(Deno.execPath(), {
      args: ["run", "--quiet", "--no-prompt", script, ...args],
      signal: AbortSignal.timeout(60_000),
    }).output();
    assert.equal(new TextDecoder().decode(stderr), "");
    assert.equal(new TextDecoder().decode(stdout), "200000 hits\nended by itself\n");
  });
}
