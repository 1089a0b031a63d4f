import assert from "node:assert/strict";
import { assertClose } from "../../support/assert.ts";
import { runPython } from "../../support/python.ts";
import { fuzzGeometry, listsOf, meshFrom, withWarnings } from "./support.ts";

Deno.test("a block of volume cells of each kind gives its closed outside", async () => {
  const files = await runPython(`import vtk
result = []
for kind in 10, 11, 12, 13, 14:
    source = vtk.vtkCellTypeSource()
    source.SetCellType(kind)
    source.SetBlocksDimensions(2, 3, 4)
    for writer in vtk.vtkUnstructuredGridWriter(), vtk.vtkXMLUnstructuredGridWriter():
        writer.SetInputConnection(source.GetOutputPort())
        writer.WriteToOutputStringOn()
        writer.Write()
        result.append(writer.GetOutputString())`);
  for (const file of files) {
    const [wem, warning] = withWarnings(() => meshFrom("a", file));
    assertClose([wem.getVolume(), wem.getArea()], [24, 52], 1e-5);
    assert.equal(new Set(wem.patches[0].faces.items).size, wem.getNumNodes());
    assert.match(warning, /Only the outer faces/);
  }
});

Deno.test("cells of either hand face outward, and a listed boundary does not count twice", () => {
  const text = `# vtk DataFile Version 3.0\ntwo\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 5 float
0 0 0 1 0 0 0 1 0 0 0 3 0 0 -3\nCELLS 3 14\n3 0 1 3\n4 0 1 2 3\n4 0 1 2 4\nCELL_TYPES 3\n5 10 10
CELL_DATA 3\nSCALARS part int\n9 1 2`;
  const [wem] = withWarnings(() => meshFrom("a.vtk", text));
  assertClose(wem.getVolume(), 1);
  assert.deepEqual(listsOf(wem.patches[0]), { "face part": [1, 1, 1, 2, 2, 2] });
  fuzzGeometry(text, ".vtk");
});
