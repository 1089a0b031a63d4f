import assert from "node:assert/strict";
import type { Vec3 } from "../../../modules/math/vector.ts";
import { imageFrom, run, voxelsFrom } from "../../imaging/modules.ts";
import {
  flood,
  GRIDS,
  imageOn,
  line,
  placeOf,
  randomMask,
  randomSize,
  stepLength,
  stepsOf,
} from "../../imaging/volumes.ts";
import { seededRandom } from "../../support/random.ts";

function ballOf(grid: number[][], radius: number, flat: boolean): number[][] {
  return Array.from({ length: 41 ** 3 }, (_, i) => placeOf(i, [41, 41]).map((n) => n - 20))
    .filter(([x, y, z]) => (!flat || z === 0) && stepLength(grid, x, y, z) <= radius + 1e-9);
}

/** By the definitions, on an endless grid: the balls that fit in the mask, or in its background. */
function byBalls(mask: Uint8Array, [nx, ny, nz]: Vec3, ball: number[][], side: number): number[] {
  const at = (x: number, y: number, z: number) =>
    x < 0 || y < 0 || z < 0 || x >= nx || y >= ny || z >= nz ? 0 : mask[(z * ny + y) * nx + x];
  return Array.from(mask, (value, voxel) => {
    const [x, y, z] = placeOf(voxel, [nx, ny]);
    const isCovered = value === side &&
      ball.some((a) =>
        ball.every((b) => at(x + a[0] + b[0], y + a[1] + b[1], z + a[2] + b[2]) === side)
      );
    return isCovered ? side : 1 - side;
  });
}

for (const [name, grid] of Object.entries(GRIDS)) {
  Deno.test(`opening and closing follow their definitions on a grid that is ${name}`, () => {
    const random = seededRandom(5);
    for (const [radius, perSlice] of [[1, false], [2, false], [2.2, true], [3, false]] as const) {
      const ball = ballOf(grid, radius, perSlice);
      for (const noise of [0, 0.02, 0.3]) {
        const size = randomSize(random, 9).map((n) => n + (noise ? 1 : 9)) as Vec3;
        const mask = randomMask(random, size, noise);
        const values = { input0: imageOn(grid, size, mask.map((v) => 7 * v)), perSlice };
        const [opened, closed] = [1, 0].map((side) => byBalls(mask, size, ball, side));
        assert.deepEqual(voxelsFrom("CleanMask", { ...values, openRadius: radius }), opened);
        assert.deepEqual(voxelsFrom("CleanMask", { ...values, closeRadius: radius }), closed);
      }
    }
  });
}

Deno.test("pieces and holes equal those of flooding, in each time point", () => {
  const random = seededRandom(6);
  for (let round = 0; round < 40; round++) {
    const size = randomSize(random, round % 4 ? 9 : 20), [nx, ny, nz] = size;
    const masks = [0.05, 0.25].map((noise) => randomMask(random, size, noise));
    const input0 = imageOn(GRIDS.uneven, [...size, 1, 2], masks.flatMap((mask) => [...mask]));
    const ranks = masks.map((mask) => flood(size, stepsOf("26_XYZ"), (i) => mask[i] > 0));
    const kept = (stays: (rank: number, all: number[]) => boolean) =>
      ranks.flatMap((all) => all.map((rank) => Number(rank > 0 && stays(rank, all))));
    assert.deepEqual(
      voxelsFrom("CleanMask", { input0, keepLargest: 2 }),
      kept((rank) => rank <= 2),
    );
    assert.deepEqual(
      voxelsFrom("CleanMask", { input0, minVolume: 2 * 0.7 * 1.1 * 2.5 }),
      kept((rank, all) => all.indexOf(rank) !== all.lastIndexOf(rank)),
    );
    const filled = masks.flatMap((mask) => {
      const air = flood(size, stepsOf("6_XYZ"), (i) => !mask[i]);
      const outside = new Set(
        air.filter((_, i) =>
          placeOf(i, size).some((n, axis) => n === 0 || n === [nx, ny, nz][axis] - 1)
        ),
      );
      return air.map((rank) => Number(rank === 0 || !outside.has(rank)));
    });
    assert.deepEqual(voxelsFrom("CleanMask", { input0, fillHoles: true }), filled);
  }
});

