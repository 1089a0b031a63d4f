import assert from "node:assert/strict";
import { loadImage } from "../../../modules/formats/image/load_image.ts";
import { sharedPath, testWithShared } from "../../support/shared.ts";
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

const indexRamp = (dataType: string, fillValue: string, fillValue2: string, size = [32, 32, 8]) =>
  rig("TestPattern", {
    ...{ pattern: "IndexRamp", dataType, fillValue, fillValue2 },
    ...{ sizeX: size[0], sizeY: size[1], sizeZ: size[2] },
  }).get("output0").data;

Deno.test("TestPattern's IndexRamp runs from one fill value to the other", () => {
  const data = indexRamp("unsigned int16", "0", "65535");
  assert.deepEqual([0, 1, 2, 1024, 8191].map((i) => data[i]), [0, 8, 16, 8193, 65535]);
  assert.deepEqual([...indexRamp("int8", "1", "-1", [7, 1, 1])], [1, 1, 0, 0, -1, -1, -1]);
  assert.deepEqual([...indexRamp("float", "1", "2", [3, 1, 1])], [1, 1.5, 2]);
  assert.deepEqual([...indexRamp("float", "1", "2", [1, 1, 1])], [1]);
});

testWithShared("TestPattern's IndexRamp equals the files that MeVisLab wrote", () => {
  const file = (name: string) =>
    loadImage(sharedPath(`samples/mevislab/mlimage/test_32x32x8_${name}.mlimage`)).data;
  assert.deepEqual(indexRamp("unsigned int16", "0", "65535"), file("None"));
  assert.deepEqual(indexRamp("unsigned int8", "0", "255"), file("uint8"));
});
