import assert from "node:assert/strict";
import { PagedImage } from "fieldbook";
import { itkGeometry } from "../../../modules/geometry/image/itk_view.ts";
import {
  fitterFor,
  VOXEL_CLASSES,
  VOXEL_TYPES,
} from "../../../modules/geometry/image/voxel_types.ts";
import { multiply, rotationMatrix, scaling, translation } from "../../../modules/math/matrix.ts";
import { withThreads } from "../../../modules/parallel/chunks.ts";
import { awkwardMatrix, centresOf, imageOf } from "../../geometry/image/grids.ts";
import { assertClose } from "../../support/assert.ts";
import { runPython } from "../../support/python.ts";
import { seededRandom } from "../../support/random.ts";
import { run } from "../labels/support.ts";

const row = (data: PagedImage["data"] | number[], shift = 0, more = {}) =>
  PagedImage.from({
    data,
    extent: [data.length],
    voxelToWorld: translation([shift, 0, 0]),
    ...more,
  });

/** A grid that is turned and scaled about the middle of `image`. */
function gridOver(image: PagedImage, size: number[], random: () => number) {
  const turn = rotationMatrix([random(), random(), random(), 6 * random()]);
  const middle = image.mapVoxelToWorld(image.imageExtent().slice(0, 3).map((n) => n / 2));
  const matrix = multiply(
    translation(middle),
    turn,
    scaling([0.9, 1.1, 1.4]),
    translation(size.map((n) => -n / 2)),
  );
  return imageOf(size, matrix, () => 0);
}

Deno.test("Reformat equals `sample` at each centre, for each voxel type and time point", () => {
  const random = seededRandom(7);
  for (const type of VOXEL_TYPES) {
    const fit = fitterFor(type),
      span = type.includes("int") ? 256 ** VOXEL_CLASSES[type].BYTES_PER_ELEMENT : 9;
    const value = () => span === 9 && random() < 0.01 ? NaN : fit(span * (2 * random() - 1));
    const input0 = imageOf([13, 10, 7, 1, 2], awkwardMatrix(random), value, VOXEL_CLASSES[type]);
    for (const size of [[23, 9, 8], [3, 2, 2]]) {
      const input1 = gridOver(input0, size, random);
      for (
        const [item, interpolation] of [["Trilinear", "linear"], [
          "NearestNeighbor",
          "nearest",
        ]] as const
      ) {
        const { output0 } = run("Reformat", { input0, input1, interpolation: item, fillValue: 5 });
        const expected = [0, 1].flatMap((
          t,
        ) => [...input0.sample(centresOf(input1), { interpolation, t, outside: 5 })]);
        const known = (values: number[]) => values.map((v) => Number.isNaN(v) ? 99 : v);
        const rounding = span === 9 || interpolation === "nearest" ? 0 : 0.5;
        const tolerance = rounding +
          span * (type === "float" || span <= 65536 && span > 9 ? 1e-6 : 1e-12);
        assert.equal(output0.dataType(), type);
        assertClose(
          known([...output0.data]),
          known(expected),
          tolerance,
          type,
        );
      }
    }
  }
});

Deno.test("Reformat agrees with SimpleITK, with any number of threads", async () => {
  const random = seededRandom(8);
  const input0 = imageOf([20, 18, 16], awkwardMatrix(random, 0), () => 100 * random());
  const input1 = gridOver(input0, [30, 25, 20], random);
  const expected = await runPython(
    `
    import numpy as np, SimpleITK as sitk
    def image(spec):
        result = sitk.GetImageFromArray(np.reshape(np.array(spec["data"], float), spec["size"][2::-1]))
        result.SetOrigin(spec["origin"]); result.SetSpacing(spec["spacing"])
        result.SetDirection(np.ravel(spec["direction"]).tolist())
        return result
    result = [sitk.GetArrayFromImage(sitk.Resample(image(data[0]), image(data[1]), sitk.Transform(), how, -1)).ravel()
              for how in (sitk.sitkLinear, sitk.sitkNearestNeighbor)]`,
    [input0, input1].map((image) => ({
      data: image.data,
      size: image.imageExtent(),
      ...itkGeometry(image),
    })),
  );
  ["Trilinear", "NearestNeighbor"].forEach((interpolation, i) => {
    const values = { input0, input1, interpolation, fillValue: -1 };
    const [one, two] = [1, 2].map((n) =>
      withThreads(n, () => run("Reformat", values).output0.data)
    );
    assertClose(one, expected[i], 1e-8);
    assert.deepEqual(two, one);
  });
});

