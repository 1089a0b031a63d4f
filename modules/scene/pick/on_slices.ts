/** Picking on a slice, where meshes are outlines and points are dots. @module */
import { invert, multiply, transformPoint } from "../../math/matrix.ts";
import { cross, length, scale, subtract } from "../../math/vector.ts";
import type { DrawAction, Pickable } from "../draw/draw_action.ts";
import { MAIN_SCENE, type Pane } from "../draw/figure.ts";
import type { ImageItem } from "../draw/image_item.ts";
import type { Step } from "../graph/action.ts";
import type { SliceHit, ViewContext } from "../view/view_event.ts";
import { SoPointDetail, SoSliceDetail } from "./details.ts";
import type { Hit, ShapeHit } from "./intersect.ts";

/** The pane that an event happened in, if any. A script that names none means the first slice. */
export function paneOf(drawn: DrawAction, { pane: key, slice }: ViewContext): Pane | undefined {
  return drawn.list.figures.flatMap(({ panes }) => panes)
    .find((pane) => key === undefined ? slice && pane.kind === "slice" : pane.key === key);
}

export function isShownIn(
  pane: Pane | undefined,
  { scope = MAIN_SCENE }: { scope?: string },
): boolean {
  return (pane?.scopes ?? [MAIN_SCENE]).includes(scope);
}

/** The image that a pane is fitted to. */
export function imageIn(drawn: DrawAction, pane: Pane | undefined): ImageItem | undefined {
  return drawn.list.images.find((image) => isShownIn(pane, image));
}

/** What lies within `reach` of the pointer: dots first, then lines and outlines, the image last. */
export function hitsOnSlice(shapes: Pickable[], slice: SliceHit, reach: number): ShapeHit[] {
  const { point: origin, normal, thickness } = slice;
  const ray = {
    origin,
    direction: scale(normal, -1),
    near: 0,
    far: 0,
    width: reach,
    spread: 0,
    thickness,
  };
  const rank = ({ detail }: Hit): number =>
    detail instanceof SoPointDetail ? 0 : detail instanceof SoSliceDetail ? 2 : 1;
  const gap = ({ point }: Hit): number => length(cross(subtract(point, origin), normal));
  return shapes.flatMap((shape) => shape.intersect(ray, true).map((hit) => ({ hit, shape })))
    .sort((a, b) => rank(a.hit) - rank(b.hit) || gap(a.hit) - gap(b.hit));
}

/** The slice itself, as a shape at the place of its image in the scene. */
export function sliceShape(head: Step, image: ImageItem, slice: SliceHit): Pickable {
  const step = image.key.split("/").slice(1, -1).map(Number).reduce((parent, index): Step => ({
    node: parent.node.childNodes()[index],
    key: `${parent.key}${index}/`,
    index,
    depth: parent.depth + 1,
    parent,
    routes: [[]],
  }), head);
  const detail = new SoSliceDetail(
    transformPoint(invert(image.matrix)!, slice.point),
    image.image,
    slice.timePoint,
  );
  return {
    step,
    label: image.label,
    matrix: multiply(image.matrix, image.image.worldToVoxelMatrix()),
    intersect: () => [{ distance: 0, point: slice.point, normal: slice.normal, detail }],
  };
}
