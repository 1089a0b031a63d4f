import assert from "node:assert/strict";
import { loadImage } from "../../mod.ts";
import { VOXEL_TYPES } from "../../modules/geometry/image/voxel_types.ts";
import { withThreads } from "../../modules/parallel/chunks.ts";
import { brain } from "../../notebooks/data.ts";
import { assertClose } from "../support/assert.ts";
import { runPython } from "../support/python.ts";
import { seededRandom } from "../support/random.ts";
import { imageFrom, run } from "./modules.ts";
import { GRIDS, imageOn, placeOf, randomVoxels } from "./volumes.ts";

const whole = loadImage((await brain()).scan), [nx, ny, nz] = whole.imageExtent();

Deno.test("a real brain and random series give what SciPy, SimpleITK and scikit-image give", async () => {
  const size = [nx / 3, ny / 4, nz / 6].map(Math.floor), random = seededRandom(1);
  const data = Uint8Array.from({ length: size[0] * size[1] * size[2] }, (_, i) => {
    const [x, y, z] = placeOf(i, size);
    return whole.data[(6 * z * ny + 4 * y) * nx + 3 * x];
  });
  const series = randomVoxels(random, "double", 19 * 5 * 6 * 2 * 7);
  const theirs = await runPython(
    `
    import numpy as np, SimpleITK as sitk
    from scipy import ndimage
    from skimage.filters import threshold_otsu
    scan, spacing = np.array(data["data"], "u1").reshape(data["size"][::-1]), np.array([6, 4, 3])
    mask = scan > threshold_otsu(scan)
    ball = np.linalg.norm((np.indices((7, 7, 7)).T - 3) * spacing, axis=-1).T <= 8
    wide = np.pad(mask, 3)
    edt = lambda m: ndimage.distance_transform_edt(m, sampling=spacing)
    ranks = sitk.RelabelComponent(sitk.ConnectedComponent(sitk.GetImageFromArray(np.uint8(scan % 16 == 1)), True))
    series = np.array(data["series"], "f8").reshape(7, 2, 6, 5, 19)
    result = {name: np.ravel(value) * 1.0 for name, value in {
      "otsu": [threshold_otsu(scan), threshold_otsu(scan / 7), threshold_otsu(scan[mask])],
      "opened": ndimage.binary_opening(mask, ball),
      "closed": ndimage.binary_closing(wide, ball)[3:-3, 3:-3, 3:-3],
      "filled": ndimage.binary_fill_holes(mask),
      "signed": edt(~mask) - edt(mask),
      "ranks": sitk.GetArrayFromImage(ranks),
      "smooth": ndimage.gaussian_filter(scan * 1.0, 5 / spacing, mode="nearest"),
      "dilated": ndimage.maximum_filter(scan, (5, 4, 3), mode="nearest"),
      "series": ndimage.gaussian_filter(series, (1.3, 1.3, 1.3, 0, 1.3), mode="nearest"),
    }.items()}
    `,
    { data, size, series },
  );
  const scan = imageOn([[0, 4, 0], [-3, 0, 0], [0, 0, 6]], size, data);
  const { output0: mask, threshold } = run("OtsuThreshold", { input0: scan });
  const sevenths = scan.with({ data: Float64Array.from(data, (value) => value / 7) });
  const others = [{ input0: sevenths }, { input0: scan, input1: mask }];
  assertClose(
    [threshold, ...others.map((values) => run("OtsuThreshold", values).threshold)],
    theirs.otsu,
  );
  const check = (name: string, type: string, values: object, tolerance = 0) =>
    assertClose(imageFrom(type, { input0: mask, ...values }).data, theirs[name], tolerance, name);
  check("opened", "CleanMask", { openRadius: 8 });
  check("closed", "CleanMask", { closeRadius: 8 });
  check("filled", "CleanMask", { fillHoles: true });
  check("signed", "DistanceMap", { signed: true }, 2e-5);
  check("dilated", "Morphology", { input0: scan, kernelY: 4, kernelZ: 5 });
  const blur = { input0: scan, sigma: 5, unit: "mm" };
  check("smooth", "GaussSmoothing", blur, 0.5001);
  check("smooth", "GaussSmoothing", { ...blur, useFloatOutput: true }, 1e-4);
  const input0 = imageFrom("Arithmetic", { input0: scan, expression: "a % 16 == 1" });
  const inClusters = run("ComputeConnectedComponents", { input0 }).outClusters;
  assert(inClusters.size() > 10);
  assertClose(imageFrom("ConnectedComponentsToImage", { inClusters }).data, theirs.ranks, 0);
  for (const dataType of VOXEL_TYPES) {
    const doubles = imageOn(GRIDS.even, [19, 5, 6, 2, 7], series);
    const input0 = imageFrom("Arithmetic", { input0: doubles, setDataType: true, dataType });
    const axes = { input0, sigma: 1.3, yDim: false, cDim: true, tDim: true, smoothShortAxes: true };
    check(
      "series",
      "GaussSmoothing",
      axes,
      { float: 1e-4, double: 1e-12 }[dataType as string] ?? 0.5001,
    );
  }
  assert.throws(
    () => run("OtsuThreshold", { input0: imageOn(GRIDS.even, [2], [3, NaN]) }),
    /only the value 3/,
  );
});

Deno.test("results do not depend on the number of threads", () => {
  const slab = whole.with({ data: whole.getTile([0, 0, 70], [nx, ny, 23]), extent: [nx, ny, 23] });
  const mask = imageFrom("Threshold", { input0: slab, threshold: 150 });
  const results = () => [
    imageFrom("CleanMask", { input0: mask, openRadius: 1, keepLargest: 1, closeRadius: 3 }),
    imageFrom("DistanceMap", { input0: mask, signed: true }),
    imageFrom("GaussSmoothing", { input0: slab, sigma: 2, useFloatOutput: true }),
    imageFrom("Morphology", { input0: slab, kernelZ: 3, makeSpherical: true }),
    imageFrom("Convolution", { input0: slab }),
    imageFrom("Arithmetic", { input0: slab, input1: mask, expression: "a * a + b" }),
  ];
  const alone = withThreads(1, results);
  withThreads(3, results).forEach(({ data }, i) => assert.deepEqual(data, alone[i].data));
});
