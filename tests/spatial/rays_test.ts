import assert from "node:assert/strict";
import { add, cross, scale, subtract } from "../../modules/math/vector.ts";
import { assertClose } from "../support/assert.ts";
import { seededRandom } from "../support/random.ts";
import { allHits } from "./brute_force.ts";
import { blob, bvhFor, cube, moved, PLACEMENTS, randomPoint, soup } from "./meshes.ts";

const TRIANGLE = { positions: [[0, 0, 0], [4, 0, 0], [0, 4, 0]], faces: [[0, 1, 2]] };
const distances = (hits: { distance: number }[]) => hits.map((hit) => hit.distance);

Deno.test("rayIntersectClosest describes a hit in world units, whatever the direction's length", () => {
  for (const size of [1, 7, 1e-320, 1e300]) {
    assert.deepEqual(bvhFor(TRIANGLE).rayIntersectClosest([1, 2, -3], [0, 0, size]), {
      position: [1, 2, 0],
      distance: 3,
      faceNormal: [0, 0, 1],
      baryCoord: [0.25, 0.25, 0.5],
      nodeIndices: [0, 1, 2],
      faceIndex: 0,
      patchIndex: 0,
    });
  }
  assert.equal(bvhFor(TRIANGLE).rayIntersectClosest([1, 2, -3], [0, 0, -1]), null);
});

for (const [seed, [factor, offset]] of PLACEMENTS.entries()) {
  const place = (point: number[]) => point.map((value) => (value + offset) * factor);

  Deno.test(`rays match brute force (size ${factor}, offset ${offset}, seed ${seed})`, () => {
    const random = seededRandom(seed), tolerance = 1e-11 * (1 + Math.abs(offset));
    let hitCount = 0;
    for (const mesh of [1, 2, 5, 17, 300].map((count) => soup(count, random))) {
      const bvh = bvhFor(moved(mesh, place));
      for (let i = 0; i < 150; i++) {
        const origin = randomPoint(random, i % 2 ? 1 : 20);
        const direction = subtract(randomPoint(random), origin);
        if (i % 5 === 0) direction[i % 3] = i % 10 ? 0 : -0;
        const wanted = allHits(mesh, origin, direction);
        const hits = bvh.rayIntersectAll(place(origin), direction);
        assert.deepEqual(hits.map((hit) => hit.faceIndex), wanted.map((hit) => hit.faceIndex));
        assert.deepEqual(bvh.rayIntersectClosest(place(origin), direction), hits[0] ?? null);
        hits.forEach((hit, k) => {
          assertClose(hit.distance / factor, wanted[k].distance, tolerance);
          assertClose(hit.baryCoord, wanted[k].baryCoord, 30 * tolerance);
          assertClose(hit.faceNormal, wanted[k].normal, tolerance);
        });
        hitCount += hits.length;
      }
    }
    assert(hitCount > 100);
  });

  Deno.test(`a ray through a node or edge crosses once (size ${factor}, offset ${offset})`, () => {
    const mesh = moved(blob(6, seededRandom(seed)), place), bvh = bvhFor(mesh);
    const center = place([0, 0, 0]);
    for (const face of mesh.faces) {
      const [a, b] = face.map((node) => mesh.positions[node]);
      for (const along of [0, 0.5, 1 / 3, 1e-15, 1e-9]) {
        const direction = subtract(add(a, scale(subtract(b, a), along)), center);
        assert.equal(bvh.rayIntersectAll(center, direction).length, 1);
        assert(bvh.rayIntersectClosest(center, direction));
      }
    }
  });
}

