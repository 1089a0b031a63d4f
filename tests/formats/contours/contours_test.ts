import assert from "node:assert/strict";
import { loadContours, parseContours } from "../../../modules/formats/contours/load_contours.ts";
import { loadAnything } from "../../../modules/formats/load_anything.ts";
import { loadMarkers } from "../../../modules/formats/markers/load_markers.ts";
import { save } from "../../../modules/formats/save.ts";
import { CSOList } from "../../../modules/geometry/contours/cso_list.ts";
import { XMarkerList } from "../../../modules/geometry/markers/marker_list.ts";
import { assertClose } from "../../support/assert.ts";
import { fuzz } from "../../support/fuzz.ts";
import { runPython } from "../../support/python.ts";
import { dicom, IMPLICIT, storage, type Tags } from "../image/dicom_fixture.ts";
import { meshFrom, savedBytes, withWarnings } from "../mesh/support.ts";
import { loadedFrom } from "../support.ts";

const square = (
  size: number,
  z: number,
) => [-size, -size, z, size, -size, z, size, size, z, -size, size, z];
const closed = (contourData: number[], tags: Tags = {}) => ({
  contourType: "CLOSED_PLANAR",
  pointCount: contourData.length / 3,
  contourData,
  ...tags,
});
const structureSet = (contours: Tags[], tags: Tags = {}) =>
  dicom({
    storageClass: storage("481.3"),
    pixels: undefined,
    bits: undefined,
    structures: [{ roiNumber: 7, roiName: "Heart" }, { roiNumber: 2, roiName: "Empty" }, {
      roiNumber: 3,
      roiName: "Heart",
    }],
    roiContours: [
      { roi: 3, contours: [{ contourType: "POINT", pointCount: 1, contourData: [1.5, 2, 3] }] },
      { roi: 7, roiColor: [255, 51, 0], contours },
    ],
    ...tags,
  });
const read = (content: string | Uint8Array) => loadedFrom("a", content, loadContours);
const fuzzContours = (sample: string | Uint8Array) =>
  fuzz(
    sample,
    (bytes) =>
      assert(
        parseContours(bytes).contours.every(({ points }) =>
          points.length >= 3 && points.every(Number.isFinite)
        ),
      ),
  );

Deno.test("a structure set gives a group for each structure, in which holes count", () => {
  const contours = [
    closed(square(5, 0)),
    closed(square(1, 0)),
    closed([...square(2, 3), -2, -2, 3]),
  ];
  for (const file of [structureSet(contours), structureSet(contours, { syntax: IMPLICIT })]) {
    const [heart, empty, point] = read(file).getGroups();
    assert.deepEqual([heart.label, empty.label, point.label], ["Heart", "Empty", "Heart (3)"]);
    assert.deepEqual([
      heart.getArea(),
      heart.getPathPointColor(),
      heart.getCSOAt(2).getNumPathPoints(),
    ], [100 - 4 + 16, [1, 0.2, 0], 4]);
    assert.deepEqual([empty.getNumCSOs(), point.getCSOAt(0).getPathPoints()], [0, [[1.5, 2, 3]]]);
    assert(loadedFrom("a.dcm", file, loadAnything) instanceof CSOList);
    assert.throws(() => read(file.slice(0, -40)), /cut short/);
    fuzzContours(file);
  }
  assert.throws(
    () => read(structureSet([closed(square(1, 0), { pointCount: 5 })])),
    /12 coordinates for 5 points/,
  );
  assert.throws(() => read(dicom()), /no structure set/);
});

const drawn = () =>
  CSOList.from([
    {
      points: square(2, 1),
      label: "rim",
      group: "Valve",
      timePoint: 2,
      valueLists: { depth: [1, 2, 3, 4] },
    },
    { points: [1, 2, 0, 1, 2, 0.1], closed: false, color: [0, 1, 0], width: 3 },
  ], [{ label: "Valve", color: [1, 0, 0] }]);

