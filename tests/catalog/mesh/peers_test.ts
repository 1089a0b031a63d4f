import assert from "node:assert/strict";
import { WEM } from "../../../mod.ts";
import { bunny } from "../../../notebooks/data.ts";
import { assertClose } from "../../support/assert.ts";
import { runPython } from "../../support/python.ts";
import { imageOf, moduleWith, nodesOf, run, wemOf } from "./support.ts";

const PEERS = `
  import numpy as np
  from scipy.spatial import cKDTree
  from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy
  from vtkmodules.vtkCommonCore import vtkPoints
  from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkImageData, vtkPolyData
  from vtkmodules.vtkFiltersCore import (
    vtkImplicitPolyDataDistance, vtkMarchingCubes, vtkMassProperties, vtkQuadricDecimation)

  def mesh(given):
    points, cells, result = vtkPoints(), vtkCellArray(), vtkPolyData()
    points.SetData(numpy_to_vtk(np.reshape(given["positions"], (-1, 3)).astype(float), deep=True))
    cells.SetData(3, numpy_to_vtkIdTypeArray(np.array(given["indices"]), deep=True))
    result.SetPoints(points)
    result.SetPolys(cells)
    return result

  def nodes(surface):
    return vtk_to_numpy(surface.GetPoints().GetData()).astype(float)

  def apply(algorithm, source):
    algorithm.SetInputData(source)
    algorithm.Update()
    return algorithm

  def to_surface(source, target):
    distance = vtkImplicitPolyDataDistance()
    distance.SetInput(target)
    return np.array([distance.EvaluateFunction(point) for point in nodes(source)])

  def summary(there, back):
    far = [abs(there), abs(back)]
    return [there.min(), there.max(), there.mean(), np.sqrt((there ** 2).mean()),
      np.concatenate(far).mean(), max(d.max() for d in far), max(np.percentile(d, 95) for d in far)]

  image = vtkImageData()
  image.SetDimensions(24, 20, 16)
  image.SetOrigin(0.5, 0.5, 0.5)
  image.GetPointData().SetScalars(numpy_to_vtk(np.array(data["voxels"]), deep=True))
  cubes = vtkMarchingCubes()
  cubes.SetValue(0, 0.3)
  iso = apply(cubes, image).GetOutput()

  bunny, egg = mesh(data["bunny"]), mesh(data["egg"])
  mass = apply(vtkMassProperties(), bunny)
  decimation = vtkQuadricDecimation()
  decimation.SetTargetReduction(0.8)
  a, b = nodes(bunny), nodes(egg)
  axes = np.linalg.eigh(np.cov(a.T))[1]
  result = {
    "isoGaps": cKDTree(nodes(iso)).query(data["isoNodes"])[0],
    "isoCounts": [iso.GetNumberOfPoints(), iso.GetNumberOfPolys()],
    "isoVolume": apply(vtkMassProperties(), iso).GetVolume(),
    "mass": [mass.GetSurfaceArea(), mass.GetVolume()],
    "extents": np.sort(np.ptp(a @ axes, axis=0)),
    "toNodes": summary(cKDTree(b).query(a)[0], cKDTree(a).query(b)[0]),
    "toSurface": summary(to_surface(bunny, egg), to_surface(egg, bunny)),
    "reductionError": abs(to_surface(bunny, apply(decimation, bunny).GetOutput())).mean(),
  }
`;

const SUMMARY = [
  ...["minimumDistance", "maximumDistance", "meanDistance", "rmsDistance"],
  ...["meanSymmetricDistance", "hausdorffDistance", "hausdorffDistance95"],
];

Deno.test("mesh modules agree with VTK, SciPy and NumPy", async (t) => {
  const input0 = imageOf(
    [24, 20, 16],
    (x, y, z) => 2 - Math.hypot(Math.hypot(x - 12.1, y - 10.2) - 6, z - 8.3 + x / 9 - 1) / 1.5,
  );
  const iso = run("WEMIsoSurface", { input0, isoMinValue: 0.3, useZeroLengthEdgeRemoval: false });
  const inWEM = WEM.from(await bunny());
  const egg = wemOf(run("WEMInitialize", {
    ...{ initModel: "Icosphere", sphereSubdivisionLevel: 2 },
    ...{ initialDeformation: [4, 5, 3], initialPosition: [0, 4, 0] },
  }));
  const peers = await runPython(PEERS, {
    voxels: input0.data,
    isoNodes: nodesOf(iso),
    bunny: inWEM.toTriangles(),
    egg: egg.toTriangles(),
  });

  await t.step("the nodes of an isosurface", () => {
    assert.deepEqual([iso.getNumNodes(), iso.getNumFaces()], peers.isoCounts);
    assert(peers.isoGaps.every((gap: number) => gap < 1e-5));
    assertClose(
      moduleWith("WEMInfo", { inWEM: wemOf(iso) }).get("surfaceVolume") / peers.isoVolume,
      1,
      2e-3,
    );
  });
  await t.step("area, volume and main axes", () => {
    const { get } = moduleWith("WEMInfo", { inWEM });
    assertClose(["surfaceArea", "surfaceVolume"].map(get), peers.mass, 1e-6);
    assertClose(["xExt", "yExt", "zExt"].map(get).sort((a, b) => a - b), peers.extents);
  });
  await t.step("distances to nodes, and signed ones to the surface", () => {
    const { get, set } = moduleWith("WEMSurfaceDistance", { inWEM, inWEM2: egg });
    assertClose(SUMMARY.map(get), peers.toNodes);
    set({
      distanceMode: "NodeToSurface",
      shouldComputeSignedDistances: true,
      negativeWhere: "InsideSecond",
    });
    assertClose(SUMMARY.map(get), peers.toSurface);
  });
  await t.step("the error of a reduction", () => {
    const inWEM2 = moduleWith("WEMReducePolygons", {
      inWEM,
      targetReduction: 80,
      vertexPlacementMode: "Optimal",
    }).wem();
    const error = moduleWith("WEMSurfaceDistance", { inWEM, inWEM2, distanceMode: "NodeToSurface" })
      .get("meanDistance");
    assert(error < 1.1 * peers.reductionError, `${error} against ${peers.reductionError}`);
  });
});
