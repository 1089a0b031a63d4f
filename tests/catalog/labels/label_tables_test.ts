import assert from "node:assert/strict";
import { loadImage, PagedImage } from "fieldbook";
import { itkGeometry } from "../../../modules/geometry/image/itk_view.ts";
import { scaling } from "../../../modules/math/matrix.ts";
import { brain } from "../../../notebooks/data.ts";
import { awkwardMatrix, imageOf } from "../../geometry/image/grids.ts";
import { assertClose } from "../../support/assert.ts";
import { runPython } from "../../support/python.ts";
import { seededRandom } from "../../support/random.ts";
import { row } from "../image/support.ts";
import { run } from "./support.ts";

const rowsOf = (type: string, input0: PagedImage, input1?: PagedImage, values = {}) =>
  run(type, { input0, input1, ...values }).outTable.rows;
const series = (data: number[], times: number, labels = {}) =>
  PagedImage.from({ data, extent: [data.length / times, 1, 1, 1, times], labels });

Deno.test("LabelStatistics agrees with SimpleITK and NumPy on an atlas and on noise", async () => {
  const random = seededRandom(20), matrix = awkwardMatrix(random, 0), files = await brain();
  const box = {
    modifyX: true,
    modifyY: true,
    modifyZ: true,
    x: 40,
    sx: 70,
    y: 70,
    sy: 100,
    z: 60,
    sz: 80,
  };
  const atlas = run("SubImage", { input0: loadImage(files.atlas), ...box }).output0;
  const pairs: PagedImage[][] = [
    [atlas, run("Reformat", { input0: loadImage(files.scan), input1: atlas }).output0],
    [
      imageOf([21, 9, 8], matrix, () => Math.floor(4 * random()), Uint16Array),
      imageOf([21, 9, 8], matrix, () => random() - 0.3),
    ],
  ];
  const expected = await runPython(
    `
    import numpy as np, SimpleITK as sitk
    result = []
    for case in data:
        labels, values = (np.reshape(case[key], case["size"][2::-1]) for key in ("labels", "values"))
        image = sitk.GetImageFromArray(labels.astype("u2"))
        image.SetOrigin(case["origin"]); image.SetSpacing(case["spacing"]); image.SetDirection(np.ravel(case["direction"]).tolist())
        shapes = sitk.LabelShapeStatisticsImageFilter(); shapes.Execute(image)
        axes = np.array(case["direction"]) * case["spacing"]
        for label in sorted(shapes.GetLabels()):
            own, corner = values[labels == label], np.argwhere(labels == label)[:, ::-1]
            corners = np.concatenate([corner + offset for offset in np.ndindex(2, 2, 2)]) @ axes.T
            result.append([label, shapes.GetNumberOfPixels(label), shapes.GetPhysicalSize(label), *shapes.GetCentroid(label),
                           *np.ptp(corners, axis=0), own.mean(), own.std(ddof=1) if own.size > 1 else -1, own.min(), np.median(own), own.max()])`,
    pairs.map(([labels, values]) => ({
      labels: labels.data,
      values: values.data,
      size: labels.imageExtent(),
      ...itkGeometry(labels),
    })),
  );
  const rows = pairs.flatMap(([labels, values]) => rowsOf("LabelStatistics", labels, values));
  assert(rows.length > 15);
  assertClose(
    rows.map(({ name: _, ...numbers }) =>
      Object.values<number>(numbers).map((v) => Number.isNaN(v) ? -1 : v)
    ),
    expected,
    1e-8,
  );
});

Deno.test("LabelStatistics gives NaN for a label without voxels or values", () => {
  const input0 = series([1, 1, 2, NaN], 1, { 0: "Background", 1: "A", 3: "C" });
  const { outTable, log } = run("LabelStatistics", { input0, input1: row([4, NaN, Infinity, 1]) });
  assert.deepEqual(
    outTable.select("name", "volume", "centerX", "extentX", "mean", "median").rows.map(
      Object.values,
    ),
    [
      ["A", 2, 1, 2, 4, 4],
      ["Label 2", 1, 2.5, 1, NaN, NaN],
      ["C", 0, NaN, NaN, NaN, NaN],
    ],
  );
  assert.match(log, /2 labelled voxels/);
  const empty = run("LabelStatistics", { input0: row([0]) });
  assert.deepEqual([
    empty.outTable.size(),
    empty.outTable.columns.length,
    /no label/.test(empty.log),
  ], [0, 10, true]);
  assert.throws(() => rowsOf("LabelStatistics", input0, row([1])), /Reformat/);
});

Deno.test("LabelStatistics tells time points from layers", () => {
  const brief = (labels: PagedImage, values?: PagedImage) =>
    rowsOf("LabelStatistics", labels, values).map((r: Record<string, number>) =>
      [r.timePoint, r.label, r.voxels, r.mean].join()
    );
  const layers = series([1, 1, 0, 2], 2, { 1: "A", 2: "B" }), changing = series([1, 3, 10, 30], 2);
  assert.deepEqual(brief(layers, row([1, 3])), [",1,2,2", ",2,1,3"]);
  assert.deepEqual(brief(layers, changing), ["0,1,2,2", "0,2,1,3", "1,1,2,20", "1,2,1,30"]);
  assert.deepEqual(brief(series([1, 1, 0, 1], 2, { 1: "A" }), changing), ["0,1,2,2", "1,1,1,30"]);
  assert.throws(
    () => brief(series([1, 1], 2), series([1, 2, 3], 3)),
    /2 time points and input1 has 3/,
  );
});

