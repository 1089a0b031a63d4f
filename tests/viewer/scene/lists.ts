/** The cameras and draw lists of the browser tests. */
import { boxAround } from "../../../modules/math/box.ts";
import type { Camera, DrawItem, DrawList } from "../../../modules/scene/draw/draw_list.ts";
import { PLAIN } from "../../scene/draw_items.ts";

/** Looks down from z = 100. In a view 100 pixels high, one unit is one pixel. */
export const FROM_ABOVE: Camera = {
  kind: "orthographic",
  position: [0, 0, 100],
  orientation: [0, 0, 1, 0],
  height: 100,
  focalDistance: 100,
};

/** The same, with one unit for each pixel at z = 0. */
export const IN_PERSPECTIVE: Camera = {
  ...FROM_ABOVE,
  kind: "perspective",
  height: 2 * Math.atan(0.5),
};

export function listOf(items: DrawItem[], rest: Partial<DrawList> = {}): DrawList {
  return {
    items,
    bounds: boxAround([-50, -50, -50, 50, 50, 50]),
    camera: FROM_ABOVE,
    fittedCamera: false,
    ...PLAIN,
    ...rest,
  };
}

/** From blue at `min` to red at `max`. */
export function blueToRed(min: number, max: number) {
  const rgba = Uint8Array.from({ length: 1024 }, (_, i) => [i >> 2, 0, 255 - (i >> 2), 255][i % 4]);
  return { min, max, rgba };
}
