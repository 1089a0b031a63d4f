import assert from "node:assert/strict";
import { Matrix, PagedImage, runModule, Vector, WEM } from "../../../mod.ts";
import { uprightBunny } from "../../../notebooks/specimens.ts";
import { box, cubeAt, insideOut, joined, soupOf } from "../../geometry/wem/solids.ts";
import { assertClose } from "../../support/assert.ts";
import { runPython } from "../../support/python.ts";
import { moved, run } from "../alignment/support.ts";
import { ball, sheet, torus, turn, valuesOf } from "./support.ts";

const KINDS = ["Mean", "Gaussian", "Maximum", "Minimum"];
const curvatures = (inWEM, radius = 0) => {
  const { outWEM } = run("WEMCurvature", { inWEM, radius });
  return KINDS.map((kind) => valuesOf(outWEM, `${kind} curvature`));
};
const reversed = (inWEM) => runModule("WEMModify", { inWEM, mirrorFaces: true }).outWEM;

Deno.test("a ball has the curvature of its radius, whatever its size, place or winding", () => {
  for (const [radius, offset] of [[10, 0], [1e-6, 0], [10, 1e6]]) {
    const inWEM = moved(ball(radius), Matrix.translation([offset, 0, 0]));
    for (const wem of [inWEM, reversed(inWEM)]) {
      for (const [i, values] of curvatures(wem).entries()) {
        assert(
          values.every((value) =>
            Math.abs(value * radius ** (i === 1 ? 2 : 1) - 1) < (i < 2 ? 0.01 : 0.05)
          ),
          KINDS[i],
        );
      }
    }
  }
});

Deno.test("a torus has its closed-form curvatures, across its seams too", () => {
  const inWEM = torus(10, 3),
    around = Vector.rows(inWEM).map(([x, y]) => (Math.hypot(x, y) - 10) / 3 / Math.hypot(x, y));
  const [mean, gaussian, maximum, minimum] = curvatures(inWEM);
  assertClose(mean, around.map((k) => (k + 1 / 3) / 2), 2e-3);
  assertClose(gaussian, around.map((k) => k / 3), 1e-3);
  assertClose(maximum, around.map(() => 1 / 3), 3e-3);
  assertClose(minimum, around, 3e-3);
});

Deno.test("a radius takes the steps out of a ball of voxels", () => {
  const data = new Uint8Array(32 ** 3).map((_, i) =>
    +(Math.hypot(i % 32 - 15.7, (i >> 5) % 32 - 15.6, (i >> 10) - 15.5) < 12)
  );
  const { outWEM } = runModule("WEMIsoSurface", {
    input0: PagedImage.from({ data, extent: [32, 32, 32] }),
    isoMinValue: 0.5,
  });
  const [[rough], [smooth]] = [0, 6].map((radius) => curvatures(outWEM, radius));
  assert(Math.max(...rough) > 0.5 && smooth.every((value) => Math.abs(12 * value - 1) < 0.25));
});

Deno.test("curvature is NaN on a boundary, and with a warning at faulty faces", () => {
  const [mean, gaussian] = curvatures(sheet(32, 2, (u, v) => [...turn(u), v]));
  assertClose([mean[40], gaussian[40]], [0.5, 0], 2e-3);
  assert.deepEqual([mean[3], gaussian[3]], [NaN, NaN]);
  const cube = cubeAt(1);
  cube.faces[0].reverse();
  assert.match(run("WEMCurvature", { inWEM: WEM.from(cube) }).log, /4 nodes lie at faulty faces/);
});

Deno.test("the bunny's curvature and thickness agree with VTK and trimesh", async () => {
  const inWEM = await uprightBunny();
  const theirs = await runPython(
    `
    import numpy as np, trimesh
    from vtkmodules.util.numpy_support import numpy_to_vtk
    from vtkmodules.vtkCommonCore import reference, vtkPoints
    from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData, vtkStaticCellLocator
    mesh = trimesh.Trimesh(np.reshape(data["positions"], (-1, 3)), np.reshape(data["indices"], (-1, 3)), process=False)
    bends = mesh.face_adjacency_angles * np.where(mesh.face_adjacency_convex, 1, -1)
    ends = mesh.face_adjacency_edges
    amounts = bends * np.linalg.norm(np.subtract(*mesh.vertices[ends.T]), axis=1) / 4
    poly, points, cells, locator = vtkPolyData(), vtkPoints(), vtkCellArray(), vtkStaticCellLocator()
    points.SetData(numpy_to_vtk(mesh.vertices, deep=True))
    for face in mesh.faces: cells.InsertNextCell(3, face)
    poly.SetPoints(points); poly.SetPolys(cells); locator.SetDataSet(poly); locator.BuildLocator()
    def through(p, n):
        hit = [0.0] * 3
        locator.IntersectWithLine(p - 1e-3 * n, p - 300 * n, 0, reference(0.0), hit, [0.0] * 3, reference(0))
        return np.linalg.norm(hit - p)
    result = {
        "ratios": mesh.vertex_defects / np.bincount(ends.ravel(), np.repeat(amounts, 2)),
        "thickness": [float(through(p, n)) for p, n in zip(mesh.vertices, mesh.vertex_normals)],
    }`,
    inWEM.toTriangles(),
  );
  // Each tool has its own area for a node, which the ratio of the two curvatures is free of.
  const [mean, gaussian] = curvatures(inWEM);
  assertClose(
    mean.map((value, i) => Math.atan(gaussian[i] / value)),
    theirs.ratios.map(Math.atan),
    1e-5,
  );
  assertClose(valuesOf(run("WEMThickness", { inWEM }).outWEM, "Thickness"), theirs.thickness, 1e-4);
});

