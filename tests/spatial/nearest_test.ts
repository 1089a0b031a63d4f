import assert from "node:assert/strict";
import { nearestPoints } from "../../modules/spatial/nearest.ts";
import { seededRandom } from "../support/random.ts";
import { randomPoints } from "./meshes.ts";

const MEASURES = {
  manhattan: (x: number, y: number, z: number) => x + y + z,
  euclidean: (x: number, y: number, z: number) => x * x + y * y + z * z,
  chebyshev: Math.max,
};
const ALL = ["manhattan", "euclidean", "chebyshev", "secondEuclidean"] as const;

function bruteForce(queries: Float64Array, targets: Float64Array, search: typeof ALL[number]) {
  const metric = search === "secondEuclidean" ? "euclidean" : search, count = queries.length / 3;
  const distance = new Float64Array(count), index = new Int32Array(count);
  for (let q = 0; q < count; q++) {
    const gap = (t: number, axis: number) =>
      Math.abs(queries[3 * q + axis] - targets[3 * t + axis]);
    const all = new Float64Array(targets.length / 3)
      .map((_, t) => MEASURES[metric](gap(t, 0), gap(t, 1), gap(t, 2)));
    const first = () => all.reduce((best, value, t) => value < all[best] ? t : best, 0);
    if (search === "secondEuclidean") all[first()] = Infinity;
    const best = all[first()];
    index[q] = best < Infinity ? first() : -1;
    distance[q] = metric === "euclidean" ? Math.sqrt(best) : best;
  }
  return { distance, index };
}

const SHAPES: Record<string, (value: number, i: number) => number> = {
  uniform: (value) => value,
  "on a grid": (value) => Math.round(3 * value),
  coincident: () => 7,
  "in clusters": (value) => Math.round(value) + 1e-9 * Math.sin(1e6 * value),
  "on a plane": (value, i) => i % 3 ? value : 4,
  "far from the origin": (value) => 1e15 + 40 * value,
  "over many sizes": (value, i) => i % 3 ? 0 : 2 ** (200 * value),
};

for (const [seed, [name, shape]] of Object.entries(SHAPES).entries()) {
  Deno.test(`nearestPoints equals brute force, ties included, for targets ${name}`, () => {
    const random = seededRandom(seed);
    for (const count of [1, 2, 16, 17, 1500]) {
      const targets = randomPoints(random, count).map(shape);
      for (const queries of [randomPoints(random, 60, 1.3).map(shape), randomPoints(random, 30)]) {
        const found = nearestPoints(queries, targets, ALL);
        for (const search of ALL) {
          assert.deepEqual(found[search], bruteForce(queries, targets, search), search);
          assert.deepEqual(nearestPoints(queries, targets, [search]), { [search]: found[search] });
        }
      }
    }
  });
}

Deno.test("nearestPoints does not overflow or underflow", () => {
  for (const size of [2 ** -1000, 2 ** 1000]) {
    const targets = Float64Array.of(6, 8, 0, 3, 4, 0).map((value) => value * size);
    const { euclidean } = nearestPoints(new Float64Array(3), targets, ["euclidean"]);
    assert.deepEqual([...euclidean.distance, ...euclidean.index], [5 * size, 1]);
  }
});

// Comparing all pairs would take these hours.
Deno.test("nearestPoints copes with 200,000 points that all tie", () => {
  const count = 200_000, queries = randomPoints(seededRandom(1), count);
  const same = nearestPoints(queries, new Float64Array(3 * count), ALL);
  assert(same.manhattan.index.every((index) => index === 0));
  assert(same.secondEuclidean.index.every((index) => index === 1));
  const wall = queries.map((value, i) => i % 3 ? value : 9);
  assert(nearestPoints(queries, wall, ["chebyshev"]).chebyshev.index.every((index) => index === 0));
});

Deno.test("nearestPoints finds each point itself, on any number of threads", () => {
  const points = randomPoints(seededRandom(2), 100_000);
  for (const threads of [1, 3]) {
    const found = nearestPoints(points, points, ["manhattan", "euclidean"], { threads });
    for (const { index } of Object.values(found)) assert(index.every((value, i) => value === i));
  }
});

Deno.test("nearestPoints takes empty lists and names a point that is not finite", () => {
  const none = new Float64Array(), one = new Float64Array(3);
  const { euclidean } = nearestPoints(one, none, ["euclidean"]);
  assert.deepEqual([...euclidean.distance, ...euclidean.index], [Infinity, -1]);
  assert.equal(nearestPoints(none, one, ALL).chebyshev.index.length, 0);
  const broken = Float64Array.of(0, 0, 0, 1, NaN, 1, 2, 2, 2);
  assert.throws(() => nearestPoints(one, broken, ALL), /target 1 must be 3 finite numbers/);
  assert.throws(() => nearestPoints(broken, one, ALL), /point 1 must be 3 finite numbers/);
});
