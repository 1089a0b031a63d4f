import assert from "node:assert/strict";
import { createContext, Matrix, PagedImage, runModule } from "fieldbook";
import { captureLog } from "../support/log.ts";

const imageAt = (x: number) =>
  PagedImage.from({ data: [0, 1, 2, 3], extent: [4], voxelToWorld: Matrix.translation([x, 0, 0]) });

Deno.test("a matrix takes its elements and its columns in any order", () => {
  const diagonal = { a00: 1, a11: 1, a22: 1, a33: 1 }, v3 = [1, 2, 3];
  for (const values of [{ ...diagonal, v3 }, { v3, ...diagonal }]) {
    assert.deepEqual(runModule("ComposeMatrix", values).matrix, Matrix.translation(v3));
  }
});

Deno.test("a given world position stands, even if the field had it already", () => {
  const { voxelPos } = runModule("WorldVoxelConvert", { input0: imageAt(5), worldPos: [0, 0, 0] });
  assert.deepEqual(voxelPos, [-5, 0, 0]);
  const context = createContext();
  for (const x of [1, 3]) {
    const values = { input0: imageAt(x), worldPos: [4, 0, 0] };
    const point = context.addModule("WorldVoxelConvert", "Point", values);
    assert.deepEqual(point.field("voxelPos").value, [4 - x, 0, 0]);
  }
});

Deno.test("two forms of one value bring a warning only if they contradict each other", () => {
  const input0 = imageAt(0);
  const logOf = (type: "Resample3D" | "IntervalThreshold", values: object) =>
    captureLog(() => runModule(type, { input0, ...values })).join();
  assert.match(logOf("Resample3D", { voxelSize: [2, 1, 1], imageSize: [8, 1, 1] }), /one form/);
  assert.match(logOf("IntervalThreshold", { threshMin: 0, threshWidth: 2 }), /one form/);
  assert.equal(logOf("IntervalThreshold", { threshMin: 1, threshMax: 3, threshWidth: 2 }), "");
  assert.equal(logOf("Resample3D", { voxelSize: [2, 1, 1], keep: "Voxel size" }), "");
});
