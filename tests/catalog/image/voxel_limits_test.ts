import assert from "node:assert/strict";
import "../../../mod.ts";
import { rig, row } from "./support.ts";

// In float32, 0.7 is stored a little below itself and 0.1 a little above.
const input0 = row(Float32Array.of(0, 0.1, 0, 0.7, 0));

Deno.test("every module takes a float voxel that shows as its limit to equal that limit", () => {
  const mask = rig("Threshold", { input0, threshold: 0.1 }).get("output0");
  assert.deepEqual([...mask.data], [0, 0, 0, 1, 0]);
  const markers = rig("MaskToMarkers", { input0, lowerThreshold: 0.1 }).get("outputXMarkerList");
  assert.deepEqual([...markers.positions], [3.5, 0.5, 0.5]);
  for (const limit of [0.1, 0.7]) {
    const cloud = rig("PCLMLImageToPointCloud", {
      input0,
      thresholdMin: limit,
      thresholdMax: limit,
    });
    assert.equal(cloud.get("outputPCLObject0").size(), 1);
    const interval = { isoMinValue: limit, isoMaxValue: limit, useMaxValue: false };
    assert.equal(rig("WEMIsoSurface", { input0, ...interval }).get("outWEM").getNumNodes(), 6);
  }
});

Deno.test("an interval may be infinite at both ends", () => {
  const { set, get } = rig("IntervalThreshold", {
    input0,
    threshMin: -Infinity,
    threshMax: Infinity,
  });
  assert.deepEqual([get("threshCenter"), get("threshWidth")], [0, Infinity]);
  assert.deepEqual([...get("output0").data], [1, 1, 1, 1, 1]);
  set({ threshWidth: 1 });
  assert.deepEqual([get("threshMin"), get("threshMax")], [-0.5, 0.5]);
});

Deno.test("a cloud's replacement values must be finite", () => {
  const values = { input0, normalizeInClampedRange: true, lowerValue: -Infinity };
  assert.match(rig("PCLMLImageToPointCloud", values).failure(), /must be finite/);
});
