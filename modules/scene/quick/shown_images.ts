/** How `show` draws an image: by itself, or over another. @module */
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { type Vec3, vectorAt } from "../../math/vector.ts";
import type { DrawAction } from "../draw/draw_action.ts";
import type { Plane } from "../draw/draw_list.ts";
import { drawImage } from "../draw/images.ts";
import type { Style } from "./style.ts";

export interface ImageRole {
  overlay: boolean;
  /** What reaches the image of the styles that were given. */
  style: Style;
  /** It belongs to the 3D view of a scene whose slices show other images. */
  onlyInSpace?: boolean;
  /** Where its planes cross in 3D, unless slices move them. */
  at?: Vec3;
}

export function drawShownImage(
  action: DrawAction,
  image: PagedImage,
  { overlay, style, onlyInSpace, at }: ImageRole,
  maskColor: Vec3,
): void {
  const { range: window, colorMap, opacity, render, timePoint = 0 } = style;
  const color = style.color && vectorAt(style.color, 0), last = image.imageExtent()[4] - 1;
  if (timePoint > last) action.note(`${action.label()}: the last time point is ${last}.`);
  const planes = at?.map((distance, axis) => [0, 0, 0, distance].with(axis, 1) as Plane);
  const look = { planes, overlay, window, colorMap, color, maskColor, opacity, render, timePoint };
  action.separately(
    onlyInSpace ? { onSlices: { hidden: true } } : {},
    () => drawImage(action, image, look),
  );
}
