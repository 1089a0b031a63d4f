import assert from "node:assert/strict";
import { add, scale, subtract } from "../../modules/math/vector.ts";
import type { RayRange } from "../../modules/spatial/triangle_hierarchy.ts";
import { seededRandom } from "../support/random.ts";
import { allHits } from "./brute_force.ts";
import { blob, bvhFor, cube, type Mesh, moved, PLACEMENTS, randomPoint, soup } from "./meshes.ts";

type Ray = [origin: number[], direction: number[]];

/** Row by row, with both coordinates from -1 to 1. */
const picture = (side: number, rayAt: (u: number, v: number) => Ray) =>
  Array.from(
    { length: side * side },
    (_, i) => rayAt(2 * (i % side) / (side - 1) - 1, 2 * Math.floor(i / side) / (side - 1) - 1),
  );

/** Bundles that spread, run parallel or cross, through a random window of the mesh. */
function bundle(random: () => number, side: number): Ray[] {
  const eye = randomPoint(random, 10 ** (6 * random() ** 3)), target = randomPoint(random, 0.8);
  const right = randomPoint(random, 30 ** -random()), up = randomPoint(random);
  const lens = [0, 1, 3][Math.floor(3 * random())];
  return picture(side, (u, v) => {
    const offset = add(scale(right, u), scale(up, v)), origin = add(eye, scale(offset, lens));
    return [origin, subtract(add(target, offset), origin)];
  });
}

/** Returns the number of hits. */
function assertAsSingleRays(mesh: Mesh, rays: Ray[], range: RayRange = {}) {
  const bvh = bvhFor(mesh);
  const batch = bvh.rayIntersectClosestBatch(rays.map((r) => r[0]), rays.map((r) => r[1]), range);
  const single = rays.map(([origin, direction]) =>
    bvh.rayIntersectClosest(origin, direction, range)
  );
  assert.deepEqual([...batch.faceIndex], single.map((hit) => hit?.faceIndex ?? -1));
  assert.deepEqual([...batch.distance], single.map((hit) => hit?.distance ?? Infinity));
  return single.filter(Boolean).length;
}

Deno.test("neighbouring rays in a batch match brute force", () => {
  const random = seededRandom(1), mesh = soup(200, random), bvh = bvhFor(mesh);
  const rays = Array.from({ length: 12 }, () => bundle(random, 24)).flat();
  const { faceIndex } = bvh.rayIntersectClosestBatch(rays.map((r) => r[0]), rays.map((r) => r[1]));
  assert.deepEqual([...faceIndex], rays.map((ray) => allHits(mesh, ...ray)[0]?.faceIndex ?? -1));
  assert(new Set(faceIndex).size > 50);
});

for (const [seed, [factor, offset]] of PLACEMENTS.entries()) {
  Deno.test(`neighbouring rays answer as single ones (size ${factor}, offset ${offset})`, () => {
    const random = seededRandom(seed);
    const place = (point: number[]) => point.map((value) => (value + offset) * factor);
    let hits = 0;
    for (const mesh of [blob(3, random), blob(25, random), soup(2000, random)]) {
      const placed = moved(mesh, place);
      for (const range of [{}, {}, { near: -factor, far: 2 * factor }, { near: 1.5 * factor }]) {
        const rays = bundle(random, 40).map(([origin, along]): Ray => [place(origin), along]);
        hits += assertAsSingleRays(placed, rays, range);
      }
    }
    assert(hits > 5000);
  });
}

Deno.test("a picture whose rays meet the nodes, edges and rim of a grid has no gaps", () => {
  for (const away of [3, 1e6, 1e12]) {
    const parallel = picture(65, (u, v) => [[u, away, v], [u > 0 ? 0 : -0, -1, 0]]);
    assert.equal(assertAsSingleRays(cube(16), parallel), 65 * 65);
  }
  const fromInside = picture(65, (u, v) => [[0, 0, 0], [u, v, 1]]);
  assert.equal(assertAsSingleRays(cube(16), fromInside), 65 * 65);
});

Deno.test("each ray of a batch may have its own near and far", () => {
  const random = seededRandom(77), bvh = bvhFor(blob(6, random));
  const scattered = Array.from(
    { length: 700 },
    (): Ray => [randomPoint(random, 2), randomPoint(random)],
  );
  const rays = [...picture(30, (u, v) => [[0, 0, 3], [u, v, -3]]), ...scattered];
  const [origins, directions] = [rays.map((ray) => ray[0]), rays.map((ray) => ray[1])];
  const free = bvh.rayIntersectClosestBatch(origins, directions).distance;
  const near = rays.map(() => 3 * random() - 0.5);
  const far = free.map((distance, i) => i % 3 === 0 ? distance : 4 * random());
  for (const range of [{ far }, { near }, { near, far, threads: 2 }]) {
    const single = rays.map(([origin, direction], i) =>
      bvh.rayIntersectClosest(origin, direction, { near: range.near?.[i], far: range.far?.[i] })
    );
    const { distance } = bvh.rayIntersectClosestBatch(origins, directions, range);
    assert.deepEqual([...distance], single.map((hit) => hit?.distance ?? Infinity));
    assert(single.filter(Boolean).length > 100);
    assert.notDeepEqual(distance, free);
  }
  const cast = (far: number[]) => () => bvh.rayIntersectClosestBatch([0, 0, 0], [1, 0, 0], { far });
  assert.throws(cast([1, 2]), /far has 2 entries for 1 rays/);
  assert.throws(cast([NaN]), /far\[0\] must be a number, got NaN/);
});
