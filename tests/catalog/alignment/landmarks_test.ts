import assert from "node:assert/strict";
import {
  createContext,
  Matrix,
  PagedImage,
  procrustes,
  runModule,
  Vector,
  WEM,
  XMarkerList,
} from "../../../mod.ts";
import { assertClose } from "../../support/assert.ts";
import { captureLog } from "../../support/log.ts";
import { runPython } from "../../support/python.ts";
import { seededRandom } from "../../support/random.ts";
import { randomPoint, randomPoints, randomPose, run } from "./support.ts";

const list = (points) => XMarkerList.from(points);
const named = (points: Record<string, number[]>) =>
  list(Object.entries(points).map(([name, pos]) => ({ name, pos })));
const align = (moving, fixed, values = {}) =>
  run("AlignMarkers", { inMoving: list(moving), inFixed: list(fixed), ...values });
const CORNERS = [[0, 0, 0], [10, 0, 0], [0, 20, 0], [0, 0, 30]];

Deno.test("AlignMarkers recovers a matrix of its kind, at any place and size", () => {
  const random = seededRandom(1);
  for (let round = 0; round < 60; round++) {
    const mode = ["Rigid", "Similarity", "Affine"][round % 3], size = [1, 1e-6, 1e4, 1][round % 4];
    const stretch =
      { Rigid: 1, Similarity: 0.1 + 3 * random(), Affine: [0.5, 1.2, 2 + random()] }[mode];
    const truth = Matrix.multiply(
      randomPose(random, undefined, 100 * size),
      Matrix.scaling(stretch),
      randomPose(random, 1, 0),
    );
    const far = Matrix.translation([round % 4 === 3 ? 1e6 : 0, 0, 0]);
    const points = Matrix.applyBatch(
      far,
      randomPoints(random, (mode === "Affine" ? 4 : 3) + round % 5, 30 * size),
    );
    const { matrix, rms, outMarkerList, log } = align(points, Matrix.applyBatch(truth, points), {
      mode,
    });
    assertClose(
      matrix.slice(0, 3).flatMap((row) => row.slice(0, 3)),
      truth.slice(0, 3).flatMap((row) => row.slice(0, 3)),
      1e-8,
    );
    assertClose(outMarkerList.positions, Matrix.applyBatch(truth, points), 1e-7 * size);
    assert(rms < 1e-7 * size && log === "");
  }
});

Deno.test("markers pair by name, and those without a partner are reported and still move", () => {
  const moving = named({ a: [0, 0, 0], stray: [5, 5, 5], b: [10, 0, 0], c: [0, 20, 0] });
  const fixed = named({ c: [1, 20, 0], b: [11, 0, 0], other: [9, 9, 9], a: [1, 0, 0] });
  const { matrix, numPairs, outTable, outMarkerList, log } = align(moving, fixed);
  assertClose(matrix.flat(), Matrix.translation([1, 0, 0]).flat(), 1e-12);
  assert.deepEqual([numPairs, outTable.column("name")], [3, ["a", "b", "c"]]);
  assertClose(outMarkerList.getMarker(1).pos.slice(0, 3), [6, 5, 5], 1e-12);
  assert.match(log, /"stray" of inMoving; "other" of inFixed/);
  assert(align(moving, fixed, { pairBy: "Index" }).rms > 1);
  assert(align(moving, moving.positions).rms < 1e-12, "one list without names pairs by index");
});

Deno.test("AlignMarkers refuses what does not settle a matrix", () => {
  const line = [[0, 0, 0], [1, 1, 1], [2, 2, 2], [5, 5, 5]],
    flat = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 0]];
  const cases = [
    [[], [], {}, /at least 3 pairs, got 0/],
    [CORNERS.slice(0, 2), CORNERS.slice(0, 2), {}, /at least 3 pairs, got 2/],
    [CORNERS.slice(0, 3), CORNERS.slice(0, 3), { mode: "Affine" }, /at least 4 pairs/],
    [CORNERS, CORNERS.slice(0, 3), {}, /4 markers and inFixed has 3/],
    [line, CORNERS, {}, /moving points lie on one line/],
    [
      CORNERS,
      Float32Array.from(line.flat(), (v, i) => v * [0.1, 0.37, 0.93][i % 3]),
      {},
      /fixed points lie on one line/,
    ],
    [flat, flat, { mode: "Affine" }, /in one plane/],
    [named({ a: [0, 0, 0] }), named({ b: [0, 0, 0] }), {}, /no name in common/],
    [
      list(CORNERS.map((pos) => ({ pos, name: "F" }))),
      named({ F: [0, 0, 0] }),
      {},
      /the name "F" twice/,
    ],
  ];
  for (const [moving, fixed, values, message] of cases) {
    assert.throws(() => align(moving, fixed, values), message);
  }
});

