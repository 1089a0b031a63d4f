import assert from "node:assert/strict";
import { add, dot, scale, subtract } from "../../modules/math/vector.ts";
import { assertClose } from "../support/assert.ts";
import { seededRandom } from "../support/random.ts";
import { blob, bvhFor, cube, moved, PLACEMENTS, randomPoint } from "./meshes.ts";

/** Turns and triples, without rounding on binary fractions. */
const tilt = ([x, y, z]: number[]) => [2 * x - y + 2 * z, 2 * x + 2 * y - z, 2 * y - x + 2 * z];

for (const [factor, offset] of [...PLACEMENTS, [1, 300]]) {
  const place = (point: number[]) => point.map((value) => (value + offset) * factor);

  Deno.test(`a ray from a hit meets the surface at 0 (size ${factor}, offset ${offset})`, () => {
    const random = seededRandom(1), bvh = bvhFor(moved(blob(6, random), place));
    for (let i = 0; i < 500; i++) {
      const start = bvh.rayIntersectClosest(place([0, 0, 0]), randomPoint(random))!;
      const direction = randomPoint(random);
      assert.equal(bvh.rayIntersectClosest(start.position, direction)?.distance, 0);
      assert.equal(bvh.rayIntersectClosestBatch(start.position, direction).distance[0], 0);
      const next = bvh.rayIntersectClosest(start.position, direction, { near: 1e-20 * factor });
      assert.notEqual(next?.faceIndex, start.faceIndex);
    }
  });

  Deno.test(`a ray leaves as often as it enters (size ${factor}, offset ${offset})`, () => {
    const random = seededRandom(2), mesh = moved(blob(8, random), place), bvh = bvhFor(mesh);
    for (const node of [...mesh.positions, ...mesh.positions]) {
      const origin = place(add([3, 3, 3], randomPoint(random)));
      const direction = subtract(node, origin);
      const signs = bvh.rayIntersectAll(origin, direction)
        .map((hit) => Math.sign(dot(hit.faceNormal, direction)));
      assert.equal(signs.reduce((sum, sign) => sum + sign), 0);
    }
  });
}

Deno.test("a flat ray through a node of a tilted side crosses once", () => {
  const random = seededRandom(3), bvh = bvhFor(moved(cube(10), tilt));
  for (let i = 0; i < 1000; i++) {
    const [x, y] = randomPoint(random, 0.9), origin = tilt([x, y, 1 - 10 ** -(3 + i % 5)]);
    const node = tilt([2 * (1 + i % 9) / 10 - 1, 2 * (1 + i % 7) / 10 - 1, 1]);
    assert.equal(bvh.rayIntersectAll(origin, subtract(node, origin)).length, 1);
  }
});

Deno.test("an edge between a steep face and one almost along the ray is crossed once", () => {
  const random = seededRandom(4);
  const roof = [[0, -1, 0], [0, 1, 0], [1, 0, 0], [-1e-4, 0, 1]];
  const bvh = bvhFor({ positions: roof.map(tilt), faces: [[0, 2, 1], [0, 1, 3]] });
  for (let i = 0; i < 500; i++) {
    const origin = tilt([0, 2 * random() - 1, 5]), target = tilt([0, random() - 0.5, 0]);
    assert.equal(bvh.rayIntersectAll(origin, subtract(target, origin)).length, 1);
  }
});

Deno.test("a ray within a tilted side hits only the sides at its ends", () => {
  const bvh = bvhFor(moved(cube(8), tilt));
  for (let y = -0.5; y <= 0.5; y += 1 / 16) {
    for (let slant = -3; slant <= 3; slant += 1 / 4) {
      const direction = [7, slant, 0], origin = add([0, y, 1], scale(direction, -3));
      const hits = bvh.rayIntersectAll(tilt(origin), tilt(direction));
      const unit = 3 * Math.hypot(...direction);
      assertClose(hits.map((hit) => hit.distance / unit), [3 - 1 / 7, 3 + 1 / 7]);
    }
  }
});

Deno.test("a direction may be as long as a number can be", () => {
  const hits = bvhFor(cube()).rayIntersectAll([-2, -2, -2], [1e308, 1e308, 1e308]);
  assertClose(hits.map((hit) => hit.distance), [Math.sqrt(3), 3 * Math.sqrt(3)]);
});
