import assert from "node:assert/strict";
import { assertRefused, read, rows } from "./support.ts";

const COLUMNS = "# columns = id,x,y,z,ow,ox,oy,oz,vis,sel,lock,label,desc,associatedNodeID\n";
const point = (label: string, rest = "") =>
  `node_0,1,2,3,0,0,0,1,1,1,0,${label},note,volume${rest}\n`;
const fcsv = (space: string, points = point("AC")) =>
  `# Markups fiducial file version = 4.11\n# CoordinateSystem = ${space}\n${COLUMNS}${points}`;
const [AS_LPS, AS_RAS] = [[["AC", 1, 2, 3]], [["AC", -1, -2, 3]]];

Deno.test("an fcsv is in the space it declares, by name or number, and else in LPS", () => {
  for (const space of ["LPS", "1"]) assert.deepEqual(rows(fcsv(space)), AS_LPS);
  for (const space of ["RAS", "0", "RAS,,,,"]) assert.deepEqual(rows(fcsv(space)), AS_RAS);
  assert.deepEqual(rows(COLUMNS + point("AC")), AS_LPS);
  assert.deepEqual(rows(COLUMNS + point("AC"), { space: "RAS" }), AS_RAS);
  assert.deepEqual(rows(point("AC"), {}, ".fcsv"), AS_LPS);
  assert.deepEqual(rows("name,x,y,z\nAC,1,2,3", {}, ".fcsv"), AS_LPS, "content decides");
  assertRefused(fcsv("2"), /line 2: The coordinate system must be LPS or RAS/);
});

Deno.test("an fcsv of Slicer 5 has two cells more than its header", () => {
  assert.deepEqual(rows(fcsv("LPS", point("AC", ",2,0") + point("unplaced", ",0,0"))), AS_LPS);
  assert.deepEqual(rows(fcsv("LPS", point('"a, ""b"""'))), [['a, "b"', 1, 2, 3]]);
  assertRefused(fcsv("LPS", point("a, b")), /line 4: .*needs quotes/);
  assertRefused(fcsv("LPS", point("AC") + "node_1,1,2,3.1"), /line 5: .*only 4/);
});

Deno.test("an fcsv of Slicer 3 has the label first, and states its count", () => {
  const old = (count: number) =>
    `# Fiducial List file a.fcsv\n# numPoints = ${count}\n# color = 1,1,1\nAC,1,2,3,1,1\n`;
  assert.deepEqual(rows(old(1)), AS_RAS);
  assertRefused(old(2), /line 2: numPoints is 2, but there are 1/);
});

const markups = (...list: object[]) => JSON.stringify({ markups: list }, null, 1);
const AC = { label: "AC", position: [1, 2, 3] };

Deno.test("mrk.json gives the placed points of all markups, each in its own space and unit", () => {
  const text = markups(
    { controlPoints: [AC, { label: "unplaced", position: "", positionStatus: "undefined" }] },
    { coordinateSystem: "RAS", controlPoints: [{ ...AC, id: "7" }] },
    { coordinateUnits: ["um", "UCUM", "micrometer"], controlPoints: [AC] },
    { type: "ROI" },
  );
  assert.deepEqual(rows(text), [...AS_LPS, ...AS_RAS, ["AC", 0.001, 0.002, 0.003]]);
  assert.deepEqual(read(text).getMarkers().map(({ type, id }) => [type, id]), [[0, 8], [1, 7], [
    2,
    9,
  ]]);
});

Deno.test("damaged and hostile JSON is refused", () => {
  const sound = markups({ controlPoints: [AC] });
  assertRefused(
    markups({ controlPoints: [AC, { position: [1, null, 3] }] }),
    /line 14: Control point 1 of markup 0: position/,
  );
  assertRefused(sound.replace("2,", "NaN,"), /line 9: The JSON is malformed/);
  assertRefused(sound.replace("2,", "1e999,"), /finite/);
  assertRefused(sound.slice(0, 60), /line 6: .*cut short/);
  assertRefused(`// note\n${sound}`, /line 1: The JSON is malformed/);
  assertRefused(`{"markups":${"[".repeat(1e5)}`, /nested deeper than the limit of 100/);
  assertRefused('{"points": []}', /needs "markups"/);
  assertRefused(markups({ ControlPoints: [AC] }), /"ControlPoints" instead/);
  assertRefused(markups({ coordinateSystem: "IJK" }), /LPS or RAS/);
  assertRefused(markups({ coordinateUnits: "px" }), /no known unit/);
});
