import assert from "node:assert/strict";
import { createContext, Matrix, runModule, XMarkerList } from "../../../mod.ts";
import { assertClose } from "../../support/assert.ts";
import { run } from "./support.ts";

const markers = XMarkerList.from([
  { pos: [0, 0, 0], type: 1, name: "a" },
  { pos: [3, 4, 0, 0, 2, 0], type: 2, name: "b", vec: [0, 0, 2] },
  { pos: [6, 8, 0], type: 1, name: "c", vec: [0, 5, 0] },
  { pos: [-1, 0, 0], type: 3, name: "d" },
]);

Deno.test("MatrixArithmetic does each operation", () => {
  const matrixA = [[2, 0, 0, 1], [0, 4, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]],
    matrixB = Matrix.translation([0, 1, 0]);
  const operate = (operation, values = {}) =>
    runModule("MatrixArithmetic", {
      operation,
      matrixA,
      matrixB,
      scalarValue: 2,
      inputVectorD: [3, 4, 5, 1],
      ...values,
    });
  const firstRows = {
    Identity: [2, 0, 0, 1, 0, 4, 0, 0],
    Inverse: [0.5, 0, 0, -0.5, 0, 0.25, 0, 0],
    MoorePenrosePseudoinverse: [0.5, 0, 0, -0.5, 0, 0.25, 0, 0],
    Transpose: [2, 0, 0, 0, 0, 4, 0, 0],
    Negation: [-2, 0, 0, -1, 0, -4, 0, 0],
    Add: [3, 0, 0, 1, 0, 5, 0, 1],
    Multiply: [2, 0, 0, 1, 0, 4, 0, 4],
    Subtract: [1, 0, 0, 1, 0, 3, 0, -1],
    MultiplyWithScalar: [4, 0, 0, 2, 0, 8, 0, 0],
    AddScalar: [4, 2, 2, 3, 2, 6, 2, 2],
  };
  for (const [operation, rows] of Object.entries(firstRows)) {
    assertClose(operate(operation).outputMatrixC.flat().slice(0, 8), rows, 1e-14);
  }
  assert.deepEqual(operate("MultiplyWithVector").outputVectorV, [7, 16, 5, 1]);
  assert.deepEqual(operate("EquationSystemSolver").outputVectorV, [1, 1, 5, 1]);
  const { outputDeterminant, outputTrace, outputSumAbs, outputIsOrthogonal, outputVectorV } =
    operate("Identity");
  assert.deepEqual([
    outputDeterminant,
    outputTrace,
    outputSumAbs,
    outputIsOrthogonal,
    outputVectorV[0],
  ], [8, 8, 9, false, NaN]);
  assert(operate("Identity", { matrixA: Matrix.rotation([1, 2, 3], 1) }).outputIsOrthogonal);
  const flat = { matrixA: Matrix.scaling([2, 0, 1]) };
  assert.throws(() => operate("Inverse", flat), /has no inverse/);
  assertClose(
    operate("MoorePenrosePseudoinverse", flat).outputMatrixC.flat(),
    Matrix.scaling([0.5, 0, 1]).flat(),
    1e-14,
  );
});

Deno.test("XMarkerListFilter keeps what meets all tests, or the rest", () => {
  const filter = (values) => run("XMarkerListFilter", { inXMarkerList: markers, ...values });
  const box = {
    filterPosition: true,
    minValues: [0, 0, 0, 0, 0, 0],
    maxValues: [6, 4, 0, 0, 0, 0],
  };
  const cases = [
    [{ filterType: true, markerTypes: "1, 3" }, "acd"],
    [{ filterName: true, markerName: "b" }, "b"],
    [box, "ab"],
    [{ ...box, filterY: false }, "abc"],
    [{ ...box, filterT: true }, "a"],
    [{ ...box, filterType: true, markerTypes: "1" }, "a"],
    [{ filterVectorLength: true, minVectorLength: 1, maxVectorLength: 2 }, "b"],
    [{ filterVectorLength: true, minVectorLength: 1, useMaxVectorLength: false }, "bc"],
  ];
  const namesOf = (values) => filter(values).outXMarkerList.columns.names.join("");
  for (const [values, names] of cases) {
    assert.equal(namesOf(values), names);
    assert.equal(
      namesOf({ ...values, filterMode: "Exclude" }),
      [..."abcd"].filter((name) => !names.includes(name)).join(""),
    );
  }
  assert.equal(namesOf({ maxNumMarkers: 2, filterMode: "Exclude" }), "ab");
  assert.match(filter({ markerTypes: "1" }).log, /switch filterType/);
  assert.throws(() => filter({ filterType: true, markerTypes: "1-3" }), /whole numbers/);
});

Deno.test("XMarkerAtIndex feeds a point to DistanceFromXMarkerList", () => {
  const net = createContext();
  const pick = net.addModule("XMarkerAtIndex", "Pick", { inputXMarkerList: markers, index: 1 });
  assert.deepEqual([pick.field("position6D").value, pick.field("vector").value], [[
    3,
    4,
    0,
    0,
    2,
    0,
  ], [0, 0, 2]]);
  const others = XMarkerList.from([[3, 4, 7], [3, 4, 2], [3, 4, -2]]);
  const gaps = net.addModule("DistanceFromXMarkerList", "Gaps", {
    inputXMarkerList: others,
    position: pick.field("position6D"),
    calculateDistance: true,
  });
  const read = (names: string) => names.split(" ").map((name) => gaps.field(name).value);
  assert.deepEqual(read("minDistance minSquaredDistance minIndex maxDistance maxIndex"), [
    2,
    4,
    1,
    7,
    0,
  ]);
  others.add([3, 4, 1]);
  assert.deepEqual(read("minDistance minIndex"), [1, 3]);
  assert.throws(() => runModule("XMarkerAtIndex", { inputXMarkerList: markers, index: 4 }), /4/);
  assert.throws(
    () => runModule("DistanceFromXMarkerList", { inputXMarkerList: XMarkerList.from([]) }),
    /empty|no markers/,
  );
});
