import assert from "node:assert/strict";
import { PagedImage } from "../../../modules/geometry/image/paged_image.ts";
import type { XMarkerList } from "../../../modules/geometry/markers/marker_list.ts";
import { assertFails, run } from "./support.ts";

const input0 = PagedImage.from({
  data: [0, 1, NaN, -1, 0, 0, 2.6, 0],
  extent: [2, 2, 1, 1, 2],
  voxelToWorld: [[0, -2, 0, 10], [4, 0, 0, 20], [0, 0, 6, 30], [0, 0, 0, 1]],
});
const markers = (values: object) =>
  (run("MaskToMarkers", { input0, ...values })("outputXMarkerList") as XMarkerList).getMarkers();

Deno.test("voxels above the threshold give markers on their centres", () => {
  assert.deepEqual(markers({}).map(({ pos }) => pos), [[9, 26, 33, 0, 0, 0], [7, 22, 33, 0, 1, 0]]);
  assert.deepEqual([1, 3].map((lowerThreshold) => markers({ lowerThreshold }).length), [1, 0]);
});

Deno.test("type and vector come from the fields or from the voxel", () => {
  const attributes = (values: object) => markers(values).map(({ type, vec }) => [type, ...vec]);
  assert.deepEqual(attributes({ type: 5 }), [[5, 0, 0, 0], [5, 0, 0, 0]]);
  assert.deepEqual(attributes({ setType: "VoxelValue", vectorMode: "VoxelDiagonal" }), [[
    1,
    -1,
    2,
    3,
  ], [3, -1, 2, 3]]);
  const huge = PagedImage.from({ data: [1e10], extent: [1] });
  assertFails("MaskToMarkers", { input0: huge, setType: "VoxelValue" }, "object", /does not fit/);
});
