import assert from "node:assert/strict";
import { createContext, diagnoseWEM, PagedImage } from "../../../mod.ts";
import { dot } from "../../../modules/math/vector.ts";
import { assertClose } from "../../support/assert.ts";
import { captureLog } from "../../support/log.ts";
import { assertFails, imageOf, moduleWith, nodesOf, run } from "./support.ts";

const TYPE = "WEMImageSliceIntensityProfile";
const data = [0, 0, 0, 0, 0, 0, 0, 10, 20, -10, 5, 0, 40, 0, 0, 0, 0, 0];
/** Voxels of 1 × 3 × 2 mm, turned about z; `sign` -1 mirrors them. */
const image = (sign = 1) =>
  PagedImage.from({
    data,
    extent: [3, 2, 3],
    voxelToWorld: [[0, -3, 0, 10], [1, 0, 0, 20], [0, 0, 2 * sign, 30], [0, 0, 0, 1]],
  });

Deno.test("the relief keeps its proportions, and rises toward -z by the image's maximum", () => {
  const patch = run(TYPE, { input0: image(), slice: 1, scaleFactor: 2, shouldBuildEdges: true });
  assertClose(nodesOf(patch), [
    ...[[1 / 12, 0.25, 0], [3 / 12, 0.25, -0.5], [5 / 12, 0.25, -1]],
    ...[[1 / 12, 0.75, 0.5], [3 / 12, 0.75, -0.25], [5 / 12, 0.75, 0]],
  ]);
  assert.deepEqual(patch.getPrimitiveValueList("LUT")!.getValues(), data.slice(6, 12));
  assert.deepEqual([patch.getNumFaces(), patch.getNumEdges()], [4, 9]);
  assertClose(run(TYPE, { input0: image() }).faceNormals, Array(4).fill([0, 0, -1]));
});

Deno.test("in world space the relief stands on the voxel centres and faces the way it rises", () => {
  for (const sign of [1, -1]) {
    const input0 = image(sign), patch = run(TYPE, { input0, slice: 1, useWorldCoords: true });
    assertClose(patch.getNodePositionAt(0), input0.mapVoxelToWorld([0.5, 0.5, 1.5]));
    // Half the maximum rises by half of the longer side, which is 6 mm.
    assertClose(patch.getNodePositionAt(2), [8.5, 22.5, 30 + sign * (3 - 3)]);
    assert(dot(patch.getFaceNormalAt(0), [0, 0, -sign]) > 0);
  }
});

Deno.test("the limit of the slice moves with the image", () => {
  const { get, set, field } = moduleWith(TYPE, { slice: 9, input0: image() });
  assert.deepEqual([get("slice"), get("maxNumSlices"), field("slice").maxValue], [2, 2, 2]);
  set({ input0: imageOf([2, 2, 8], () => 1), slice: 6 });
  assert.deepEqual([get("slice"), get("maxNumSlices")], [6, 7]);
  set({ input0: imageOf([2, 2, 1], () => 1) });
  assert.equal(get("slice"), 0);
});

Deno.test("a slice is not clamped by an image that is about to change", () => {
  const context = createContext();
  const pattern = context.addModule("TestPattern"), relief = context.addModule(TYPE);
  pattern.field("sizeX").value = pattern.field("sizeY").value = 4;
  relief.field("input0").connectFrom(pattern.field("output0"));
  assert.equal(relief.field("maxNumSlices").value, 0);
  pattern.field("sizeZ").value = 5;
  relief.field("slice").value = 3;
  assert.equal(relief.field("slice").value, 3);
});

Deno.test("nor by the image before, whatever the mode and whatever came between", () => {
  for (const updateMode of ["AutoUpdate", "AutoClear", "Off"]) {
    const { get, set, field, patch } = moduleWith(TYPE, { updateMode });
    for (const between of [imageOf([2, 2, 10], (_x, _y, z) => z), null]) {
      set({ slice: 0, input0: image() });
      field("apply").touch();
      captureLog(() => set({ input0: between, slice: 7 }));
      set({ input0: imageOf([2, 2, 10], (_x, _y, z) => z) });
      field("apply").touch();
      assert.deepEqual([get("slice"), patch().getPrimitiveValueList("LUT")!.getValue(0)], [7, 7.5]);
    }
  }
});

Deno.test("the relief has edges only if they are asked for, and is sound either way", () => {
  for (const [shouldBuildEdges, count] of [[true, 9], [false, 0]]) {
    const wem = moduleWith(TYPE, { input0: image(), shouldBuildEdges }).wem();
    assert.equal(wem.patches[0].getNumEdges(), count);
    assert(diagnoseWEM(wem).groups.every(({ kind }) => !/face|Null|NotSet/.test(kind)));
    assert.equal(run("WEMPurge", { inWEM: wem }).getNumEdges(), 9);
  }
});

Deno.test("blank, negative, thin and non-finite slices", () => {
  const heights = (...values: number[]) =>
    nodesOf(run(TYPE, { input0: PagedImage.from({ data: values, extent: [2] }) })).map(([, , z]) =>
      z
    );
  assert.deepEqual(heights(0, 0), [0, 0]);
  assert.deepEqual(heights(-4, -1), [1, 0.25]);
  assertFails(
    TYPE,
    { input0: PagedImage.from({ data: [1, NaN], extent: [2] }) },
    /Voxel \(1, 0, 0\) is NaN/,
  );
});
