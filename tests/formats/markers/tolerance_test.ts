import assert from "node:assert/strict";
import { loadMarkers } from "../../../modules/formats/markers/load_markers.ts";
import { XMarkerList } from "../../../modules/geometry/markers/marker_list.ts";
import { cloudFrom, savedBytes, withWarnings } from "../mesh/support.ts";
import { loadedFrom } from "../support.ts";

function read(text: string, options = {}) {
  const [list, warning] = withWarnings(() =>
    loadedFrom("a", text, (path) => loadMarkers(path, options))
  );
  return { points: [...list.positions], warning, list };
}
const fcsv = (version: string, rest: string) =>
  `# Markups fiducial file version = ${version}\n${rest}`;
const ROW = "1,1,2,3,0,0,0,1,1,1,0,A,,";

Deno.test("an .fcsv that declares no space is in that of its version, with a warning", () => {
  for (
    const [version, points] of [["4.10", [-1, -2, 3]], ["4.11", [1, 2, 3]], ["5.2", [
      1,
      2,
      3,
    ]]] as const
  ) {
    assert.deepEqual(read(fcsv(version, ROW)).points, points);
    assert.match(read(fcsv(version, ROW)).warning, /declares no space.*Set "space"/);
  }
  assert.equal(read(fcsv("5.2", ROW), { space: "RAS" }).warning, "");
});

Deno.test("a carriage return that Slicer kept inside a row does not end it", () => {
  const text = fcsv("5.2", `# CoordinateSystem = LPS\n${ROW}\r,2,0\n${ROW}\r,0,0\n`);
  assert.deepEqual(read(text).points, [1, 2, 3]);
});

Deno.test("a control point without a position is left out by name, unless it claims one", () => {
  const json = (point: object) =>
    JSON.stringify({
      markups: [{ controlPoints: [{ position: [1, 2, 3] }, { label: "B", ...point }] }],
    });
  for (const point of [{}, { position: "", positionStatus: "preview" }]) {
    assert.deepEqual(read(json(point)).points, [1, 2, 3]);
    assert.match(read(json(point)).warning, /1 point\(s\) that have no position: "B"/);
  }
  for (const point of [{ positionStatus: "defined" }, { postion: [1, 2, 3] }]) {
    assert.throws(() => read(json(point)), /Control point 1/);
  }
});

Deno.test("a row that lacks a coordinate is left out by the option that the refusal names", () => {
  for (const cell of ["", "NA", "nan", "#N/A"]) {
    const text = `name,x,y,z\na,1,2,3\nb,4,${cell},6\nc,7,8,9\n`,
      options = { skipInvalidPoints: true };
    assert.throws(() => read(text), /line 3: .* Set "skipInvalidPoints"/);
    assert.deepEqual(read(text, options).points, [1, 2, 3, 7, 8, 9]);
    assert.match(read(text, options).warning, /no position: "b"/);
    assert.deepEqual([...withWarnings(() => cloudFrom("a.csv", text, options))[0].positions], [
      1,
      2,
      3,
      7,
      8,
      9,
    ]);
  }
  assert.throws(() => read("x,y,z\n1,2,3\n4,5x,6", { skipInvalidPoints: true }), /got "5x"/);
});

Deno.test("a unit above a table is not passed over, however it is worded", () => {
  for (
    const title of [
      "UnitPosition\tm",
      "# Units m",
      "# DistanceUnit=m",
      "# LengthUnit: cm",
      "# unit of length: m",
    ]
  ) {
    assert.throws(
      () => read(`${title}\nPositions\n0.01 0.02 0.03\n0.04 0.05 0.06`),
      /unit is ambiguous/,
      title,
    );
  }
  assert.deepEqual(read("# Units mm\n1 2 3").points, [1, 2, 3]);
});

Deno.test("a large table is read in parts, whatever lies across their borders", () => {
  const name = (i: number) => `${"ä".repeat(200)}\n${i}`, count = 22_000;
  const rows = Array.from({ length: count }, (_, i) => `${i},0.5,1,"${name(i)}"\r\n`).join("");
  const { list } = read(`\ufeffx,y,z,name\r\n${rows}`);
  assert.equal(list.size(), count);
  assert(
    list.getMarkers().every((marker, i) =>
      marker.pos[0] === i && marker.name === name(i) && marker.id === i + 1
    ),
  );
  assert.throws(
    () => read(`x,y,z,name\n${rows}1,b,3,c`),
    new RegExp(`line ${2 * count + 2}: y must be`),
  );
});

Deno.test("saving markers names what .fcsv and .vtp do not keep", () => {
  const list = XMarkerList.from([{ pos: [1, 2, 3], vec: [0, 0, 1], type: 2, name: "a" }]);
  const lost = (name: string) => withWarnings(() => savedBytes(list, name))[1];
  assert.match(lost("a.fcsv"), /the vectors and the types/);
  assert.match(lost("a.vtp"), /the names/);
  assert.equal(lost("a.mrk.json"), "");
});
