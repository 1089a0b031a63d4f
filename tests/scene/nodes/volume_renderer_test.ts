import assert from "node:assert/strict";
import { SoClipPlane, SoGVRDrawOnPlane, SoGVRVolumeRenderer, SoLUTEditor, View3D } from "fieldbook";
import type { ColorMap } from "../../../modules/scene/draw/draw_list.ts";
import { flatten } from "../../../modules/scene/draw/flatten.ts";
import { isKept } from "../../../modules/scene/draw/planes.ts";
import { assertClose } from "../../support/assert.ts";
import { phantom } from "../slices/support.ts";
import { make, separator } from "../support.ts";

const image = phantom(4), TOP = 20 * 16 * 10 - 1;

/** Red and opacity, from 0 to 1, at a part of a map's range. */
function entry({ rgba }: ColorMap, part: number) {
  const start = 4 * Math.round(255 * part);
  return [rgba[start] / 255, rgba[start + 3] / 255];
}

Deno.test("the ramps span the image's values, and a table before the renderer replaces them", () => {
  const volume = make(SoGVRVolumeRenderer, {
    image,
    greyInvert: true,
    alphaCenter: 0.75,
    alphaFactor: 0.5,
  });
  const [{ map, render }] = flatten(volume).images;
  assert.deepEqual([map.min, map.max, render!.mode], [0, TOP, "volume"]);
  assertClose([0.2, 0.5, 1].map((part) => entry(map, part)), [[1, 0], [0.5, 0], [0, 0.5]], 0.01);
  assert.equal(flatten(volume).images[0].map.rgba, map.rgba);
  const lut = make(SoLUTEditor, { colorPoints: [100, 0, 0, 0, 200, 1, 0, 0] });
  const own = flatten(separator(lut, volume)).images[0].map;
  assertClose([own.min, own.max, ...entry(own, 1)], [100, 200, 1, 0.5], 0.01);
});

Deno.test("a sub-volume keeps just its voxels, on an oblique grid", () => {
  const [{ clips }] = flatten(
    make(SoGVRVolumeRenderer, { image, subVolumeStartX: 5, subVolumeEndY: 16, subVolumeEndZ: 4 }),
  ).images;
  const keeps = (voxel: number[]) => isKept(clips, image.mapVoxelToWorld(voxel));
  assert.deepEqual([[5.1, 15, 3.9], [4.9, 0, 0], [19, 0, 4.1]].map(keeps), [true, false, false]);
  assert.equal(clips!.length, 2);
});

Deno.test("a painted plane is opaque, and is not cut with the volume", () => {
  const plane = [0, 1, 0, 3];
  const [volume, painted] = flatten(
    separator(
      make(SoGVRDrawOnPlane, { plane }),
      make(SoClipPlane, { plane }),
      make(SoGVRVolumeRenderer, { image }),
    ),
  ).images;
  assert.deepEqual([volume.clips, painted.clips, painted.render], [[plane], undefined, {
    mode: "planes",
    planes: [plane],
  }]);
  assert.equal(entry(painted.map, 0)[1], 1);
});

Deno.test("View3D takes its table from a ramp, its points or its input, and is cut by its input", () => {
  const view = make(View3D, { inImage: image, mode: "MIP", inInvPreLUT: new SoClipPlane() }),
    shown = () => flatten(view).images[0];
  assert.deepEqual([shown().render!.mode, shown().clips!.length, shown().map.max], ["mip", 1, TOP]);
  view.lutType = "Editor";
  assert.equal(shown().map.max, 4095);
  view.inInvPostLUT = make(SoLUTEditor, { colorPoints: [1, 0, 0, 0, 2, 1, 1, 1] });
  assert.equal(shown().map.max, 2);
});
