/** Which part of its plane a slice pane shows. @module */
import type { Vec3 } from "../../math/vector.ts";
import type { Plane } from "../../scene/draw/draw_list.ts";
import type { SlicePane } from "../../scene/draw/figure.ts";
import { isIn, type Layer, type PlainScene } from "../plain/plain_scene.ts";
import { along, cornersOf, cross, dot, spread, through } from "../plain/vectors.ts";
import { BAR_ROOM, colorBarsOf } from "../sheet/color_bars.ts";
import { isThumbnail, type Point } from "../sheet/sheet.ts";

/** Room around geometry. */
const MARGIN = 1.15;
/** In pixels, on each side of an image that is cut in world space: room for the sides' letters. */
const LETTER_ROOM = 22;

export interface Extent {
  width: number;
  height: number;
}

/** A rectangle of a plane. Positions on it count from its top left edge. */
export interface SliceFrame extends Extent {
  /** In world space. */
  center: Vec3;
  right: Vec3;
  up: Vec3;
  /** The world length of one unit of `width` and `height`. */
  pixel: number;
}

/** How a reader has moved a pane. `shift` is in world space. */
export interface Outlook {
  at: Vec3;
  zoom: number;
  shift: Vec3;
}

export function normalOf({ right, up }: Pick<SliceFrame, "right" | "up">): Vec3 {
  return cross(right, up);
}

export function planeOf(frame: SliceFrame): Plane {
  const normal = normalOf(frame);
  return [...normal, dot(normal, frame.center)];
}

export function worldAt(frame: SliceFrame, [x, y]: Point): Vec3 {
  const { center, right, up, pixel, width, height } = frame;
  return along(along(center, right, (x - width / 2) * pixel), up, (height / 2 - y) * pixel);
}

/** Where a position, or its foot on the plane, shows on a sheet. */
export function sheetPoint(frame: SliceFrame, position: Vec3): Point {
  const { center, right, up, pixel, width, height } = frame, offset = along(position, center, -1);
  return [(width - 1) / 2 + dot(offset, right) / pixel, (height - 1) / 2 - dot(offset, up) / pixel];
}

export function cornersOfLayer({ matrix, extent }: Layer): Vec3[] {
  return cornersOf({ min: [0, 0, 0], max: extent }).map((corner) => through(matrix, corner));
}

/** The image that a pane is fitted to, windows and reads out first. */
export function baseLayer({ layers }: PlainScene, pane: SlicePane): Layer | undefined {
  const shown = layers.filter((layer) => isIn(pane, layer) && !layer.onlyInSpace);
  return shown.find(({ overlay }) => !overlay) ?? shown[0];
}

/** The corners of what a pane is fitted to, and can scroll through. */
export function cornersIn(scene: PlainScene, pane: SlicePane): Vec3[] {
  const layer = baseLayer(scene, pane);
  if (layer) return cornersOfLayer(layer);
  return cornersOf(scene.bounds ?? { min: [-1, -1, -1], max: [1, 1, 1] });
}

export function firstOutlook(scene: PlainScene, pane: SlicePane): Outlook {
  const { at, zoom = 1 } = pane;
  return { at, zoom, shift: zoom > 1 ? along(at, middleIn(scene, pane), -1) : [0, 0, 0] };
}

function middleIn(scene: PlainScene, pane: SlicePane): Vec3 {
  return cornersIn(scene, pane).reduce((sum, corner) => along(sum, corner, 1 / 8), [0, 0, 0]);
}

/** Linked panes share one scale, at which each of them fits beside a colour bar. */
export function sliceFrame(
  scene: PlainScene,
  pane: SlicePane,
  { width, height }: Extent,
  { at, zoom, shift }: Outlook,
): SliceFrame {
  const bars = scene.colorBars.length > 0;
  const fitting = (other: SlicePane): number => {
    const corners = cornersIn(scene, other);
    const [across, down] = [other.right, other.up].map((axis) => spread(corners, axis))
      .map(([least, most]) => most - least);
    const free = width - (bars ? Math.min(BAR_ROOM, width / 4) : 0);
    if (!baseLayer(scene, other)) return MARGIN * Math.max(across / free, down / height);
    const lettered = (other.decoration ?? scene.decoration) && !isThumbnail({ width, height });
    const rim = lettered && !other.native ? 2 * LETTER_ROOM : 0;
    return Math.max(across / (free - rim), down / (height - rim));
  };
  const { linked, panes } = scene.figure;
  const fitted = linked ? panes.filter((other) => other.kind === "slice") : [pane];
  const pixel = (Math.max(...fitted.map(fitting)) || 1 / height) / zoom;
  const aside = bars && colorBarsOf(scene, panes.indexOf(pane)).length > 0 ? BAR_ROOM / 2 : 0;
  const normal = normalOf(pane),
    aim = along(along(middleIn(scene, pane), shift, 1), pane.right, aside * pixel);
  const center = along(aim, normal, dot(along(at, aim, -1), normal));
  return { center, right: pane.right, up: pane.up, pixel, width, height };
}