Deno.test("CompareLabels agrees with SimpleITK's overlap and with densely sampled surfaces", async () => {
  const random = seededRandom(21), spacing = [0.8, 1, 2];
  const blobs = (shift: number) =>
    imageOf(
      [18, 16, 9],
      scaling(spacing),
      ([x, y, z]) =>
        Math.hypot(x - 7 - shift, y - 8, z - 8 + shift) > 6 + random()
          ? 0
          : y + x / 3 < 10 + shift
          ? 1
          : 2,
      Uint8Array,
    );
  const [a, b] = [blobs(0), blobs(1.5)];
  const expected = await runPython(
    `
    import numpy as np, SimpleITK as sitk, trimesh, vtk
    from skimage.measure import marching_cubes
    from vtk.util import numpy_support as ns
    images = [np.reshape(voxels, (9, 16, 18)).astype("u1") for voxels in data]
    overlap = sitk.LabelOverlapMeasuresImageFilter(); overlap.Execute(*map(sitk.GetImageFromArray, images))
    def distances(source, target):
        poly, cells = vtk.vtkPolyData(), vtk.vtkCellArray()
        poly.SetPoints(vtk.vtkPoints()); poly.GetPoints().SetData(ns.numpy_to_vtk(target.vertices, deep=1))
        cells.SetData(3, ns.numpy_to_vtkIdTypeArray(target.faces.ravel(), deep=1)); poly.SetPolys(cells)
        field, found = vtk.vtkImplicitPolyDataDistance(), vtk.vtkDoubleArray()
        field.SetInput(poly)
        points = np.vstack([trimesh.sample.sample_surface(source, 8000, seed=1)[0], source.vertices])
        field.FunctionValue(ns.numpy_to_vtk(points, deep=1), found)
        return abs(ns.vtk_to_numpy(found))
    result = []
    for label in (1, 2):
        meshes = [trimesh.Trimesh(*marching_cubes(np.pad(image == label, 1), 0.5, spacing=(2, 1, 0.8), method="lorensen")[:2]) for image in images]
        both, areas = [distances(*meshes), distances(*meshes[::-1])], [mesh.area for mesh in meshes]
        even = [d[:8000] for d in both]
        result.append(dict(dice=overlap.GetDiceCoefficient(label), jaccard=overlap.GetJaccardCoefficient(label),
            referenceVolume=1.6 * (images[0] == label).sum(), volume=1.6 * (images[1] == label).sum(),
            meanDistance=np.average([d.mean() for d in even], weights=areas), hausdorff=max(d.max() for d in both),
            hausdorff95=max(np.percentile(d, 95) for d in even), surfaceDice=np.average([(d <= 1.1).mean() for d in even], weights=areas)))`,
    [a.data, b.data],
  );
  const rows = rowsOf("CompareLabels", a, b, { tolerance: 1.1 });
  // The tools split ambiguous and skew cells differently.
  const tolerances: Record<string, number> = {
    meanDistance: 0.03,
    hausdorff: 0.1,
    hausdorff95: 0.08,
    surfaceDice: 0.02,
  };
  expected.forEach((scores: Record<string, number>, i: number) => {
    for (const [name, value] of Object.entries(scores)) {
      assertClose(rows[i][name], value, tolerances[name] ?? 1e-9, name);
    }
  });
});

Deno.test("CompareLabels scores a missing label worst, and an equal one best", () => {
  const rows = rowsOf(
    "CompareLabels",
    series([1, 2, 0, 4, 0, 0], 1, { 2: "B" }),
    series([1, 0, 3, 0, 0, 4], 1, { 3: "C" }),
  );
  const worst = [Infinity, Infinity, Infinity, 0];
  assert.deepEqual(rows.slice(0, 3).map(Object.values), [
    [1, "Label 1", 1, 1, 1, 1, 0, 0, 0, 1],
    [2, "B", 0, 0, 1, 0, ...worst],
    [3, "C", 0, 0, 0, 1, ...worst],
  ]);
  assertClose([rows[3].dice, rows[3].hausdorff], [0, 2]);
});

Deno.test("CompareLabels names what makes a comparison meaningless", () => {
  const log = (input0: PagedImage, input1: PagedImage) =>
    run("CompareLabels", { input0, input1 }).log;
  assert.match(log(row([1]), row([255])), /no value in common/);
  assert.match(log(row([0]), row([0])), /Neither image/);
  assert.match(
    log(series([1], 1, { 1: "Liver" }), series([1], 1, { 1: "Spleen" })),
    /"Liver" in input0 but "Spleen"/,
  );
  assert.equal(log(row([1]), row([0])), "");
  assert.throws(
    () => log(row([1]), row([1]).with({ voxelToWorld: scaling([2, 1, 1]) })),
    /Reformat/,
  );
});
