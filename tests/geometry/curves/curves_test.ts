import assert from "node:assert/strict";
import { CurveList } from "../../../modules/geometry/curves/curves.ts";

Deno.test("a curve copies its values, and counts x from 0 by default", () => {
  const y = [5, NaN, 7];
  const curves = CurveList.from([{ y, title: "depth" }]);
  y[0] = 0;
  const curve = curves.getCurveData(0);
  assert.deepEqual([curve.getXValues(), curve.getYValues()], [[0, 1, 2], [5, NaN, 7]]);
  assert.deepEqual([curves.getNumCurves(), curve.getPoints(), curve.getTitle()], [1, 3, "depth"]);
  assert.deepEqual([...CurveList.from(curves)], [curve]);
});

Deno.test("a wrong curve is refused with the cause", () => {
  assert.throws(() => CurveList.from([{ x: [1], y: [1, 2] }]), /1 x values for 2 y values/);
  assert.throws(() => CurveList.from([{ y: [1, "2"] } as never]), /"2" at 1/);
  assert.throws(() => CurveList.from([{ y: [], titel: "" } as never]), /Did you mean "title"/);
  assert.throws(() => CurveList.from([{ y: [], title: 5 } as never]), /title must be a string/);
  assert.throws(() => CurveList.from({ y: [1] } as never), /needs a list of curves/);
  assert.throws(() => CurveList.from([]).getCurveData(0), /there are none/);
});
