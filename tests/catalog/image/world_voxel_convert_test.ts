import assert from "node:assert/strict";
import { loadNetwork, saveNetwork } from "../../../mod.ts";
import { inTempFolder } from "../../formats/support.ts";
import { assertClose } from "../../support/assert.ts";
import { captureLog } from "../../support/log.ts";
import { OBLIQUE, rig, row } from "./support.ts";

const oblique = row([1]).with({ voxelToWorld: OBLIQUE });

function onPattern(values = {}) {
  const pattern = rig("TestPattern", { sizeX: 2, sizeY: 2, voxelSize: [2, 3, 4] });
  const convert = rig("WorldVoxelConvert", values, pattern.context);
  convert.module.field("input0").connectFrom(pattern.module.field("output0"));
  return { pattern, ...convert };
}

Deno.test("WorldVoxelConvert with whole numbers at centres gives what MeVisLab saved", () => {
  assertClose(onPattern({ intVoxelCoords: true }).get("worldPos"), [1, 1.5, 2]);
  const alone = rig("WorldVoxelConvert", { intVoxelCoords: true, worldPos: [0.5, 0.5, 1.5] });
  assertClose(alone.get("voxelPos"), [0, 0, 1]);
});

Deno.test("writing any coordinate updates all the others", () => {
  const { set, get } = rig("WorldVoxelConvert", { input0: oblique, voxelPos: [1, 2, 4] });
  const all = () =>
    ["voxel", "world"].flatMap((side) => [..."XYZ"].map((axis) => get(side + axis)));
  assertClose(all(), [1, 2, 4, 8, -17, 48]);
  set({ worldY: -14 });
  assertClose(all(), [2, 2, 4, 8, -14, 48]);
  set({ voxelZ: 0 });
  assertClose([get("voxelPos"), get("worldPos")], [2, 2, 0, 6, -14, 32]);
  set({ worldPos: [0.1, 0.2, 0.3] });
  assert.deepEqual(get("worldPos"), [0.1, 0.2, 0.3]);
});

Deno.test("keepConstant says which side stays when the image changes", () => {
  const { pattern, set, get } = onPattern({ voxelPos: [1, 1, 1] });
  pattern.set({ voxelSize: [4, 4, 4] });
  assertClose(get("worldPos"), [4, 4, 4]);
  set({ worldMode: true });
  assert.deepEqual([get("keepConstant"), get("voxelMode")], ["World", false]);
  pattern.set({ voxelSize: [2, 1, 8] });
  assertClose(get("voxelPos"), [2, 4, 0.5]);
});

Deno.test("a write counts after a change of the image that nobody has read yet", () => {
  const { pattern, set, get } = onPattern({ voxelPos: [1, 1, 1] });
  pattern.set({ voxelSize: [5, 5, 5] });
  set({ worldX: 10 });
  assertClose(get("voxelPos"), [2, 1, 1]);
  pattern.set({ voxelSize: [1, 1, 1] });
  set({ worldPos: [10, 5, 5] });
  assertClose(get("voxelPos"), [10, 5, 5]);
});

Deno.test("the converted point drives connected fields", () => {
  const { pattern, module, context } = onPattern({ voxelPos: [1, 1, 1] });
  const next = rig("WorldVoxelConvert", {}, context);
  next.module.field("worldPos").connectFrom(module.field("worldPos"));
  pattern.set({ voxelSize: [7, 8, 9] });
  assertClose(next.get("voxelPos"), [7, 8, 9]);
});

Deno.test("a saved network gives back the same point, whichever side is kept", () => {
  inTempFolder((folder) => {
    for (const keepConstant of ["Voxel", "World"]) {
      const { context } = onPattern({ intVoxelCoords: true, keepConstant });
      context.field("worldPos").value = [3, 7.5, 14];
      saveNetwork(context, `${folder}/a.mlab`);
      const loaded = loadNetwork(`${folder}/a.mlab`);
      const read = (name: string) => loaded.field(name).value;
      assertClose(["voxelPos", "worldPos", "voxelZ"].map(read), [1, 2, 3, 3, 7.5, 14, 3]);
    }
  });
});

Deno.test("an image that failed is not taken for the identity", () => {
  const { pattern, get, failure } = onPattern({ voxelPos: [1, 1, 1] });
  pattern.set({ fillValue: "one" });
  assert.match(failure(), /input0 is empty. TestPattern: fillValue/);
  pattern.set({ fillValue: "1" });
  assertClose(get("worldPos"), [2, 3, 4]);
});

Deno.test("an infinite coordinate is refused, and leaves the point as it was", () => {
  const { set, get, failure } = onPattern();
  set({ voxelPos: [1, 1, 1] });
  captureLog(() => set({ worldX: Infinity }));
  assert.match(failure(), /must be finite/);
  assertClose([get("worldX"), get("voxelPos")], [2, 1, 1, 1]);
});

Deno.test("the image is not computed before the point is read or written", () => {
  const { pattern, set, get } = onPattern({ voxelPos: [1, 1, 1] });
  pattern.set({ voxelSize: [5, 5, 5] });
  assert(pattern.module.evaluator.unsettled);
  set({ keepConstant: "World" });
  assertClose(get("worldPos"), [5, 5, 5]);
});
