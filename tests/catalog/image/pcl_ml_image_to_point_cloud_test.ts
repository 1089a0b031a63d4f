import assert from "node:assert/strict";
import { PagedImage } from "../../../modules/geometry/image/paged_image.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";
import { OBLIQUE, rig, row } from "./support.ts";

const TYPE = "PCLMLImageToPointCloud";
const INTENSITY = { outputPointCloudType: "ML_PCL_POINT_XYZINORMAL" };
const cloudOf = (values: Record<string, unknown>) => rig(TYPE, values).get("outputPCLObject0");

Deno.test("points lie at the indices, or the world centres, of the voxels that pass", () => {
  const random = seededRandom(2);
  const data = Array.from({ length: 120 }, () => Math.floor(3 * random()));
  const input0 = PagedImage.from({ data, extent: [5, 4, 3, 1, 2], voxelToWorld: OBLIQUE });
  const indices = [];
  for (let t = 0, i = 0; t < 2; t++) {
    for (let z = 0; z < 3; z++) {
      for (let y = 0; y < 4; y++) {
        for (let x = 0; x < 5; x++) if (data[i++]) indices.push([x, y, z]);
      }
    }
  }
  assertClose(cloudOf({ input0 }).positions, indices, 0);
  const centres = indices.map((index) => input0.mapVoxelToWorld(index.map((i) => i + 0.5)));
  assertClose(cloudOf({ input0, transformToWorld: true }).positions, centres);
});

Deno.test("each point type stores the value in its own member", () => {
  const members = ["XYZ", "XYZLNORMAL", "XYZRGBNORMAL", "XYZINORMAL"].map((type) => {
    const cloud = cloudOf({ input0: row([7]), outputPointCloudType: `ML_PCL_POINT_${type}` });
    return [cloud.pointType, cloud.curvature?.[0], cloud.intensity?.[0]];
  });
  assert.deepEqual(members, [
    ["XYZ", undefined, undefined],
    ["XYZLNormal", 7, undefined],
    ["XYZRGBNormal", 7, undefined],
    ["XYZINormal", undefined, 7],
  ]);
});

Deno.test("voxels beyond the thresholds are skipped or replaced, and then normalized", () => {
  const base = {
    input0: row([0, 2, 4, 6, 9, NaN]),
    ...INTENSITY,
    thresholdMin: 2,
    thresholdMax: 6,
  };
  const stored = (
    more: object,
  ) => [...cloudOf({ ...base, lowerValue: 3, upperValue: 5, ...more }).intensity];
  assert.deepEqual(stored({}), [2, 4, 6]);
  assert.deepEqual(stored({ skipVoxelsBelowMin: false }), [3, 2, 4, 6]);
  assert.deepEqual(stored({ skipVoxelsAboveMax: false }), [2, 4, 6, 5]);
  assert.deepEqual(stored({ skipVoxelsAboveMax: false, normalizeInClampedRange: true }), [
    0,
    0.5,
    1,
    1,
  ]);
  assert.equal(rig(TYPE, base).get("status"), "Points: 3. NaN voxels left out: 1.");
  assert.equal(cloudOf({ input0: row([0]) }).size(), 0);
  assert.match(rig(TYPE, { ...base, thresholdMin: 7 }).failure(), /parameter: thresholdMin/);
  assert.match(
    rig(TYPE, { ...base, normalizeInClampedRange: true, upperValue: 1 }).failure(),
    /lowerValue/,
  );
});

Deno.test("the channels of a voxel can be one vector, whose length is its value", () => {
  const data = [0, 3, 0, 0, 0, -4, 1, 0, 2, 0, 2, 0];
  const input0 = PagedImage.from({ data, extent: [2, 1, 1, 3, 2] });
  const cloud = cloudOf({ input0, ...INTENSITY, useVectorLengthAsIntensity: true });
  assertClose([cloud.positions, cloud.intensity, cloud.normals], [
    1,
    0,
    0,
    0,
    0,
    0,
    5,
    3,
    3,
    0,
    -4,
    1,
    2,
    2,
  ]);
});
