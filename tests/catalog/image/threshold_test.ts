import assert from "node:assert/strict";
import { rig, row } from "./support.ts";

const output = (type: string, values: Record<string, unknown>) =>
  rig(type, values).get("output0").data;

Deno.test("Threshold compares as JavaScript does, NaN and infinity included", () => {
  const voxels = [-Infinity, 1, 2, 3, Infinity, NaN];
  const tests: Record<string, (v: number) => boolean> = {
    Less: (v) => v < 2,
    LessEqual: (v) => v <= 2,
    Equal: (v) => v === 2,
    NotEqual: (v) => v !== 2,
    Greater: (v) => v > 2,
    GreaterEqual: (v) => v >= 2,
  };
  for (const [comparisonOperator, test] of Object.entries(tests)) {
    const data = output("Threshold", { input0: row(voxels), threshold: 2, comparisonOperator });
    assert.deepEqual([...data], voxels.map((v) => Number(test(v))), comparisonOperator);
  }
  const floats = { input0: row(Float32Array.of(0.1)), threshold: 0.1, comparisonOperator: "Equal" };
  assert.deepEqual(output("Threshold", floats), Float32Array.of(1));
});

Deno.test("Threshold writes each kind of value, in a type that holds it", () => {
  const input0 = row(Int8Array.of(-100, 20, 100));
  const written = (conditionTrueWriteValue: string, more = {}) =>
    output("Threshold", {
      input0,
      threshold: 50,
      comparisonOperator: "Less",
      conditionTrueWriteValue,
      ...more,
    });
  assert.deepEqual(written("ImgMin"), Int8Array.of(-100, -100, 0));
  assert.deepEqual(
    written("ImgMax", { conditionFalseWriteValue: "ImgMin" }),
    Int8Array.of(100, 100, -100),
  );
  assert.deepEqual(
    written("ImgOrig", { userConditionFalseValue: 1e5 }),
    Int32Array.of(-100, 20, 1e5),
  );
  assert.deepEqual(written("ImgMaxMinusImgOrig"), Int16Array.of(200, 80, 0));
  assert.deepEqual(
    written("UserDef", { userConditionTrueValue: 0.1 }),
    Float64Array.of(0.1, 0.1, 0),
  );
  assert.deepEqual(
    written("UserDef", { threshold: 0.55, relativeThreshold: true }),
    Int8Array.of(1, 0, 0),
  );
  assert.deepEqual(input0.data, Int8Array.of(-100, 20, 100));
});

Deno.test("IntervalThreshold includes both ends, and writes three kinds of value", () => {
  const values = { input0: row([1, 2, 3, 4, 5, NaN]), threshMin: 2, threshMax: 4 };
  const written = (more: object) => [...output("IntervalThreshold", { ...values, ...more })];
  assert.deepEqual(written({ lowerUserValue: 7, innerUserValue: 8, upperUserValue: 9 }), [
    7,
    8,
    8,
    8,
    9,
    7,
  ]);
  const clamp = { lowerType: "IntervalMin", innerType: "ImgOrig", upperType: "IntervalMax" };
  assert.deepEqual(written(clamp), [2, 2, 3, 4, 4, 2]);
  assert.match(rig("IntervalThreshold", { ...values, threshMin: 5 }).failure(), /5 is above .* 4/);
});

Deno.test("IntervalThreshold keeps its two forms of the interval in step", () => {
  const { set, get } = rig("IntervalThreshold", {
    input0: row([1, 2, 3]),
    threshMin: 1,
    threshMax: 2,
  });
  assert.deepEqual([get("threshCenter"), get("threshWidth"), ...get("output0").data], [
    1.5,
    1,
    1,
    1,
    0,
  ]);
  set({ threshCenter: 3, threshWidth: 2 });
  assert.deepEqual([get("threshMin"), get("threshMax"), ...get("output0").data], [2, 4, 0, 1, 1]);
});

Deno.test("a changed range reaches Info and the next threshold, through SetWorldMatrix", () => {
  const stated = { input0: row([-1, 1]), changeMinMax: true, changedMin: -5, changedMax: 50 };
  const mask = rig("IntervalThreshold", stated).get("output0");
  const input0 = rig("SetWorldMatrix", { input0: mask, input1: mask }).get("output0");
  const { get } = rig("Info", { input0 });
  assert.deepEqual([get("minValue"), get("maxValue")], [-5, 50]);
  assert.deepEqual([...output("Threshold", { input0, conditionTrueWriteValue: "ImgMax" })], [
    0,
    50,
  ]);
});