Deno.test("a mirror image is never reached by reflecting, and is pointed out", () => {
  const mirrored = Matrix.applyBatch(Matrix.scaling([-1, 1, 1]), CORNERS);
  for (const mode of ["Rigid", "Similarity"]) {
    const { matrix: [x, y, z], rms, log } = align(CORNERS, mirrored, { mode });
    assert(Vector.dot(x.slice(0, 3), Vector.cross(y.slice(0, 3), z.slice(0, 3))) > 0 && rms > 1);
    assert.match(log, /mirror image/);
  }
  assert.throws(() => align(CORNERS, mirrored, { mode: "Affine" }), /is a reflection/);
});

Deno.test("the matrix connects to the modules that move meshes, markers and images", () => {
  const net = createContext(), truth = randomPose(seededRandom(2));
  const found = net.addModule("AlignMarkers", "Align", {
    inMoving: list(CORNERS),
    inFixed: list(Matrix.applyBatch(truth, CORNERS)),
  });
  const inWEM = WEM.from({ positions: CORNERS, faces: [[0, 1, 2], [0, 3, 1]] });
  const mesh = net.addModule("WEMModify", "Mesh", {
    inWEM,
    useTransformMatrix: true,
    transformMatrix: found,
  });
  const markers = net.addModule("XMarkerListTransformation", "Markers", {
    inputXMarkerList: list(CORNERS),
    matrix: found,
  });
  const image = net.addModule("TransformWorldMatrix", "Image", {
    input0: PagedImage.from({ data: [1], extent: [1] }),
    transformation: found,
  });
  assertClose(
    mesh.field("outWEM").object().getWEMPatchAt(0).positions,
    Matrix.applyBatch(truth, CORNERS),
    1e-10,
  );
  assertClose(
    markers.field("outputXMarkerList").object().positions,
    Matrix.applyBatch(truth, CORNERS),
    1e-10,
  );
  assertClose(image.field("output0").voxelToWorldMatrix().flat(), truth.flat(), 1e-10);
  found.field("inFixed").setObject(list([]));
  captureLog(() => assert.match(mesh.getStatus().message, /transformMatrix is empty\. Align: /));
});

Deno.test("a warp of affine pairs is that matrix, and keeps what a mesh carries", () => {
  const random = seededRandom(3), points = randomPoints(random, 9);
  const cube = runModule("WEMInitialize").outWEM.getWEMPatchAt(0);
  const inWEM = WEM.from({
    positions: cube.positions,
    faces: cube.faces,
    label: "box",
    valueLists: { n: [1, 2, 3, 4, 5, 6, 7, 8] },
  });
  for (const x of [2, -2]) {
    const truth = Matrix.multiply(randomPose(random), Matrix.scaling([x, 3, 4]));
    const inMarkerList = list([{ pos: [1, 2, 3], vec: [0, 1, 1], name: "tip" }]);
    const { outWEM, outMarkerList, log } = run("ThinPlateWarp", {
      inMoving: list(points),
      inFixed: list(Matrix.applyBatch(truth, points)),
      inWEM,
      inMarkerList,
    });
    const patch = outWEM.getWEMPatchAt(0),
      outward = Vector.subtract(patch.getNodePositionAt(0), outWEM.getCentroid());
    assertClose(outWEM.getVolume(), 24, 1e-8);
    assert(Vector.dot(patch.normals.subarray(0, 3), outward) > 0);
    assert.deepEqual([patch.getLabel(), patch.getPrimitiveValueList("n").values[7], log], [
      "box",
      8,
      "",
    ]);
    assertClose(outMarkerList.getMarker(0).vec, Matrix.applyToDirection(truth, [0, 1, 1]), 1e-7);
  }
});

Deno.test("a warp refuses flat or doubled landmarks, and tells when it folds", () => {
  const warp = (moving, fixed, values = {}) =>
    run("ThinPlateWarp", { inMoving: list(moving), inFixed: list(fixed), ...values });
  const flat = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 0]], doubled = [...CORNERS, [0, 0, 0]];
  assert.throws(() => warp(flat, flat), /in one plane/);
  assert.throws(() => warp(doubled, doubled), /0 and 4 coincide/);
  assert(warp(doubled, doubled, { smoothing: 1 }).rms < 1e-9);
  const [a, b] = [[2, 3, 4], [4, 3, 4]], inMarkerList = list([[3, 3, 4], [0, 0, 100]]);
  assert.match(warp([...CORNERS, a, b], [...CORNERS, b, a], { inMarkerList }).log, /folds/);
});

