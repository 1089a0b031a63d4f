import assert from "node:assert/strict";
import { VOXEL_CLASSES } from "../../modules/geometry/image/voxel_types.ts";
import { distanceMap } from "../../modules/imaging/distance/distance_map.ts";
import { seededRandom } from "../support/random.ts";
import { GRIDS, imageOn, placeOf, randomMask, randomSize, stepLength } from "./volumes.ts";

function bruteForce(mask: Uint8Array, size: number[], grid: number[][]): number[] {
  const places = Array.from(mask, (_, i) => placeOf(i, size));
  return places.map(([x, y, z], i) => {
    let least = Infinity;
    for (let j = 0; j < mask.length; j++) {
      if (mask[j] === mask[i]) continue;
      const other = places[j];
      least = Math.min(least, stepLength(grid, x - other[0], y - other[1], z - other[2]));
    }
    return mask[i] ? -least : least;
  });
}

const nearlyFlat = [[1, 0.9, -2.2], [0.1, 0.7, 0.4], [-0.3, 0.2, 1.3]];

for (const [name, grid] of Object.entries({ ...GRIDS, "nearly flat": nearlyFlat })) {
  Deno.test(`distances equal brute force on a grid that is ${name}`, () => {
    const random = seededRandom(3);
    for (let round = 0; round < 16; round++) {
      const size = randomSize(random, 15);
      const masks = [0, 0.01, 0.4].map((noise) => randomMask(random, size, noise));
      masks[1] = masks[1].map((value, i) => round % 2 ? value : Number(i % 97 === 5));
      const image = imageOn(grid, [...size, 1, 3], Uint8Array.from(masks.flatMap((m) => [...m])));
      const expected = masks.flatMap((mask) => bruteForce(mask, size, grid));
      for (const signed of [false, true]) {
        distanceMap(image, { signed }).data.forEach((found, i) => {
          const right = signed ? expected[i] : Math.max(0, expected[i]);
          if (Object.is(found, right) || Math.abs(found / right - 1) < 3e-7) return;
          assert.fail(`round ${round}, voxel ${i}: ${found} is not ${right}`);
        });
      }
    }
  });
}

Deno.test("any voxel but 0 and NaN belongs to the mask", () => {
  for (const Voxels of Object.values(VOXEL_CLASSES)) {
    const data = new Voxels(6);
    data.set([0, -3, 0, NaN, 0, 100]);
    assert.deepEqual([...distanceMap(imageOn(GRIDS.even, [6], data)).data], [1, 0, 1, 2, 1, 0]);
  }
});

Deno.test("voxels without volume are refused", () => {
  const flat = imageOn([[1, 0, 1], [0, 1, 0], [0, 0, 0]], [2], [0, 1]);
  assert.throws(() => distanceMap(flat), /singular/);
});
