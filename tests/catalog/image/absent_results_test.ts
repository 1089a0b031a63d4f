import assert from "node:assert/strict";
import { saveNetwork } from "fieldbook";
import { captureLog } from "../../support/log.ts";
import { rig, row } from "./support.ts";

Deno.test("Info's range of an image without a finite voxel is NaN", () => {
  const info = rig("Info", { input0: row([NaN, Infinity]) });
  assert.deepEqual([info.get("minValue"), info.get("maxValue")], [NaN, NaN]);
  captureLog(() => assert.equal(rig("Info").get("voxelVolume"), NaN));
});

Deno.test("PCLMLImageToPointCloud minds thresholdMax only where it is in use", () => {
  const input0 = row([10, 4500, 6000]);
  const cloud = rig("PCLMLImageToPointCloud", { input0, thresholdMin: 5000 });
  assert.match(cloud.failure(), /must not be above thresholdMax/);
  cloud.set({ skipVoxelsAboveMax: false });
  assert.deepEqual(captureLog(() => cloud.get("status")), []);
  assert.deepEqual([...cloud.get("outputPCLObject0").positions], [2, 0, 0]);
  const lines = captureLog(() => rig("PCLMLImageToPointCloud", { input0 }).get("status"));
  assert.match(lines.join(), /reach 6000.*left out. Raise thresholdMax/);
});

Deno.test("SetWorldMatrix says that it ignores a transform", () => {
  const place = rig("SetWorldMatrix", { input0: row([1]), input1: row([1]), scale: [2, 2, 2] });
  assert.match(captureLog(() => place.get("output0")).join(), /Set elementaryUsage/);
});

Deno.test("WorldVoxelConvert has no stale position once its image is gone", () => {
  const pattern = rig("TestPattern", { voxelSize: [2, 2, 2] });
  const point = rig("WorldVoxelConvert", {}, pattern.context);
  point.module.field("input0").connectFrom(pattern.module.field("output0"));
  point.set({ voxelPos: [1, 2, 3] });
  assert.deepEqual(point.get("worldPos"), [2, 4, 6]);
  captureLog(() => {
    pattern.set({ voxelSize: [0, 0, 0] });
    assert.deepEqual([...point.get("worldPos"), point.get("worldX")], [NaN, NaN, NaN, NaN]);
  });
  const path = Deno.makeTempFileSync({ suffix: ".mlab" });
  saveNetwork(point.context, path);
  assert.doesNotMatch(Deno.readTextFileSync(path), /nan/i);
  Deno.removeSync(path);
  assert.deepEqual(point.get("voxelPos"), [1, 2, 3]);
  pattern.set({ voxelSize: [3, 3, 3] });
  assert.deepEqual(point.get("worldPos"), [3, 6, 9]);
});
