import assert from "node:assert/strict";
import { isIdleField } from "../../modules/scripting/saved/idle_fields.ts";

Deno.test("a saved field that steers a computation is idle only at the value that asks for nothing", () => {
  const cases = [
    ["VoxelizeCSO", "distanceMode", "VoxelDistance", "WorldDistance"],
    ["Histogram", "maxBinCount", "25000000", "64"],
    ["CSOIsoGenerator", "startCondition", "Always", "Other"],
    ["CloseGap", "internalKernel", "CloseGap", "Other"],
    ["WEMGenerateStatistics", "newNodePVLMaxValue", "1", "5"],
    ["SoWEMRenderer", "renderPatchSelectionMode", "WEM_RENDER_PATCH_SELECT_SINGLE", "Other"],
  ];
  for (const [type, name, idle, asking] of cases) {
    assert.deepEqual([idle, asking].map((text) => isIdleField(type, name, text)), [true, false]);
  }
  // Holes are always kept, and it is not known which value asks for that.
  for (const text of ["TRUE", "FALSE"]) {
    assert(!isIdleField("CSOSliceInterpolator", "resolveEmbeddedCSOs", text));
  }
});
