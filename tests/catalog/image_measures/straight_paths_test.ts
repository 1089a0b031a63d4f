import assert from "node:assert/strict";
import { PagedImage, runModule, Vector, WEM, XMarkerList } from "fieldbook";
import { awkwardMatrix } from "../../geometry/image/grids.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";
import { run } from "../labels/support.ts";

Deno.test("StraightPaths gives the ends and the middle of a ramp, on any grid", () => {
  for (let seed = 0; seed < 8; seed++) {
    const random = seededRandom(seed), ramp = ([x, y, z]: number[]) => x - 2 * y + 3 * z;
    const data = new Float64Array(512).map((_, i) => ramp([i & 7, i >> 3 & 7, i >> 6]));
    const voxelToWorld = awkwardMatrix(random, seed);
    const input0 = PagedImage.from({ data, extent: [8, 8, 8], voxelToWorld });
    const voxels = Array.from({ length: 9 }, () => [0, 1, 2].map(() => 7 * random()));
    const points = voxels.map((voxel) => input0.mapVoxelToWorld(voxel.map((x) => x + 0.5)));
    const inEntries = XMarkerList.from(points), [target] = points;
    runModule("StraightPaths", { input0, inEntries, target }).outTable.rows.forEach((row, i) => {
      const [a, b] = [ramp(voxels[0]), ramp(voxels[i])];
      assertClose(
        [...row.entry, row.length, row.min, row.mean, row.max],
        [
          ...points[i],
          Vector.distance(points[i], target),
          Math.min(a, b),
          (a + b) / 2,
          Math.max(a, b),
        ],
        1e-9,
      );
    });
  }
});

Deno.test("StraightPaths finds the clearance of a voxel, at the nodes of all patches", () => {
  const data = new Uint8Array(41 * 41).with(20 + 41 * 20, 1);
  const input0 = runModule("DistanceMap", { input0: PagedImage.from({ data, extent: [41, 41] }) });
  const heights = [25, 30, 35, 5, 10, 15], ends = heights.map((y) => [40.5, y + 0.5, 0.5]);
  const inEntries = WEM.from(
    [0, 3].map((i) => ({ positions: ends.slice(i, i + 3), faces: [[0, 1, 2]] })),
  );
  const { outWEM } = runModule("StraightPaths", {
    input0: input0.output0,
    inEntries,
    target: [0.5, 20.5, 0.5],
  });
  assertClose(
    outWEM.patches.flatMap((patch) => patch.getPrimitiveValueList("min").getValues()),
    heights.map((y) => 20 * Math.abs(Math.sin(Math.atan2(y - 20, 40)))),
    0.07,
  );
});

Deno.test("StraightPaths has no number for a path that leaves the image, and refuses slips", () => {
  const values = {
    input0: PagedImage.from({ data: [1, 2, 3], extent: [3] }),
    inEntries: XMarkerList.from([[2.5, 0.5, 0.5], [9, 0.5, 0.5]]),
    target: [0.5, 0.5, 0.5],
  };
  const { outTable, log } = run("StraightPaths", values);
  assert.deepEqual(["min", "mean", "max"].map((name) => outTable.column(name)), [
    [1, NaN],
    [2, NaN],
    [3, NaN],
  ]);
  assert.match(log, /1 of 2 paths leave the image/);
  const refused = (changes: object, message: RegExp) =>
    assert.throws(() => run("StraightPaths", { ...values, ...changes }), message);
  refused({ target: [-1, 0, 0] }, /target .* lies outside the image/);
  refused({ inEntries: XMarkerList.from([]) }, /inEntries is empty/);
  refused({ stepSize: 1e-12 }, /raise stepSize/);
});