Deno.test("rays along the lines of a grid, and from very far away, do not slip through", () => {
  const bvh = bvhFor(cube(8));
  for (const away of [5, 1e6, 1e12]) {
    for (let x = -1; x <= 1; x += 0.125) {
      for (let y = -1; y <= 1; y += 0.25) {
        assert.deepEqual(bvh.rayIntersectClosest([x, away, y], [0, -1, 0])?.position, [x, 1, y]);
        const hits = bvh.rayIntersectAll([x, y, -away], [0, 0, 1]);
        assert.deepEqual(distances(hits), [away - 1, away + 1]);
      }
    }
  }
  const random = seededRandom(1), ball = bvhFor(blob(12, random));
  for (let i = 0; i < 2000; i++) {
    const origin = randomPoint(random, 10 ** (3 + i % 9));
    assert(ball.rayIntersectClosest(origin, subtract(randomPoint(random, 0.3), origin)));
  }
});

Deno.test("the rim of an open mesh belongs to it, and a ray in its plane misses", () => {
  const random = seededRandom(2);
  for (let i = 0; i < 300; i++) {
    const mesh = soup(1, random), bvh = bvhFor(mesh), origin = randomPoint(random, 9);
    for (const corner of mesh.positions) {
      const hit = bvh.rayIntersectClosest(origin, subtract(corner, origin));
      assertClose(hit!.position, corner, 1e-11);
    }
  }
  assert.equal(bvhFor(TRIANGLE).rayIntersectClosest([-1, 1, 0], [1, 0, 0]), null);
  assert.equal(bvhFor(TRIANGLE).rayIntersectClosest([-1e-12, 1, 1], [0, 0, -1]), null);
});

Deno.test("a ray within a tilted triangle's plane never reports a point off the ray", () => {
  const random = seededRandom(3);
  for (let i = 0; i < 2000; i++) {
    const mesh = soup(1, random), [a, b, c] = mesh.positions;
    const inPlane = () =>
      add(a, add(scale(subtract(b, a), 4 * random() - 2), scale(subtract(c, a), 4 * random() - 2)));
    const origin = inPlane(), direction = subtract(inPlane(), origin);
    const hit = bvhFor(mesh).rayIntersectClosest(origin, direction);
    if (hit) assertClose(cross(subtract(hit.position, origin), direction), [0, 0, 0], 1e-12);
  }
});

Deno.test("rayIntersectAll keeps duplicates when asked, and both sides of a touch or thin wall", () => {
  const bvh = bvhFor(cube(2));
  const raw = bvh.rayIntersectAll([0, 0, 5], [0, 0, -1], { keepDuplicates: true });
  assert.deepEqual(raw.map((hit) => hit.faceIndex).filter((f, i, all) => all.indexOf(f) === i), [
    ...[20, 21, 22, 23],
    ...[16, 17, 18, 19],
  ]);
  const touching = bvh.rayIntersectAll([0, 2, 0.3], [1, -1, 0]);
  assertClose(distances(touching), [Math.SQRT2, Math.SQRT2]);
  const sheets = bvhFor(TRIANGLE, moved(TRIANGLE, ([x, y]) => [x, y, 1e-10]));
  assert.equal(sheets.rayIntersectAll([1, 1, 5], [0, 0, -1]).length, 2);
});

Deno.test("rayIntersectAll lists thousands of hits", () => {
  const layers = Array.from({ length: 2300 }, (_, z) => moved(TRIANGLE, ([x, y]) => [x, y, z]));
  const hits = bvhFor(...layers).rayIntersectAll([1, 1, 0], [0, 0, 1]);
  assert.deepEqual(distances(hits), layers.map((_, z) => z));
  assert.deepEqual(hits.map((hit) => hit.patchIndex), distances(hits));
});

Deno.test("near and far include their ends, and may lie behind the origin", () => {
  const bvh = bvhFor(cube());
  const between = (near: number, far: number, z = 5) =>
    distances(bvh.rayIntersectAll([0.1, 0.2, z], [0, 0, -3], { near, far }));
  assert.deepEqual(between(4, 6), [4, 6]);
  assert.deepEqual(between(4.001, 9), [6]);
  assert.deepEqual(between(0, 3.999), []);
  assert.deepEqual(between(6, 4), []);
  assert.deepEqual(between(-Infinity, Infinity, -5), [-6, -4]);
  assert.deepEqual(between(0, 0, 1), [0]);
  assert.equal(bvh.rayIntersectClosest([0, 0, 0], [1, 0, 0], { near: -9 })?.distance, -1);
  assert.equal(bvh.rayIntersectClosest([0, 0, 0], [1, 0, 0], { near: Infinity }), null);
});

