import assert from "node:assert/strict";
import { chordLengths } from "../../../modules/math/spline.ts";
import { assertClose } from "../../support/assert.ts";
import { assertFails, list, run } from "./support.ts";

const TYPE = "ExtrapolateXMarkersPolynomial";
const onXAxis = (...xs: number[]) => xs.map((x) => [x, 0, 0]);
const BOTH_ENDS = { inNumberOfMarkersToPrepend: 2, inNumberOfMarkersToAppend: 2 };

Deno.test("new markers start 1% out, and go on by the median gap or by 1%", () => {
  const values = {
    ...BOTH_ENDS,
    inMarkerList: list(onXAxis(0, 10, 30, 100)),
    inDegreeOfPolynomial: 1,
  };
  const positions = (inExtrapolatedGrid: string) =>
    run(TYPE, { ...values, inExtrapolatedGrid })("outMarkerList").positions;
  assertClose(positions("Native"), onXAxis(-21, -1, 0, 10, 30, 100, 101, 121));
  assertClose(positions("Uniform"), onXAxis(-2, -1, 0, 10, 30, 100, 101, 102));
});

Deno.test("on a quarter circle the native gaps are those of the input, at each degree", () => {
  const arc = Array.from({ length: 7 }, (_, i) => i * Math.PI / 12)
    .map((angle) => [10 * Math.cos(angle), 10 * Math.sin(angle), 0]);
  const counts = { inNumberOfMarkersToPrepend: 5, inNumberOfMarkersToAppend: 5 };
  for (let inDegreeOfPolynomial = 1; inDegreeOfPolynomial <= 5; inDegreeOfPolynomial++) {
    const read = run(TYPE, { ...counts, inMarkerList: list(arc), inDegreeOfPolynomial });
    const gaps = [...chordLengths(read("outMarkerList").positions)];
    assertClose(
      [...gaps.slice(0, 4), ...gaps.slice(-4)],
      Array(8).fill(20 * Math.sin(Math.PI / 24)),
    );
  }
  const thereAndBack = { ...counts, inMarkerList: list(onXAxis(0, 1, 0)), inDegreeOfPolynomial: 1 };
  assertFails(TYPE, thereAndBack, "object", /leads nowhere/);
});

Deno.test("a polynomial of each degree is found again, also far from the origin", () => {
  for (let degree = 1; degree <= 5; degree++) {
    const at = (t: number) => [1e8 + 50 * t, 1e8 + 30 * (t - 0.3) ** degree, -1e8];
    const points = Array.from({ length: 20 }, (_, i) => at(i / 19));
    const read = run(TYPE, {
      ...BOTH_ENDS,
      inMarkerList: list(points),
      inDegreeOfPolynomial: degree,
      inPointGrid: "Uniform",
      inExtrapolatedGrid: "Uniform",
    });
    assertClose(read("outFittedPoints").positions, points, 1e-7);
    assertClose(read("outMarkerList").positions, [
      at(-0.02),
      at(-0.01),
      ...points,
      at(1.01),
      at(1.02),
    ], 1e-7);
  }
});

Deno.test("only positions are carried over, and repeats do not stall the steps", () => {
  const markers = [0, 0, 0, 100].map((x) => ({
    pos: [x, 0, 0, 0, 3, 0],
    vec: [1, 1, 1],
    type: 2,
    name: "a",
  }));
  const read = run(TYPE, {
    inMarkerList: list(markers),
    inDegreeOfPolynomial: 1,
    inNumberOfMarkersToAppend: 2,
  });
  const result = read("outMarkerList");
  assertClose(result.getMarker(5).pos, [201, 0, 0, 0, 3, 0]);
  const { vec, type, name } = result.getMarker(0);
  assert.deepEqual([vec, type, name], [[0, 0, 0], 0, ""]);
});

Deno.test("too few markers for the degree are reported", () => {
  const fails = (xs: number[], message: RegExp) =>
    assertFails(TYPE, { inMarkerList: list(onXAxis(...xs)) }, "object", message);
  fails([], /empty/);
  fails([0, 1], /degree 2 needs 3 markers, got 2/);
  fails([0, 0, 1, 1], /needs 3 markers that differ/);
  fails([1, 1, 1], /same position/);
  assertFails(
    TYPE,
    { inMarkerList: list(onXAxis(0, 1, 2)), inNumberOfMarkersToAppend: 1e9 },
    "parameter",
    /limit/,
  );
});
