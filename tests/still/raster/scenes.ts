/** The cameras and draw lists of the tests of still pictures. */
import { boxAround, unionOfBoxes } from "../../../modules/math/box.ts";
import { transformPoints } from "../../../modules/math/matrix.ts";
import type { Camera, DrawItem, DrawList } from "../../../modules/scene/draw/draw_list.ts";
import { renderStill } from "../../../modules/still/raster/render_still.ts";
import { PLAIN } from "../../scene/draw_items.ts";
import { Picture } from "../../support/browser.ts";

export const SIDE = 100;

/** One unit is one pixel, and the origin is the middle of the picture. */
export const PARALLEL: Camera = {
  kind: "orthographic",
  position: [0, 0, 50],
  orientation: [0, 0, 1, 0],
  height: SIDE,
  focalDistance: 50,
};

/** The same in the plane z = 0. */
export const PERSPECTIVE: Camera = { ...PARALLEL, kind: "perspective", height: Math.PI / 2 };

/** Unless `rest` says otherwise, everything shows in its plain colour on white. */
export function scene(items: DrawItem[], rest?: Partial<DrawList>): DrawList {
  return {
    items,
    bounds: unionOfBoxes(items.map((i) => boxAround(transformPoints(i.matrix, i.positions)))),
    camera: PARALLEL,
    ...PLAIN,
    ...rest,
  };
}

export async function draw(items: DrawItem[], rest?: Partial<DrawList>, side = SIDE) {
  return new Picture(await renderStill(scene(items, rest), { width: side, height: side }));
}

/** The area in pixels of what is red on white. */
export function redArea(picture: Picture): number {
  return picture.mean(([, green]) => 1 - green / 255) * picture.width * picture.height;
}
