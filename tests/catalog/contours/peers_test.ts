import assert from "node:assert/strict";
import { loadImage, loadWEM, runModule } from "../../../mod.ts";
import { dragon, headMRI } from "../../../notebooks/data.ts";
import { dot, normalize } from "../../../modules/math/vector.ts";
import { assertClose } from "../../support/assert.ts";
import { runPython } from "../../support/python.ts";
import { seededRandom } from "../../support/random.ts";
import { logged, section } from "./support.ts";

Deno.test("cuts of real surfaces and isolines agree with trimesh, VTK and scikit-image", async () => {
  const scan = loadImage(await headMRI()), [width, height, depth] = scan.imageExtent();
  const block = [40, 40, 12],
    corner = [width / 2 - 20, height / 2 - 20, depth / 2 - 6].map(Math.floor);
  const input0 = scan.with({ data: scan.getTile(corner, block), extent: block });
  const level = input0.data.toSorted()[input0.data.length >> 1] + 0.5;
  const closed = runModule("WEMIsoSurface", { input0, isoMinValue: level }).outWEM;
  const meshes = [closed, loadWEM(await dragon(4))], random = seededRandom(8);
  const planes = meshes.map((wem) =>
    Array.from({ length: 5 }, () => {
      const normal = normalize([random() - 0.5, random() - 0.5, random() - 0.5]);
      return [...normal, dot(normal, wem.getCentroid("area"))];
    })
  );
  const slice = scan.with({
    data: input0.data.subarray(0, 1600),
    extent: [40, 40],
    voxelToWorld: undefined,
  });
  const answers = await runPython(
    `
    import numpy as np, trimesh
    from skimage.measure import find_contours
    from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray
    from vtkmodules.vtkCommonCore import vtkPoints
    from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPlane, vtkPlaneCollection, vtkPolyData
    from vtkmodules.vtkFiltersCore import vtkClipPolyData, vtkMassProperties, vtkTriangleFilter
    from vtkmodules.vtkFiltersGeneral import vtkClipClosedSurface

    def measures(source):
        mass, triangles = vtkMassProperties(), vtkTriangleFilter()
        triangles.SetInputConnection(source.GetOutputPort())
        mass.SetInputConnection(triangles.GetOutputPort())
        mass.Update()
        return mass.GetSurfaceArea(), mass.GetVolume()

    result = {"cuts": []}
    for given, planes in zip(data["meshes"], data["planes"]):
        nodes, faces = np.reshape(given["positions"], (-1, 3)), np.array(given["indices"], np.int64)
        mesh = trimesh.Trimesh(nodes, faces.reshape(-1, 3), process=False)
        # The dragon has flaps of two faces back to back, which enclose nothing.
        _, first, count = np.unique(np.sort(mesh.faces), axis=0, return_index=True, return_counts=True)
        mesh.update_faces(first[count % 2 == 1])
        poly, points, cells = vtkPolyData(), vtkPoints(), vtkCellArray()
        points.SetData(numpy_to_vtk(nodes, deep=True))
        cells.SetData(3, numpy_to_vtkIdTypeArray(faces, deep=True))
        poly.SetPoints(points)
        poly.SetPolys(cells)
        for *normal, offset in planes:
            origin = np.array(normal) * offset
            lines = trimesh.intersections.mesh_plane(mesh, normal, origin)
            plane, collection = vtkPlane(origin=origin, normal=normal), vtkPlaneCollection()
            collection.AddItem(plane)
            cut = {"length": np.linalg.norm(lines[:, 0] - lines[:, 1], axis=1).sum()}
            cut["open"] = measures(vtkClipPolyData(input_data=poly, clip_function=plane))[0]
            if given is data["meshes"][0]:
                cut["capped"] = measures(vtkClipClosedSurface(input_data=poly, clipping_planes=collection))
            result["cuts"].append(cut)
    lines = find_contours(np.reshape(data["slice"], (40, 40)).T, data["level"])
    result["isoline"] = np.concatenate(lines) + 0.5
    `,
    { meshes: meshes.map((wem) => wem.toTriangles()), planes, slice: slice.data, level },
  );
  logged(() =>
    planes.flat().forEach((plane, i) => {
      const inWEM = meshes[Math.floor(i / 5)], { length, open, capped } = answers.cuts[i];
      const clip = (cap: boolean) => runModule("WEMClip", { inWEM, plane, cap }).outWEM;
      const contours = section(inWEM, plane);
      assertClose(
        [contours.getLength() / length, clip(false).getArea() / open],
        [1, 1],
        1e-6,
        `plane ${i}`,
      );
      assert(contours.getArea() > 0 && clip(true).isClosed());
      if (!capped) return;
      const solid = clip(true), [area, volume] = capped;
      assertClose(
        [solid.getArea() / area, solid.getVolume() / volume, (open + contours.getArea()) / area],
        [1, 1, 1],
        1e-5,
      );
    })
  );
  const ours = runModule("CSOIsoGenerator", { input0: slice, isoValue: level }).outCSOList.getCSOs()
    .flatMap((cso) => cso.getPathPoints());
  assert(answers.isoline.length > 50);
  for (const [x, y] of answers.isoline) {
    assert(ours.some((p) => Math.hypot(p[0] - x, p[1] - y) <= 1e-3));
  }
});