Deno.test("thickness is a shell's wall and a torus's tube, however they are wound", () => {
  const shell = WEM.from([ball(10), reversed(ball(8))].map((wem) => wem.toTriangles()));
  for (const inWEM of [shell, reversed(shell)]) {
    const { meanThickness, minThickness, maxThickness, log } = run("WEMThickness", { inWEM });
    assertClose([meanThickness, minThickness, maxThickness], [2, 2, 2], 0.01);
    assert.equal(log, "");
  }
  assertClose(run("WEMThickness", { inWEM: torus(10, 3) }).meanThickness, 6, 0.01);
  const soup = WEM.from(soupOf(cubeAt(1)));
  assertClose(
    valuesOf(run("WEMThickness", { inWEM: soup }).outWEM, "Thickness"),
    new Array(24).fill(Math.sqrt(3)),
    1e-9,
  );
});

Deno.test("thickness is right or NaN where faces are turned or stuck on", () => {
  const { positions, indices } = ball(1).toTriangles();
  const faces = Array.from(
    { length: indices.length / 3 },
    (_, i) => [...indices.slice(3 * i, 3 * i + 3)],
  );
  const [a, b] = faces[0], tip = positions.slice(3 * a, 3 * a + 3).map((x) => 1.3 * x);
  for (
    const mesh of [
      { positions, faces: faces.map((face, i) => i % 7 ? face : face.toReversed()) },
      { positions: [...positions, ...tip], faces: [...faces, [a, b, positions.length / 3]] },
    ]
  ) {
    const { minThickness, maxThickness, log } = run("WEMThickness", { inWEM: WEM.from(mesh) });
    assertClose([minThickness, maxThickness], [2, 2], 0.01);
    assert.match(log, /faulty faces.*WEMPurge/);
  }
});

Deno.test("faces without area, and nodes without faces, are named", () => {
  const positions = [[0, 0, 0], [0, 0, 1], [0, 0, 2]];
  assert.throws(
    () => run("WEMRemesh", { inWEM: WEM.from({ positions, faces: [[0, 1, 2]] }) }),
    /have no area/,
  );
  assert.match(
    run("WEMDemergePatches", { inWEM: WEM.from({ positions, faces: [] }) }).log,
    /has no faces/,
  );
});

Deno.test("thickness to a second surface is by the nearest point, or along the normal", () => {
  const inWEM = sheet(2, 1, (u, v) => [u, v, 0]),
    inWEM2 = sheet(1, 1, (u, v) => [10 * u - 5, 10 * v - 5, 10 * u - 2]);
  const gaps = (alongNormals) =>
    valuesOf(run("WEMThickness", { inWEM, inWEM2, alongNormals }).outWEM, "Thickness").slice(0, 3);
  assertClose(gaps(true), [3, 3.5, 4]);
  assertClose(gaps(false), [3, 3.5, 4].map((height) => height / Math.SQRT2));
  const { meanThickness, minThickness, log } = run("WEMThickness", { inWEM });
  assert.deepEqual([meanThickness, minThickness], [NaN, NaN]);
  assert.match(log, /6 nodes found no other side/);
});

Deno.test("pieces come largest first with their values, and small ones can be dropped", () => {
  const roof = { positions: [[9, 0, 0], [9, 1, 0], [9, 0, 1], [7, 7, 7]], faces: [[0, 1, 2]] };
  const solid = joined(roof, soupOf(cubeAt(2)), insideOut(box([1, 1, 1], [4, 0, 0])));
  const inWEM = WEM.from({
    ...solid,
    label: "bone",
    valueLists: { x: solid.positions.map(([x]) => x) },
  });
  const split = (values = {}) => run("WEMDemergePatches", { inWEM, ...values });
  const { outWEM, numPieces } = split();
  assert.deepEqual(
    outWEM.patches.map((p) => [p.getId(), p.getLabel(), p.getArea(), p.getNumNodes()]),
    [[0, "bone", 24, 24], [1, "bone", 6, 8], [2, "bone", 0.5, 3]],
  );
  for (const patch of outWEM.patches) {
    assertClose(
      patch.getPrimitiveValueList("x").values,
      Vector.rows(patch).map(([x]) => x),
    );
  }
  assert.deepEqual([
    numPieces,
    split({ limit: 10 }).outWEM.getArea(),
    split({ keepLargest: 1 }).outWEM.getArea(),
  ], [3, 30, 24]);
  assert.match(split({ limit: 60 }).log, /None of the 3 pieces/);
});