Deno.test("Reformat copies values exactly under a shift by whole voxels, beside NaN too", () => {
  const random = seededRandom(9), matrix = awkwardMatrix(random);
  const input0 = imageOf(
    [6, 5, 4],
    matrix,
    () => [NaN, Infinity, random(), random()][Math.floor(4 * random())],
  );
  const input1 = imageOf([4, 3, 2], multiply(matrix, translation([1, 2, 1])), () => 0);
  assert.deepEqual(
    run("Reformat", { input0, input1 }).output0.data,
    input0.getTile([1, 2, 1], [4, 3, 2]),
  );
  const rounded = input0.with({ voxelToWorld: matrix.flat().map(Math.fround) });
  assert.equal(run("Reformat", { input0, input1: rounded }).output0.data, input0.data);
});

Deno.test("Reformat keeps labels apart, and widens a type for its fill value", () => {
  const input0 = row(Uint8Array.of(1, 3), 0, { labels: { 1: "A", 3: "C" } }),
    input1 = row([0, 0, 0], 0.4);
  const { output0, log } = run("Reformat", { input0, input1 });
  assert.deepEqual([[...output0.data], output0.labels], [[1, 3, 0], input0.labels]);
  assert.match(log, /labels.*Set interpolation to NearestNeighbor/);
  const filled = (fillValue: number) =>
    run("Reformat", { input0: row(Uint8Array.of(10, 250)), input1, fillValue }).output0.data;
  assert.deepEqual(filled(-1000), Int16Array.of(106, 250, -1000));
  assert.deepEqual(filled(0.5), Float32Array.of(106, 250, 0.5));
});

Deno.test("Reformat moves the image by either form of the transform, and says what it ignores", () => {
  const input0 = row([1, 2, 3]), matrix = translation([1, 0, 0]);
  const moved = (values: object) => {
    const { output0, log } = run("Reformat", { input0, input1: input0, ...values });
    return [output0.data.join(), log.match(/composeMatrix \w+|not overlap/)?.[0]];
  };
  assert.deepEqual(moved({ matrix }), ["0,1,2", undefined]);
  assert.deepEqual(moved({ scale: [-1, 1, 1], center: [1.5, 0, 0] }), ["3,2,1", undefined]);
  assert.deepEqual(moved({ matrix, translation: [2, 0, 0] }), ["0,0,1", "composeMatrix off"]);
  assert.deepEqual(moved({ translation: [2, 0, 0], composeMatrix: false }), [
    "1,2,3",
    "composeMatrix on",
  ]);
  assert.deepEqual(moved({ translation: [0, 9, 0] }), ["0,0,0", "not overlap"]);
  assert.throws(() => moved({ scale: [0, 1, 1] }), /singular/);
});

Deno.test("TransformWorldMatrix multiplies from the left, as MeVisLab does", () => {
  const [c, s] = [0.119333456081303, 0.992854232130624];
  const transformation = [[c, s, 0, -103.370136438714], [-s, c, 0, 68.9152316705586], [
    0,
    0,
    1,
    -31.4999949932098,
  ], [0, 0, 0, 1]];
  const input0 = row([1], 0, {
    voxelToWorld: scaling([0.46875, 0.46875, 2.99999952316284]),
    labels: { 1: "A" },
  });
  const { output0 } = run("TransformWorldMatrix", { input0, transformation });
  assertClose(
    output0.mapVoxelToWorld([276.786315917969, 249.435897827149, 11.5012265243338]),
    [28.2001859726092, -45.948401484071, 3.00367909557939],
  );
  const back =
    run("TransformWorldMatrix", { input0: output0, transformation, invert: true }).output0;
  assertClose(back.voxelToWorldMatrix(), input0.voxelToWorldMatrix());
  assert.deepEqual([back.data === input0.data, back.labels.size], [true, 1]);
  assert.throws(
    () => run("TransformWorldMatrix", { input0, transformation: scaling([1, 0, 1]) }),
    /singular/,
  );
});

Deno.test("Reformat stays true along rows of thousands of voxels, forwards and backwards", () => {
  const random = seededRandom(22);
  const input0 = imageOf([3000, 3, 3], undefined, () => 65536 * random(), Uint16Array);
  for (const step of [0.7001, -0.7001]) {
    const voxelToWorld = [[step, 0, 0, step > 0 ? 0 : 3000], [3e-4, 1, 0, 0.1], [-1e-4, 0, 1, 1], [
      0,
      0,
      0,
      1,
    ]];
    const input1 = PagedImage.from({ data: new Uint8Array(4200), extent: [4200], voxelToWorld });
    const { data } = run("Reformat", { input0, input1 }).output0;
    assertClose(data, input0.sample(centresOf(input1), { outside: 0 }), 0.52);
  }
});
