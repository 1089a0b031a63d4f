/** VTK itself writes what we read here, and reads what we write. */
import assert from "node:assert/strict";
import { loadWEM } from "../../../modules/formats/mesh/load_wem.ts";
import { save } from "../../../modules/formats/save.ts";
import { WEM } from "../../../modules/geometry/wem/wem.ts";
import { assertClose } from "../../support/assert.ts";
import { runPython } from "../../support/python.ts";
import { facesOf, fuzzGeometry, listsOf, richMesh, withWarnings } from "./support.ts";

const PROGRAM = `
import itertools, os
import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkBitArray, vtkPoints, vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData, vtkUnstructuredGrid
from vtkmodules import vtkIOGeometry as geometry, vtkIOLegacy as legacy, vtkIOPLY as ply, vtkIOXML as xml
os.chdir(data["folder"])

def array(name, values, dtype):
    made = numpy_to_vtk(np.array(values, dtype), deep=True)
    made.SetName(name)
    return made

mesh, grid, points = vtkPolyData(), vtkUnstructuredGrid(), vtkPoints()
points.SetData(array("Points", [[i % 2 + 0.5, i // 2, 0.1] for i in range(6)], "f8"))
mesh.SetPoints(points)
grid.SetPoints(points)
for setter, kind, nodes in [(mesh.SetVerts, 1, [0]), (mesh.SetLines, 3, [0, 1]),
                            (mesh.SetPolys, 9, [0, 1, 3, 2]), (mesh.SetStrips, 6, [2, 3, 4, 5])]:
    cells = vtkCellArray()
    cells.InsertNextCell(len(nodes), nodes)
    setter(cells)
    grid.InsertNextCell(kind, len(nodes), nodes)
flags, space, pair = vtkBitArray(), vtkStringArray(), array("pair", [[i, -i - 1] for i in range(6)], "i2")
flags.SetName("flags")
for bit in [1, 0, 0, 1, 1, 0]: flags.InsertNextValue(bit)
space.SetName("SPACE")
for word in ["RAS", "", "long " * 20]: space.InsertNextValue(word)
pair.SetComponentName(1, "second")
pair.GetRange(-1)
for each in [mesh, grid]:
    nodes = each.GetPointData()
    nodes.SetNormals(array("N", [[1, 0, 0]] * 6, "f4"))
    nodes.SetScalars(array("paint", [[255, 0, 51]] * 6, "u1"))
    nodes.SetVectors(array("shift", [[1, 2, 3]] * 6, "f8"))
    for other in [array("wall thickness", [-2 ** 40, 1, 2, 3, 4, 5], "i8"), pair, flags]: nodes.AddArray(other)
    each.GetCellData().SetScalars(array("region", [10, 11, 12, 13], "u2"))
    each.GetFieldData().AddArray(space)

written = []
def write(writer, source, name):
    writer.SetInputData(source)
    writer.SetFileName(name)
    assert writer.Write()
    written.append(name)

for version, binary, source in itertools.product([42, 51], [1, 2], [mesh, grid]):
    writer = legacy.vtkPolyDataWriter() if source is mesh else legacy.vtkUnstructuredGridWriter()
    writer.SetFileVersion(version)
    writer.SetFileType(binary)
    write(writer, source, f"{version}-{binary}-{source.GetClassName()}.vtk")
for options in itertools.product(["Ascii", "Binary", "Appended", "Raw"], ["None", "ZLib", "LZ4"], [32, 64], [0, 1]):
    mode, compressor, header, order = options
    writer = xml.vtkXMLPolyDataWriter()
    getattr(writer, "SetDataModeTo" + mode.replace("Raw", "Appended"))()
    getattr(writer, "SetCompressorTypeTo" + compressor)()
    writer.SetEncodeAppendedData(mode != "Raw")
    writer.SetHeaderType(header)
    writer.SetByteOrder(order)
    writer.SetBlockSize(48)
    write(writer, mesh, "-".join(map(str, options)) + ".vtp")
write(xml.vtkXMLUnstructuredGridWriter(), grid, "grid.vtu")

def read(name):
    reader = {"stl": geometry.vtkSTLReader, "obj": geometry.vtkOBJReader, "glb": geometry.vtkGLTFReader,
              "off": geometry.vtkOFFReader, "ply": ply.vtkPLYReader, "vtp": xml.vtkXMLPolyDataReader}[name[-3:]]()
    reader.SetFileName(name)
    reader.Update()
    output = reader.GetOutput()
    parts = [output] if name[-3:] != "glb" else leaves(output)
    corners = [vtk_to_numpy(part.GetPoints().GetData())[vtk_to_numpy(part.GetPolys().GetConnectivityArray())] for part in parts]
    arrays = lambda of: {of.GetArrayName(i): np.nan_to_num(vtk_to_numpy(of.GetArray(i)), nan=-99).ravel() for i in range(of.GetNumberOfArrays())}
    return {"corners": np.concatenate(corners).ravel(), "faces": sum(part.GetNumberOfPolys() for part in parts),
            "arrays": {**arrays(parts[0].GetPointData()), **arrays(parts[0].GetCellData())}}

def leaves(block):
    if isinstance(block, vtkPolyData): return [block]
    return [leaf for i in range(block.GetNumberOfBlocks()) for leaf in leaves(block.GetBlock(i))]

result = {"written": written, "read": {name: read(name) for name in data["ours"]}}
`;