Deno.test("hits count faces within their patch, and polygons once", () => {
  const ell = {
    positions: [[0, 0, 3], [2, 0, 3], [2, 1, 3], [1, 1, 3], [1, 2, 3], [0, 2, 3]],
    faces: [[2, 3, 4, 5, 0, 1]],
  };
  const bvh = bvhFor(ell, { positions: [], faces: [] }, cube());
  const hits = bvh.rayIntersectAll([0.3, 0.6, 9], [0, 0, -1]);
  assert.deepEqual(hits.map((hit) => [hit.patchIndex, hit.faceIndex]), [[0, 0], [2, 5], [2, 4]]);
  const { nodeIndices, baryCoord } = hits[1];
  const weighted = nodeIndices.map((node, i) => scale(cube().positions[node], baryCoord[i]));
  assertClose(weighted.reduce(add), [0.3, 0.6, 1]);
  assert.equal(bvh.rayIntersectClosest([1.2, 1.2, 9], [0, 0, -1]), null);
});

Deno.test("faces without area are never hit and open no gap", () => {
  const bvh = bvhFor({
    positions: [[0, 0, 0], [3, 3, 0], [1, 1, 0], [3, 0, 0], [0, 3, 0], [2, 2, 1]],
    faces: [[5, 5, 5], [5, 0, 0], [0, 1, 2], [0, 3, 1], [0, 2, 4], [2, 1, 4]],
  });
  const random = seededRandom(4);
  for (let i = 0; i < 2000; i++) {
    const along = 3 * random(), origin = add(randomPoint(random, 4), [0, 0, 5]);
    const hits = bvh.rayIntersectAll(origin, subtract([along, along, 0], origin));
    assert.deepEqual(hits.map((hit) => hit.faceNormal), [[0, 0, 1]]);
  }
  assert.equal(bvh.rayIntersectClosest([2, 2, 5], [0, 0, -1])?.distance, 5);
});

Deno.test("trees stay sound over coincident faces and sizes that double", () => {
  const pile = bvhFor({ ...TRIANGLE, faces: Array(5000).fill([0, 1, 2]) });
  assert.equal(pile.rayIntersectClosest([1, 1, 1], [0, 0, -1])?.faceIndex, 0);
  const steps = Array.from({ length: 400 }, (_, i) => 1.2 ** i);
  const nested = bvhFor(
    ...steps.map((size) => moved(TRIANGLE, (p) => scale([p[0], p[1], 1], size))),
  );
  steps.slice(250).forEach((size, i) => {
    const hit = nested.rayIntersectClosest([size, size, 1.1 * size], [0, 0, -1]);
    assert.equal(hit?.patchIndex, 250 + i);
  });
  assert.equal(nested.closestPoint([1, 1, 0])?.distance, 1);
});

Deno.test("bad rays are refused by name", () => {
  const bvh = bvhFor(cube()), up = [0, 0, 1];
  assert.throws(() => bvh.rayIntersectClosest(up, [0, 0, 0]), /direction must not be zero/);
  assert.throws(() => bvh.rayIntersectClosest([0, NaN, 0], up), /origin must be 3 finite numbers/);
  assert.throws(() => bvh.rayIntersectAll(up, [1, 0]), /direction must be 3 finite numbers/);
  assert.throws(() => bvh.rayIntersectAll(["1", 0, 0] as never, up), TypeError);
  assert.throws(() => bvh.rayIntersectAll([1e30, 0, 0], up), /origin must be within/);
  assert.throws(
    () => bvh.rayIntersectClosest(up, up, { far: NaN }),
    /near and far must be numbers/,
  );
  assert.throws(() => bvh.rayIntersectClosest(up, up, { fra: 1 } as never), /Did you mean "far"/);
});
