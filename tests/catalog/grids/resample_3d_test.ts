import assert from "node:assert/strict";
import { PagedImage } from "fieldbook";
import { VOXEL_CLASSES, VOXEL_TYPES } from "../../../modules/geometry/image/voxel_types.ts";
import { multiply, scaling, translation } from "../../../modules/math/matrix.ts";
import { awkwardMatrix, centresOf, imageOf } from "../../geometry/image/grids.ts";
import { assertClose } from "../../support/assert.ts";
import { runPython } from "../../support/python.ts";
import { seededRandom } from "../../support/random.ts";
import { rig, row } from "../image/support.ts";
import { run } from "../labels/support.ts";

const resampled = (input0: PagedImage, values: object): PagedImage =>
  run("Resample3D", { input0, ...values }).output0;

Deno.test("Resample3D's finer voxels hold what `sample` finds at their centres", () => {
  const random = seededRandom(10);
  const input0 = imageOf([5, 4, 3, 2], awkwardMatrix(random), () => random());
  for (
    const [filter, interpolation] of [["Triangle/Linear", "linear"], [
      "Nearest_Neighbor",
      "nearest",
    ]] as const
  ) {
    const output = resampled(input0, { filter, imageSize: [11, 4, 7] });
    assert.deepEqual(output.imageExtent(), [11, 4, 7, 2, 1, 1]);
    assertClose(output.mapVoxelToWorld([11, 4, 7]), input0.mapVoxelToWorld([5, 4, 3]));
    assertClose(
      output.data,
      [0, 1].flatMap((c) => [...input0.sample(centresOf(output), { interpolation, c })]),
    );
  }
});

Deno.test("Resample3D's filters agree with Pillow's away from the border, along each axis", async () => {
  const random = seededRandom(11), values = Array.from({ length: 60 }, () => Math.fround(random()));
  // These ends keep the filters' overshoot within the range.
  [values[0], values[59]] = [-5, 5];
  const cases = [["Lanczos_3", 23], ["Lanczos_3", 140], ["Triangle/Linear", 23]] as const;
  const expected: number[][] = await runPython(
    `
    import numpy as np
    from PIL import Image
    line = Image.fromarray(np.array([data["values"]], "f4"))
    result = [np.array(line.resize((n, 1), Image.LANCZOS if name[0] == "L" else Image.BILINEAR))[0]
              for name, n in data["cases"]]`,
    { values, cases },
  );
  cases.forEach(([filter, n], i) => {
    for (let axis = 0; axis < 3; axis++) {
      const input0 = PagedImage.from({ data: values, extent: [1, 1, 1].with(axis, 60) });
      const { data } = resampled(input0, { filter, imageSize: [1, 1, 1].with(axis, n) }),
        rim = Math.ceil(n / 7);
      assertClose(data.subarray(rim, -rim), expected[i].slice(rim, -rim), 1e-6);
    }
  });
});

Deno.test("Resample3D stays within the range of each type, and NaN stays local", () => {
  for (const type of VOXEL_TYPES) {
    const data = new VOXEL_CLASSES[type](8).fill(127, 4),
      output = resampled(row(data), { zoom: [3, 1, 1] });
    assert.deepEqual([output.dataType(), output.valueRange()], [type, [0, 127]]);
    assert(output.data.every((value, i) => (value > 63) === (i >= 12)));
  }
  const image = PagedImage.from({ data: [1, NaN, 3], extent: [3] });
  assert.deepEqual([...resampled(image, { zoom: [1, 2, 1] }).data], [1, NaN, 3, 1, NaN, 3]);
});

Deno.test("Resample3D follows the field that was set last, and rounds sizes up", () => {
  const input0 = imageOf([10, 10, 10], scaling([Math.fround(0.1), 1, 2.55]), () => 0);
  const { set, get } = rig("Resample3D", { input0 }),
    size = () => get("output0").imageExtent().slice(0, 3);
  assert.equal(get("output0"), input0);
  set({ voxelSize: [1, 1, 1] });
  assert.deepEqual([size(), get("keep")], [[1, 10, 26], "Voxel size"]);
  assertClose(get("output0").voxelSize(), [1, 1, 1]);
  set({ zoom: [2, 2, 0.33] });
  assert.deepEqual(size(), [20, 20, 4]);
  set({ voxelSize: [1, 1, 1] });
  assert.deepEqual(size(), [1, 10, 26]);
  assert.throws(
    () => resampled(input0, { keep: "Image size" }),
    /imageSize must be whole numbers above 0/,
  );
  assert.throws(() => resampled(input0, { zoom: [1000, 1000, 1000] }), /limit of 4 GiB/);
  assert.throws(() => resampled(input0, { zoom: [1e-9, 1, 1] }), /past the limit/);
});

Deno.test("Resample3D lines up with a reference, and keeps labels apart", () => {
  const matrix = awkwardMatrix(seededRandom(12));
  const input0 = imageOf([6, 6, 6], matrix, (_, [x]) => x < 3 ? 1 : 9).with({
    labels: { 1: "A", 9: "B" },
  });
  const input1 = imageOf(
    [2, 2, 2],
    multiply(matrix, translation([7.5, -4, 0]), scaling([2, 0.5, 1])),
    () => 0,
  );
  const { output0, log } = run("Resample3D", { input0, input1, useReferenceImage: true });
  assert.deepEqual(output0.imageExtent().slice(0, 3), [4, 12, 6]);
  assertClose(output0.mapWorldToVoxel(input1.mapVoxelToWorld([0, 0, 0])), [4, -8, 0]);
  assert.deepEqual([[...new Set(output0.data)], output0.labels], [[1, 9], input0.labels]);
  assert.match(log, /Set filter to Nearest_Neighbor/);
  assert.match(run("Resample3D", { input0, input1 }).log, /Turn useReferenceImage on/);
  assert.throws(
    () => resampled(input0, { input1: row([0]), useReferenceImage: true }),
    /not parallel. Use Reformat/,
  );
});
