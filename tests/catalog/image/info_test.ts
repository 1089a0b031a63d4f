import assert from "node:assert/strict";
import { PagedImage } from "../../../modules/geometry/image/paged_image.ts";
import { assertClose } from "../../support/assert.ts";
import { OBLIQUE, rig } from "./support.ts";

Deno.test("Info describes a sheared image, and forgets it when it goes", () => {
  const data = new Int16Array(48).map((_, i) => i - 5);
  const { get, module, failure } = rig("Info", {
    input0: PagedImage.from({ data, extent: [2, 3, 4, 1, 2], voxelToWorld: OBLIQUE }),
  });
  const all = (names: string) => names.split(" ").map(get);
  assert.deepEqual(all("sizeX sizeY sizeZ sizeC sizeT sizeU pageSizeY"), [2, 3, 4, 1, 2, 1, 3]);
  assert.deepEqual(all("minValue maxValue dataType dataValid"), [-5, 42, "int16", true]);
  assert.deepEqual(all("worldMatrix a01 a10 a23"), [OBLIQUE, -2, 3, 30]);
  assertClose(all("voxelSizeX voxelSizeY voxelSizeZ"), [3, Math.sqrt(5), Math.sqrt(16.25)]);
  assertClose(all("voxelVolume totalVolume megaVoxels"), [0.0255, 0.612, 48e-6]);
  module.field("input0").setObject(null);
  assert.match(failure(), /input0/);
  assert.deepEqual(all("dataValid sizeX"), [false, 0]);
});
