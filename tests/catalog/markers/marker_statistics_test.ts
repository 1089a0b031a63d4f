import assert from "node:assert/strict";
import { createContext } from "../../../modules/scripting/context.ts";
import { assertClose } from "../../support/assert.ts";
import { assertFails, list, run } from "./support.ts";

const TYPE = "MarkerStatistics";
const POINTS = [[8, 0, 9], [0, 0, 1], [0, 4, 4], [4, 0, 2]];
const ORDER_FIELDS = ["dirMinimum", "dirMedian", "dirQuantilePos", "dirMaximum"];
const SETTINGS = { direction: [0, 0, 5], dirQuantile: 0.6 };

Deno.test("centre and variances are exact, also far from the origin", () => {
  for (const offset of [0, 1e12]) {
    const read = run(TYPE, {
      ...SETTINGS,
      inMarkerList: list(POINTS.flat().map((v) => v + offset)),
    });
    assert.deepEqual(read("centerOfGravity"), [3 + offset, 1 + offset, 4 + offset]);
    assert.deepEqual(["numMarkers", "variance", "stdDev", "dirVariance", "dirStdDev"].map(read), [
      4,
      23.5,
      Math.sqrt(23.5),
      9.5,
      Math.sqrt(9.5),
    ]);
  }
});

Deno.test("order statistics are markers, or their projections onto an axis", () => {
  const positions = (values: object) =>
    ORDER_FIELDS.map(run(TYPE, { ...SETTINGS, inMarkerList: list(POINTS), ...values }));
  assert.deepEqual(positions({}), [[0, 0, 1], [2, 2, 3], [0, 4, 4], [8, 0, 9]]);
  assertClose(positions({ projectionAxis: "Mean" }), [1, 3, 4, 9].map((z) => [3, 1, z]));
  assertClose(positions({ projectionAxis: "Median" }), [1, 3, 4, 9].map((z) => [2, 2, z]));
  assert.deepEqual(positions({ inMarkerList: list(POINTS.slice(1)) })[1], [4, 0, 2]);
  for (const off of [{ enableOrderStats: false }, { direction: [0, 0, 0] }]) {
    assert.deepEqual(positions(off).flat(), new Array(12).fill(NaN));
  }
});

Deno.test("a spread that does not exist is NaN", () => {
  const spreads = (values: Record<string, unknown>) =>
    ["variance", "stdDev", "dirVariance", "dirStdDev"].map(run(TYPE, values));
  assert.deepEqual(spreads({ inMarkerList: list([1, 2, 3]), direction: [1, 0, 0] }), [
    NaN,
    NaN,
    NaN,
    NaN,
  ]);
  assert.deepEqual(spreads({ inMarkerList: list([0, 0, 0, 4, 0, 0]) }), [4, 2, NaN, NaN]);
});

Deno.test("the update mode says what an edit of the list does", () => {
  for (
    const [mode, count, upToDate] of [["AutoUpdate", 5, true], ["AutoClear", 0, false], [
      "Off",
      4,
      false,
    ]] as const
  ) {
    const [module, markers] = [createContext().addModule(TYPE), list(POINTS)];
    const shown = () => [module.field("numMarkers").value, module.field("upToDate").value];
    module.field("inMarkerList").setObject(markers);
    module.field("updateMode").value = mode;
    markers.add([0, 0, 0]);
    assert.deepEqual(shown(), [count, upToDate], mode);
    module.field("update").touch();
    assert.deepEqual(shown(), [5, true], mode);
  }
});

Deno.test("MarkerStatistics reports an empty list", () => {
  assertFails(TYPE, { inMarkerList: list([]) }, "object", /empty/);
});
