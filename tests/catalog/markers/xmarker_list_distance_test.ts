import assert from "node:assert/strict";
import type { CurveList } from "../../../modules/geometry/curves/curves.ts";
import { assertClose } from "../../support/assert.ts";
import { assertFails, list, run } from "./support.ts";

const TYPE = "XMarkerListDistance";
const values = (curves: CurveList) => [...curves].map((curve) => curve.getYValues());

Deno.test("markers are paired by index, and summed up as mean, minimum and maximum", () => {
  const read = run(TYPE, {
    inMarkerList0: list([[0, 0, 0], [3, 4, 12]]),
    inMarkerList1: list([[3, -4, 12], [3, 4, 11]]),
  });
  const curves: CurveList = read("outDistanceCurves");
  assert.deepEqual(values(curves), [[19, 1], [13, 1], [12, 1]]);
  const { xLabel, yLabel } = curves.getCurveData(1);
  assert.deepEqual([curves.getCurveData(1).getTitle(), xLabel, yLabel], [
    "Euclidean distance",
    "Marker index",
    "Distance (mm)",
  ]);
  const summary = (metric: string) =>
    ["", "Min", "Max"].map((kind) => read(`out${metric}Distance${kind}Field`));
  assert.deepEqual(["Manhattan", "Euclidean", "Chebyshev"].map(summary), [[10, 1, 19], [7, 1, 13], [
    6.5,
    1,
    12,
  ]]);
});

Deno.test("each metric has its own closest marker, and the curves follow the first list", () => {
  const read = run(TYPE, {
    inMarkerList0: list([[0, 0, 0], [5, 0, 0]]),
    inMarkerList1: list([[5, 0, 0], [3.2, 3.2, 0], [3, 3, 3]]),
    inAllowDifferentListSizes: true,
    inSelectClosestMarker: true,
  });
  assertClose(values(read("outDistanceCurves")), [[5, 0], [3.2 * Math.SQRT2, 0], [3, 0]]);
});

Deno.test("unequal sizes need both flags, and empty lists are reported", () => {
  const lists = { inMarkerList0: list([0, 0, 0]), inMarkerList1: list([0, 0, 0, 1, 1, 1]) };
  for (const flags of [{}, { inAllowDifferentListSizes: true }, { inSelectClosestMarker: true }]) {
    assertFails(TYPE, { ...lists, ...flags }, "object", /differ in size \(1 and 2/);
  }
  assertFails(TYPE, { ...lists, inMarkerList0: list([]) }, "object", /first marker list is empty/);
  assertFails(TYPE, { ...lists, inMarkerList1: list([]) }, "object", /second marker list is empty/);
});