Deno.test("procrustes finds one shape in many poses, and the one way in which shapes differ", () => {
  const random = seededRandom(4),
    posed = (points, size = 1) =>
      Matrix.applyBatch(Matrix.multiply(randomPose(random), Matrix.scaling(size)), points);
  const same = procrustes([1, 2, 3].map((size) => posed(CORNERS, size)));
  assertClose([...same.distances, same.modes.length], [0, 0, 0, 0], 1e-9);
  assertClose(same.sizes, [1, 2, 3].map((size) => size * Math.sqrt(1050)), 1e-9);
  assertClose(same.mean.getLength(), 2 * list(CORNERS).getLength(), 1e-9);

  // Octahedra that are stretched along x: their tips move by -2, 0 and 2.
  const shapes = [8, 10, 12].map((x) =>
    posed([[x, 0, 0], [-x, 0, 0], [0, 5, 0], [0, -5, 0], [0, 0, 3], [0, 0, -3]])
  );
  const { modes: [mode, ...others], distances, matrices, aligned } = procrustes(shapes, {
    scale: false,
  });
  assertClose([mode.variance, mode.share, others.length], [8, 1, 0], 1e-9);
  assertClose(distances, [Math.sqrt(8), 0, Math.sqrt(8)], 1e-9);
  for (const [i, shape] of shapes.entries()) {
    assertClose(Matrix.applyBatch(matrices[i], shape), aligned[i].positions, 1e-9);
    assertClose(mode.shapeAt(mode.scores[i] / Math.sqrt(8)).positions, aligned[i].positions, 1e-9);
  }
});

Deno.test("procrustes names what it leaves out, a mirrored list and wrong arguments", () => {
  const [a, b, c, d] = CORNERS;
  const lines = captureLog(() => {
    assert.equal(procrustes([named({ a, b, c, d }), named({ c, b, a })]).mean.size(), 3);
    procrustes([CORNERS, CORNERS.map(([x, y, z]) => [-x, y, z])]);
  });
  assert.match(lines.join("\n"), /"d" of list 0\n.*list 1 would fit list 0 far better if mirrored/);
  for (const lists of [[CORNERS], list(CORNERS), undefined]) {
    assert.throws(() => procrustes(lists), /two or more/);
  }
  assert.throws(() => procrustes([CORNERS, CORNERS], { scales: true }), /Did you mean "scale"/);
});

Deno.test("noisy pairs, warps and shape modes agree with scikit-image, SciPy and VTK", async () => {
  const random = seededRandom(5),
    moving = randomPoints(random, 12),
    probes = randomPoints(random, 20);
  const noisy = () =>
    Vector.rows(
      Matrix.applyBatch(
        randomPose(random),
        moving.map((p) => Vector.add(p, randomPoint(random, 3))),
      ),
    );
  const fixed = noisy(), shapes = Array.from({ length: 7 }, noisy);
  const theirs = await runPython(
    `
    import numpy as np
    from scipy.interpolate import RBFInterpolator
    from skimage.transform import EuclideanTransform, SimilarityTransform
    from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
    from vtkmodules.vtkCommonCore import vtkPoints
    from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet, vtkPolyData
    from vtkmodules.vtkFiltersHybrid import vtkProcrustesAlignmentFilter
    a, b, probes, shapes = (np.array(data[key]) for key in ("moving", "fixed", "probes", "shapes"))
    blocks = vtkMultiBlockDataSet()
    for i, shape in enumerate(shapes):
        mesh, points = vtkPolyData(), vtkPoints()
        points.SetData(numpy_to_vtk(shape, deep=True))
        mesh.SetPoints(points)
        blocks.SetBlock(i, mesh)
    gpa = vtkProcrustesAlignmentFilter()
    gpa.GetLandmarkTransform().SetModeToRigidBody()
    gpa.SetInputData(blocks)
    gpa.Update()
    aligned = np.array([vtk_to_numpy(gpa.GetOutput().GetBlock(i).GetPoints().GetData()).ravel() for i in range(len(shapes))])
    result = {
        "Rigid": EuclideanTransform.from_estimate(a, b).params[:3],
        "Similarity": SimilarityTransform.from_estimate(a, b).params[:3],
        "Affine": np.linalg.lstsq(np.c_[a, np.ones(len(a))], b)[0].T,
        "warps": [RBFInterpolator(a, b, kernel="linear", degree=1, smoothing=s)(probes) for s in (0, 20)],
        "distances": np.linalg.norm(aligned - aligned.mean(0), axis=1),
        "variances": np.linalg.eigvalsh(np.cov(aligned.T))[::-1][:6],
    }`,
    { moving, fixed, probes, shapes },
  );
  for (const mode of ["Rigid", "Similarity", "Affine"]) {
    const { matrix, rms, outTable } = align(moving, fixed, { mode });
    assertClose(matrix.slice(0, 3).flat(), theirs[mode].flat(), 1e-9);
    const gaps = moving.map((point, i) => Vector.distance(Matrix.apply(matrix, point), fixed[i]));
    assertClose([rms, ...outTable.column("distance")], [
      Math.hypot(...gaps) / Math.sqrt(12),
      ...gaps,
    ], 1e-9);
  }
  for (const [i, smoothing] of [0, 20].entries()) {
    const { outMarkerList } = run("ThinPlateWarp", {
      inMoving: list(moving),
      inFixed: list(fixed),
      inMarkerList: list(probes),
      smoothing,
    });
    assertClose(outMarkerList.positions, theirs.warps[i].flat(), 1e-8);
  }
  const { distances, modes } = procrustes(shapes, { scale: false });
  assertClose(distances, theirs.distances, 1e-3);
  assertClose(modes.map(({ variance }) => variance), theirs.variances, 1e-2);
});