Deno.test("all steps at once equal one after another, and leave the input alone", () => {
  const size: Vec3 = [30, 26, 14], mask = randomMask(seededRandom(2), size, 0.04);
  const input0 = imageOn(GRIDS.uneven, size, mask.slice());
  const steps = {
    openRadius: 0.7,
    keepLargest: 2,
    minVolume: 30,
    closeRadius: 2.5,
    fillHoles: true,
  };
  const chained = Object.entries(steps)
    .reduce((input0, [name, value]) => imageFrom("CleanMask", { input0, [name]: value }), input0);
  assert(chained.data.includes(1));
  assert.deepEqual(imageFrom("CleanMask", { input0, ...steps }).data, chained.data);
  assert.deepEqual(input0.data, mask);
});

Deno.test("a ball of more than 253 slices, and a rim in rounded voxels", () => {
  const thin = [[400, 0, 0], [0, 400, 0], [0, 0, 1]];
  const gaps = (gap: number) =>
    Array.from({ length: gap + 2 }, (_, z) => Number(z % (gap + 1) === 0));
  for (const radius of [253, 300]) {
    const closed = (gap: number) =>
      voxelsFrom("CleanMask", {
        input0: imageOn(thin, [1, 1, gap + 2], gaps(gap)),
        closeRadius: radius,
      });
    assert(!closed(2 * radius).includes(0));
    assert.deepEqual(closed(2 * radius + 1), gaps(2 * radius + 1));
  }
  const rounded = [[Math.fround(0.1), 0, 0], [0, 1, 0], [0, 0, 1]];
  assert(
    !voxelsFrom("CleanMask", { input0: imageOn(rounded, [8], gaps(6)), closeRadius: 0.3 }).includes(
      0,
    ),
  );
});

Deno.test("no step gives 0 and 1; a mask's name stays, and labels that were merged go", () => {
  assert.deepEqual(voxelsFrom("CleanMask", { input0: line([0, -2, NaN, 0.1]) }), [0, 1, 0, 1]);
  const labels = { 1: "Liver", 2: "Spleen" };
  assert.equal(
    imageFrom("CleanMask", { input0: line([0, 1], { labels }) }).labels.get(1)?.name,
    "Liver",
  );
  const single = line([0, 5], { labels: { 5: "Heart" } });
  assert.equal(imageFrom("CleanMask", { input0: single }).labels.get(1)?.name, "Heart");
  assert.equal(imageFrom("CleanMask", { input0: line([2, 1], { labels }) }).labels.size, 0);
});

Deno.test("empty results, single slices and huge radii are reported", () => {
  const cube = (value: number) => imageOn(GRIDS.even, [3, 3, 3], new Array(27).fill(value));
  const all = { openRadius: 1, keepLargest: 1, closeRadius: 2, fillHoles: true };
  assert.match(run("CleanMask", { input0: cube(0), ...all }).log, /The mask is empty/);
  assert.match(run("CleanMask", { input0: cube(1), openRadius: 1e9 }).log, /Nothing is left/);
  assert.equal(run("CleanMask", { input0: cube(1), ...all }).log, "");
  assert.match(run("CleanMask", { input0: line([1, 0, 1]), fillHoles: true }).log, /perSlice/);
  for (const closeRadius of [1e4, Infinity]) {
    assert.throws(() => run("CleanMask", { input0: cube(1), closeRadius }), /past the limit/);
  }
  assert.match(
    run("DistanceMap", { input0: cube(0) }).log,
    /is empty, so the distances are infinite/,
  );
  assert.match(run("DistanceMap", { input0: cube(1), signed: true }).log, /fills the image/);
});
