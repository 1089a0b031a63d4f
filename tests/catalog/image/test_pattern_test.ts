import assert from "node:assert/strict";
import { assertClose } from "../../support/assert.ts";
import { rig } from "./support.ts";

Deno.test("TestPattern ramps hold the index along their axis", () => {
  const sizes = { sizeX: 2, sizeY: 3, sizeZ: 4, sizeC: 5, sizeT: 6, sizeU: 7 };
  const at = (pattern: string) =>
    rig("TestPattern", { ...sizes, pattern }).get("output0").getTile([1, 2, 3, 4, 5, 6], [1])[0];
  assert.deepEqual([..."XYZCTU"].map((axis) => at(`${axis}Ramp`)), [1, 2, 3, 4, 5, 6]);
  assert.equal(at("VolumeRamp"), 5039);
});

Deno.test("TestPattern's ellipsoid is symmetric and fills π/6 of the image", () => {
  const image = rig("TestPattern", {
    ...{ sizeX: 60, sizeY: 41, sizeZ: 50, pattern: "FilledMaxEllipsoid" },
    ...{ fillValue: "7", fillValue2: "-1", voxelSize: [1, 2, 3] },
  }).get("output0");
  assertClose(
    image.data.filter((v: number) => v === 7).length / image.data.length,
    Math.PI / 6,
    2e-3,
  );
  assert.deepEqual(image.data.toReversed(), image.data);
  assert.deepEqual([image.valueRange(), image.mapVoxelToWorld([1, 1, 1])], [[-1, 7], [1, 2, 3]]);
});

Deno.test("TestPattern clamps into its type, waits for apply, and names bad parameters", () => {
  const pattern = rig("TestPattern", { dataType: "int8" });
  assert.deepEqual(pattern.get("output0").valueRange(), [0, 127]);
  pattern.set({ autoApply: false, sizeX: 0 });
  assert.equal(pattern.get("output0").imageExtent()[0], 256);
  pattern.module.field("apply").touch();
  assert.equal(pattern.get("output0").imageExtent()[0], 1);
  assert.match(rig("TestPattern", { fillValue: "x" }).failure(), /parameter: fillValue .*"x"/);
  assert.match(rig("TestPattern", { sizeZ: 1e6 }).failure(), /parameter: .*limit of 4 GiB/);
  assert.match(rig("TestPattern", { voxelSize: [1, 0, 1] }).failure(), /voxelSize/);
});
