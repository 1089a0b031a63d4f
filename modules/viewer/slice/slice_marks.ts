/** What a slice says about itself: sides, position, window, scale and crosshair. @module */
import type { Vec3 } from "../../math/vector.ts";
import type { SlicePane } from "../../scene/draw/figure.ts";
import type { Layer } from "../plain/plain_scene.ts";
import { along, dot, mainAxis, through, unit } from "../plain/vectors.ts";
import { AXIS_COLORS, AXIS_LETTERS } from "../sheet/axes.ts";
import { BAR_ROOM } from "../sheet/color_bars.ts";
import { brief, MARGIN, type Pen, type Point, type Sheet } from "../sheet/sheet.ts";
import { NUDGE } from "./grid.ts";
import { normalOf, sheetPoint, type SliceFrame } from "./slice_frame.ts";

/** A second letter is added for a direction more than about 20 degrees off an axis. */
const OBLIQUE = 0.35;
const NAMES = ["Sagittal", "Coronal", "Axial"];
/** In pixels. */
const LONGEST_SCALE = 70, CROSSHAIR_GAP = 7;

export function lettersOf(direction: Vec3): string {
  return [0, 1, 2].filter((axis) => Math.abs(direction[axis]) > OBLIQUE)
    .sort((a, b) => Math.abs(direction[b]) - Math.abs(direction[a]))
    .map((axis) => AXIS_LETTERS[axis][direction[axis] > 0 ? 0 : 1]).join("");
}

/** The right one steps aside if there is a colour bar. */
export function paintSides(
  sheet: Sheet,
  { right, up, annotations }: SlicePane,
  barred: boolean,
): void {
  const { width, height } = sheet, style = { bold: true, anchor: 0.5 } as const;
  const opposite = (direction: Vec3): string => lettersOf(along([0, 0, 0], direction, -1));
  sheet.text(opposite(right), [MARGIN, height / 2], { ...style, anchor: 0 });
  sheet.text(lettersOf(right), [width - MARGIN - (barred ? BAR_ROOM : 0), height / 2], {
    ...style,
    anchor: 1,
  });
  sheet.text(lettersOf(up), [width / 2, MARGIN], style);
  if (!annotations?.bottomCenter) sheet.text(opposite(up), [width / 2, height - MARGIN], style);
}

/** A pane of the image's own slices counts them. Any other gives its place in world space. */
export function placeTexts(pane: SlicePane, at: Vec3, layer: Layer | undefined): [string, string] {
  const normal = normalOf(pane), axis = mainAxis(normal);
  if (layer && pane.native) {
    const index = Math.floor(through(layer.toVoxel, at)[2] + NUDGE);
    const last = layer.extent[2] - 1;
    return [layer.label, last > 0 ? `Slice ${index} / ${last}` : ""];
  }
  const decimals = Math.max(1, 1 - Math.floor(Math.log10(Math.hypot(...pane.step))));
  const written = (value: number): string => String(+value.toFixed(Math.min(decimals, 20)) + 0);
  return Math.abs(normal[axis]) > 1 - 1e-9
    ? [NAMES[axis], `${"xyz"[axis]} = ${written(at[axis])} mm`]
    : ["Oblique", `${written(dot(at, unit(pane.step)))} mm`];
}

/** The width and the level of a window, with the digits that tell it from its neighbours. */
export function windowTexts(min: number, max: number): [width: string, level: string] {
  const digits = 4 + Math.max(Math.round(Math.log10(Math.abs(max) / (max - min))), 0);
  return [brief(max - min, 4), brief(min / 2 + max / 2, Math.min(digits, 17))];
}

/** A round length in the lower left corner. */
export function paintScale(sheet: Sheet, { pixel }: SliceFrame): void {
  const decade = 10 ** Math.floor(Math.log10(LONGEST_SCALE * pixel));
  const length = decade * [5, 2, 1].find((n) => n === 1 || n * decade <= LONGEST_SCALE * pixel)!;
  const y = Math.round(sheet.height - MARGIN), end = MARGIN + length / pixel;
  const bar: Point[] = [[MARGIN, y - 4], [MARGIN, y], [end, y], [end, y - 4]];
  sheet.stroke([bar], { color: sheet.paperAt(bar[0]), width: 3, opacity: 0.7 });
  sheet.stroke([bar], { color: sheet.inkAt(bar[0]), width: 1 });
  sheet.text(`${brief(length, 3)} mm`, [MARGIN, y - 13]);
}

/** Each line has the colour of its axis, as in 3D. The middle and the letters stay free. */
export function paintCrosshair(sheet: Sheet, frame: SliceFrame, at: Vec3): void {
  const [x, y] = sheetPoint(frame, at), end = 2 * MARGIN;
  const arms = (middle: number, room: number): number[][] =>
    [[end, middle - CROSSHAIR_GAP], [middle + CROSSHAIR_GAP, room - end]]
      .map(([from, to]) => [Math.max(from, end), Math.min(to, room - end)])
      .filter(([from, to]) => from < to);
  const pen = (axis: Vec3): Pen => (
    { color: along(AXIS_COLORS[mainAxis(axis)], [1, 1, 1], 0.12), width: 1, opacity: 0.85 }
  );
  sheet.stroke(arms(x, sheet.width).map((arm) => arm.map((u): Point => [u, y])), pen(frame.right));
  sheet.stroke(arms(y, sheet.height).map((arm) => arm.map((v): Point => [x, v])), pen(frame.up));
}
