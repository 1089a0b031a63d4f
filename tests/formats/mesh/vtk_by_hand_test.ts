import assert from "node:assert/strict";
import { bytesOf, facesOf, listsOf, meshFrom, packed } from "./support.ts";

const LEGACY = `# vtk DataFile Version 2.0\n\nascii\ndataset polydata\npoints 4 float\n0 0 0 1 0 0
0 1 0 1 1 0\npolygons 1 4\n3 0 1 2\npoint_data 4\nscalars id int\nlookup_table mine\n1 2 3 4
lookup_table mine 1\n0 0 0 1\ncell_data 1\nscalars id float 1\n5\ncolor_scalars paint 3\n1 0 0.2\n`;

Deno.test("legacy VTK is read in lower case, without a title and with lookup tables", () => {
  assert.deepEqual(listsOf(meshFrom("a", LEGACY).patches[0]), {
    "node id": [1, 2, 3, 4],
    "face id (2)": [5],
    "face red": [255],
    "face green": [0],
    "face blue": [51],
  });
});

const grid = (type: number) =>
  LEGACY.replace("polydata", "unstructured_grid").replace(
    "polygons 1 4\n3 0 1 2",
    `cells 1 5\n4 0 1 2 3\ncell_types 1\n${type}`,
  );

Deno.test("a pixel of an unstructured grid becomes a quad", () => {
  assert.deepEqual(facesOf(meshFrom("a", grid(8)).patches[0]), [[0, 1, 3, 2]]);
});

Deno.test("a broken legacy VTK file is refused with its line", () => {
  const refused = (file: string, message: RegExp) =>
    assert.throws(() => meshFrom("a.vtk", file), message);
  refused(grid(24), /line 10: Cell 0 has type 24, a curved cell/);
  refused(grid(12), /Cell 0 is a hexahedron, but has 4 nodes/);
  refused(LEGACY.replace("polydata", "structured_points"), /line 4: .* Read it with loadImage/);
  refused(LEGACY.replace("polydata", "structured_grid"), /line 4: Expected a surface/);
  refused(LEGACY.replace("points 4", "points 1000000000"), /line 5: The file is too short/);
  refused(LEGACY.replace("3 0 1 2", "3 0 1 4"), /line 8: Face 0 names node 4/);
  refused(LEGACY.replace("3 0 1 2", "4 0 1 2"), /line 8: Cell 0 does not fit/);
  refused(LEGACY.replace("1 1 0", "1 nan 0"), /line 5: Node 3 has the coordinate NaN/);
});

const piece = (points: string, count = 3) =>
  `<Piece NumberOfPoints="${count}" NumberOfPolys="1">
<Points><DataArray type="Float32" NumberOfComponents="3" ${points}</DataArray></Points><Polys>
<DataArray type="Int32" Name="offsets" format="ascii">3</DataArray>
<DataArray type="Int32" Name="connectivity" format="ascii">0 <!-- 7 --> 1 2</DataArray></Polys></Piece>`;
const vtp = (pieces: string, attributes = "") =>
  `<VTKFile type="PolyData" ${attributes}><PolyData>${pieces}</PolyData></VTKFile>`;
const POINTS = [0, 0, 0, 1, 0, 0, 0, 1, 0], TEXT = `format="ascii">${POINTS.join(" ")}`;

Deno.test("VTP pieces become patches, and base64 may be padded after its header or wrapped", () => {
  const size = packed("Uint32", [36]), data = packed("Float32", POINTS);
  const spellings = [
    size.toBase64() + data.toBase64(),
    bytesOf(size, data).toBase64().replace(/.{10}/g, "$&\n "),
  ];
  const { patches } = meshFrom(
    "a",
    vtp(spellings.map((text) => piece(`format="binary">${text}`)).join("")),
  );
  assert.deepEqual(patches.map((patch) => [...patch.positions]), [POINTS, POINTS]);
});

Deno.test("a broken or hostile VTP file is refused before anything large is allocated", () => {
  const refused = (file: string, message: RegExp) =>
    assert.throws(() => meshFrom("a.vtp", file), message);
  const blocks = (...sizes: number[]) =>
    `format="binary">${packed("Uint32", sizes).toBase64()}AAAA`;
  refused(vtp(piece(TEXT, 1e9)), /line 2: .* holds 9 numbers, not 3000000000/);
  refused(
    vtp(piece(blocks(1, 1.2e9, 0, 3), 1e8), 'compressor="vtkZLibDataCompressor"'),
    /decompression bomb/,
  );
  refused(
    vtp(piece(blocks(1, 36, 0, 3)), 'compressor="vtkLZMADataCompressor"'),
    /LZMA.* not supported/,
  );
  refused(`<!DOCTYPE a [<!ENTITY b "c">]>${vtp(piece(TEXT))}`, /line 1: .* entities/);
  refused(vtp("<a>".repeat(200) + "</a>".repeat(200)), /nested deeper than the limit of 100/);
  refused(
    '<VTKFile type="ImageData"><ImageData/></VTKFile>',
    /This is an image. Read it with loadImage/,
  );
});