const OURS = [
  "binary.stl",
  "ascii.stl",
  "binary.ply",
  "ascii.ply",
  "ascii.obj",
  "ascii.off",
  "binary.vtp",
  "ascii.vtp",
  "compressed.vtp",
  "binary.glb",
];

Deno.test("files travel between Fieldbook and VTK", async (t) => {
  const folder = await Deno.makeTempDir(), wem = richMesh();
  try {
    // VTK reads only the OFF that has no colours.
    const plain = new WEM(wem.patches.map((patch) => patch.with({ colors: undefined })));
    for (const name of OURS) {
      save(name.endsWith("off") ? plain : wem, `${folder}/${name}`, {
        encoding: name.split(".")[0] as "ascii",
      });
    }
    const { written, read } = await runPython(PROGRAM, { folder, ours: OURS });

    await t.step("we read each of VTK's encodings", () => {
      assert.equal(written.length, 57);
      for (const name of written) {
        const [{ patches: [patch] }, warnings] = withWarnings(() => loadWEM(`${folder}/${name}`));
        assert.match(warnings, /Left out 1 line/, name);
        assert.deepEqual(facesOf(patch), [[0, 1, 3, 2], [2, 3, 4], [4, 3, 5]], name);
        assert.deepEqual([patch.getNodePositionAt(5), patch.getNodeNormalAt(5)], [[-1.5, -2, 0.1], [
          -1,
          0,
          0,
        ]], name);
        assert.deepEqual([...patch.colors!.subarray(20)], [1, 0, 0.2, 1], name);
        assert.deepEqual(listsOf(patch), {
          "node shift_x": Array(6).fill(-1),
          "node shift_y": Array(6).fill(-2),
          "node shift_z": Array(6).fill(3),
          "node wall thickness": [-(2 ** 40), 1, 2, 3, 4, 5],
          "node pair_0": [0, 1, 2, 3, 4, 5],
          "node pair_1": [-1, -2, -3, -4, -5, -6],
          "node flags": [1, 0, 0, 1, 1, 0],
          "face region": [12, 13, 13],
        }, name);
      }
    });

    await t.step("VTK reads the same corners from each of our files", () => {
      for (const name of OURS) {
        const triangulated = /stl|glb/.test(name);
        const corners = wem.patches.flatMap((patch) =>
          [...triangulated ? patch.triangulation.indices : patch.faces.items].flatMap((node) =>
            patch.getNodePositionAt(node)
          )
        );
        assert.equal(read[name].faces, triangulated ? 7 : 6, name);
        assertClose(read[name].corners, corners, name.endsWith("vtp") ? 0 : 2e-5, name);
      }
    });

    await t.step("VTK finds our colours, normals and value lists", () => {
      for (const name of OURS.filter((name) => /ply|vtp/.test(name))) {
        assert.deepEqual(read[name].arrays.RGBA.slice(12, 16), [51, 102, 153, 255], name);
        assertClose(read[name].arrays.Normals.slice(0, 3), [0.6, 0.8, 0], 1e-7, name);
        if (name.endsWith("ply")) continue;
        assert.deepEqual(read[name].arrays['Größe <mm> & "x"'], [
          0.1,
          -99,
          -1e-300,
          4,
          5,
          -99,
          -99,
          -99,
        ]);
        assert.deepEqual(read[name].arrays["Face Area"], [4, 3.1, 3.2, 3.3, 3.4, -99]);
      }
    });

    await t.step("mutations of VTK's files are read soundly or refused", () => {
      const chosen =
        /^(42-1.*Data|51-2.*Grid|42-2.*Data|(Ascii-None|Binary-ZLib|Appended-None|Raw-LZ4)-32-1)/;
      for (const name of written.filter((name: string) => chosen.test(name))) {
        fuzzGeometry(Deno.readFileSync(`${folder}/${name}`), name.slice(-4));
      }
    });
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});