Deno.test("contours come back from .vtp and .mrk.json", () => {
  const facts = (list: CSOList) =>
    list.getCSOs().map((
      cso,
    ) => [
      cso.getPathPoints(),
      cso.isClosed(),
      cso.getLabel(),
      cso.shownColor,
      cso.getTimePointIndex(),
      cso.getPathPointWidth(),
      cso.groups.map(({ label }) => label),
    ]);
  for (const name of ["a.vtp", "a.mrk.json"]) {
    const [bytes, lost] = withWarnings(() => savedBytes(drawn(), name, { space: "RAS" }));
    const [list, warning] = withWarnings(() => read(bytes));
    assert.deepEqual([facts(list), warning], [facts(drawn()), ""]);
    assert.match(lost, name === "a.vtp" ? /^$/ : /value lists. Save as .vtp/);
    if (name === "a.vtp") {
      assert.deepEqual(list.getCSOs().map((cso) => cso.getValueList("depth")), [
        Float64Array.of(1, 2, 3, 4),
        null,
      ]);
    }
    fuzzContours(bytes);
  }
});

Deno.test("lines go to and from VTK", async () => {
  const path = XMarkerList.from([{ pos: [0, 0, 0], vec: [0, 0, 2], type: 5 }, { pos: [0, 0, 5] }, {
    pos: [0, 5, 5],
  }]);
  const files = [savedBytes(drawn(), "a.vtp"), savedBytes(path, "a.vtp", { space: "RAS" })];
  const [lengths, cut] = await runPython(
    `import vtk
lengths = []
for text in data:
    reader, sizes = vtk.vtkXMLPolyDataReader(), vtk.vtkCellSizeFilter()
    reader.ReadFromInputStringOn()
    reader.SetInputString(text)
    sizes.SetInputConnection(reader.GetOutputPort())
    sizes.Update()
    array = sizes.GetOutput().GetCellData().GetArray("Length")
    lengths += [array.GetValue(i) for i in range(array.GetNumberOfTuples())]
box, cutter, writer = vtk.vtkCylinderSource(), vtk.vtkCutter(), vtk.vtkPolyDataWriter()
box.SetResolution(4)
plane = vtk.vtkPlane()
plane.SetNormal(0, 1, 0)
cutter.SetCutFunction(plane)
cutter.SetInputConnection(box.GetOutputPort())
writer.SetInputConnection(cutter.GetOutputPort())
writer.WriteToOutputStringOn()
writer.Write()
result = [lengths, writer.GetOutputString()]`,
    files.map((bytes) => new TextDecoder().decode(bytes)),
  );
  assertClose(lengths, [16, 0.1, 10], 1e-6);
  assert.deepEqual(loadedFrom("a", files[1], loadMarkers).getMarkers(), path.getMarkers());
  assert.equal(read(cut).getNumCSOs(), 1);
  assertClose(read(cut).getArea(), 0.5, 1e-6);
  assertClose(
    withWarnings(() => loadedFrom("a", cut, loadMarkers))[0].getLength(),
    2 * Math.SQRT2,
    1e-6,
  );
  assert.throws(
    () => meshFrom("a", cut),
    /Read it with loadContours, or as a path with loadMarkers/,
  );
  fuzzContours(cut);
});

Deno.test("a path is saved as a curve for Slicer on request", () => {
  const path = XMarkerList.from([[0, 0, 0], [3, 0, 0], [3, 4, 0]]);
  for (const [markup, length] of [["curve", 7], ["closedCurve", 12]] as const) {
    const [list, warning] = withWarnings(() => read(savedBytes(path, "a.mrk.json", { markup })));
    assert.equal(list.getLength(), length);
    assert.match(warning, /straight lines/);
  }
  assert.throws(() => save(path, "a.csv", { markup: "curve" }), /A curve is saved as/);
  assert.throws(() => read(savedBytes(path, "a.mrk.json")), /no curves. Read it with loadMarkers/);
});
