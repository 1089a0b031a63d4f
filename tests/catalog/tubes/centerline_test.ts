import assert from "node:assert/strict";
import { PagedImage, runModule } from "../../../mod.ts";
import { identity, scaling } from "../../../modules/math/matrix.ts";
import { length } from "../../../modules/math/vector.ts";
import { imageOf } from "../../geometry/image/grids.ts";
import { assertClose } from "../../support/assert.ts";
import { captureLog } from "../../support/log.ts";
import { onTorus } from "../contours/support.ts";
import {
  bentRadius,
  bentTube,
  GRIDS,
  LIMBS,
  maskOf,
  offAxis,
  segmentDistance,
  tree,
  turnOf,
} from "./phantoms.ts";

const follow = (input0: PagedImage, start: number[], end: number[], values = {}) =>
  runModule("Centerline", { input0, start, end, ...values });
const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length;

Deno.test("a bent tube's centre line is on its axis, from points that are not, on any grid", () => {
  for (const mask of GRIDS.map(bentTube)) {
    for (const [from, to] of [[0.6, 4.1], [0.05, 4.66], [1, 1.3]]) {
      const result = follow(mask, onTorus(15, 3, from, 1), onTorus(15, 3, to, 3), { spacing: 0.8 });
      const markers = result.outPath.getMarkers(), errors = markers.map(({ pos }) => offAxis(pos));
      assert(mean(errors) < 0.15 && Math.max(...errors) < 0.35, `${errors}`);
      assertClose(result.length, 15 * (to - from), 0.4);
      const radii = result.outTable.numbers("radius"), steps = markers.length - 1;
      assertClose(radii, markers.map(({ pos }) => bentRadius(turnOf(pos))), 0.5);
      assertClose(radii, markers.map(({ vec }) => length(vec)));
      assertClose(
        result.outCurves.getCurveData(0).x,
        markers.map((_, i) => i * result.length / steps),
        0.01,
      );
      assert.equal(steps, Math.round(result.length / 0.8));
    }
  }
});

Deno.test("a centre line keeps to its branch at forks, and to the middle of a flat tube", () => {
  const { outPath } = follow(tree(GRIDS[1]), LIMBS[0][0], LIMBS[4][1]);
  const errors = outPath.getMarkers().map(({ pos }) =>
    Math.min(...LIMBS.map(([a, b]) => segmentDistance(pos, a, b)))
  );
  assert(mean(errors) < 0.2 && Math.max(...errors) < 0.75, `${errors}`);
  const flat = maskOf([-9, -4, -25, 9, 4, 25], GRIDS[1], ([x, y]) => Math.hypot(x / 7, y / 3) < 1);
  const { outTable } = follow(flat, [5, 0, -18], [-4, 1, 18]);
  for (const { x, y, radius } of outTable) assertClose([x, y, radius], [0, 0, 3], 0.35);
});

Deno.test("a centre line goes straight into MPRPath and WEMCrossSections", () => {
  const input0 = bentTube(scaling([0.5, 0.5, 0.5]));
  const { outPath: inPath } = follow(input0, onTorus(15, 0, 0.5, 0), onTorus(15, 0, 4.2, 0));
  const frames = { input0, inputMarkerList: inPath, fieldOfView: 10, outputSize: 40 };
  const straight = runModule("MPRPath", frames).output1;
  assert.deepEqual(straight.imageExtent().slice(0, 3), [40, 40, inPath.size()]);
  inPath.getMarkers().forEach(({ pos }, z) => {
    const inside = [...straight.getTile([0, 0, z], [40, 40])].flatMap((value, i) =>
      value >= 0.5 ? [i] : []
    );
    assertClose([mean(inside.map((i) => i % 40)), mean(inside.map((i) => Math.floor(i / 40)))], [
      19.5,
      19.5,
    ], 0.8);
    assertClose(Math.sqrt(inside.length / 16 / Math.PI), bentRadius(turnOf(pos)), 0.15);
  });
  const { outWEM: inWEM } = runModule("WEMIsoSurface", { input0, isoMinValue: 0.5 });
  for (
    const { x, y, equivalentDiameter } of runModule("WEMCrossSections", { inWEM, inPath }).outTable
  ) {
    assertClose(equivalentDiameter, 2 * bentRadius(turnOf([x, y])), 0.25);
  }
});

Deno.test("a centre line follows a thread of voxels, a band in one slice, and a mask far off", () => {
  const thread = imageOf(
    [9, 9, 9],
    undefined,
    (_, [i, j, k]) => i === j && j === k ? 255 : 0,
    Uint8Array,
  );
  const diagonal = follow(thread, [0.5, 0.5, 0.5], [8.5, 8.5, 8.5]);
  assertClose([diagonal.length, diagonal.outTable.rows[3].radius], [8 * Math.sqrt(3), 0.5], 0.01);
  const band = imageOf(
    [60, 30],
    scaling([1, 1, 5]),
    ([x, y]) => Number(Math.abs(y - 8 - x / 4) < 5),
  );
  for (const { x, y, z, radius } of follow(band, [12, 14, 2.5], [48, 17, 1]).outTable) {
    assertClose([y, z, radius], [8 + x / 4, 2.5, 5 / Math.hypot(1, 0.25)], 0.4);
  }
  const rod = maskOf([-4, -4, 0, 4, 4, 30], identity(), ([x, y]) => Math.hypot(x, y) < 3);
  for (const [size, offset] of [[1e-6, 0], [1, 1e7]]) {
    const voxelToWorld = scaling([size, size, size]);
    voxelToWorld[0][3] = offset;
    const moved = rod.with({ voxelToWorld });
    const result = follow(
      moved,
      moved.mapVoxelToWorld([3, 3, 5]),
      moved.mapVoxelToWorld([5, 4, 25]),
    );
    assertClose(moved.mapWorldToVoxel(result.outPath.getMarker(10).pos), [4, 4, 15], 0.05);
  }
});

Deno.test("Centerline names points and masks that it cannot use", () => {
  const pair = PagedImage.from({ data: [1, 1, 0, 1], extent: [4] }),
    at = (x: number) => [x, 0.5, 0.5];
  assert.throws(() => follow(pair, at(0.5), at(3.5)), /separate pieces/);
  assert.throws(() => follow(pair, at(0.5), at(9.5)), /end lies 6 mm outside .* at 3.5 0.5 0.5/);
  assert.throws(() => follow(pair, at(0.2), at(0.7)), /same voxel/);
  assert.throws(() => follow(pair, at(0.5), at(1.5), { spacing: 1e-12 }), /raise the spacing/);
  assertClose(follow(pair, at(-0.2), at(1.5)).length, 1.7, 0.01);
  assert.throws(() => follow(pair.with({ data: [0, NaN, 0, 0] }), at(0), at(1)), /is empty/);
  assert.throws(
    () => follow(pair.with({ extent: [2, 1, 1, 1, 2] }), at(0), at(1)),
    /Pick one with SubImage/,
  );
});

Deno.test("a ball is no tube, and its line comes with a warning", () => {
  const data = new Uint8Array(12 ** 3).map((_, i) =>
    +(Math.hypot(i % 12 - 5.5, Math.floor(i / 12) % 12 - 5.5, Math.floor(i / 144) - 5.5) <= 4)
  );
  const ball = PagedImage.from({ data, extent: [12, 12, 12] });
  assert.match(captureLog(() => follow(ball, [3, 6, 6], [9, 6, 6])).join(), /direction is a guess/);
});
