/// <reference lib="dom" />
/** What is painted beneath and over the scene. It is part of the picture, so it gets saved too. */
// @ts-types="@types/three"
import { Vector3 } from "three";
import type { Vec3 } from "../../math/vector.ts";
import type { Background } from "../../scene/draw/draw_list.ts";
import { DARK_THEME, LIGHT_THEME, type Theme } from "../theme.ts";
import { type Ball, turnOf } from "./camera.ts";
import type { DecodedScene } from "./decode_scene.ts";
import type { Lens, Point, Size } from "./lens.ts";
import { cssColor, FONT, mapColor } from "./ui/dom.ts";
import type { WireColorBar } from "./wire_scene.ts";

/** A canvas that is scaled to CSS pixels, which count from the top left here. */
export interface Sheet {
  context: CanvasRenderingContext2D;
  size: Size;
  /** The theme's ramp if absent. */
  background: Background | undefined;
  theme: Theme;
}

const MARGIN = 12;
const AXES_SIZE = 72;
const BAR = { width: 12, height: 220, leastHeight: 70, titleRoom: 34, tickRoom: 20 };

const AXES: { letters: string; color: Vec3 }[] = [
  { letters: "LR", color: [0.85, 0.27, 0.27] },
  { letters: "PA", color: [0.2, 0.62, 0.33] },
  { letters: "SI", color: [0.2, 0.47, 0.87] },
];

export function paintBackground({ context, size, background, theme }: Sheet): void {
  const [width, height] = size;
  context.fillStyle = theme.background;
  if (background?.colors.length) {
    const { colors, horizontal } = background;
    const ramp = context.createLinearGradient(
      0,
      height,
      horizontal ? width : 0,
      horizontal ? height : 0,
    );
    colors.forEach((color, i) => ramp.addColorStop(i / (colors.length - 1 || 1), cssColor(color)));
    context.fillStyle = ramp;
  }
  context.fillRect(0, 0, width, height);
}

/** The colours that can be read on the background at a point. */
function colorsAt(
  { size, background, theme }: Sheet,
  [x, y]: Point,
): { ink: string; paper: string } {
  if (!background?.colors.length) return { ink: theme.text, paper: theme.background };
  const { colors, horizontal } = background;
  const share = Math.min(Math.max(horizontal ? x / size[0] : 1 - y / size[1], 0), 1);
  const place = share * (colors.length - 1);
  const color = new Vector3(...colors[Math.floor(place)])
    .lerp(new Vector3(...colors[Math.ceil(place)]), place % 1);
  const light = color.dot(new Vector3(0.3, 0.59, 0.11)) > 0.5;
  return { ink: (light ? LIGHT_THEME : DARK_THEME).text, paper: cssColor(color.toArray()) };
}

export function paintAxes(sheet: Sheet, lens: Lens): void {
  const { context, size } = sheet, toView = turnOf(lens.camera).invert();
  const center: Point = [6.5 + AXES_SIZE / 2, size[1] - 5.5 - AXES_SIZE / 2];
  const ends = AXES.flatMap(({ letters, color }, axis) =>
    [1, -1].map((sign, i) => {
      const tip = new Vector3().setComponent(axis, sign * (AXES_SIZE / 2 - 8)).applyQuaternion(
        toView,
      );
      return { letter: letters[i], color, tip };
    })
  );
  Object.assign(context, { font: `bold 10px ${FONT}`, textAlign: "center", lineWidth: 1.6 });
  for (const { letter, color, tip } of ends.sort((a, b) => a.tip.z - b.tip.z)) {
    const at: Point = [center[0] + tip.x, center[1] - tip.y];
    const shade = cssColor(color, tip.z < -1e-4 ? 0.5 : 1);
    for (const style of [colorsAt(sheet, at).paper, shade]) {
      context.fillStyle = context.strokeStyle = style;
      strokeLine(context, center, at);
    }
    for (const style of [colorsAt(sheet, at).paper, shade]) {
      context.fillStyle = style;
      context.fill(circle(at, 8));
    }
    context.fillStyle = "#fff";
    context.fillText(letter, at[0], at[1] + 3.6);
  }
}

/** One above the other along the right edge, as many as there is room for. */
export function paintColorBars(sheet: Sheet, bars: WireColorBar[], scene: DecodedScene): void {
  const room = sheet.size[1] - 2 * MARGIN;
  const count = Math.min(bars.length, Math.floor(room / (BAR.leastHeight + BAR.titleRoom)));
  const height = Math.min(BAR.height, Math.floor(room / count) - BAR.titleRoom);
  const first = Math.round((sheet.size[1] - count * (height + BAR.titleRoom)) / 2) + 25;
  bars.slice(0, Math.max(count, 0)).forEach((bar, i) => {
    const top = first + i * (height + BAR.titleRoom);
    paintColorBar(sheet, bar, scene.buffers.get(bar.map.buffer)!, [top, height]);
  });
}

function paintColorBar(
  sheet: Sheet,
  { title, map, ticks }: WireColorBar,
  rgba: Uint8Array,
  [top, height]: [number, number],
): void {
  const { context } = sheet, right = sheet.size[0] - MARGIN, left = right - BAR.width;
  for (let row = height - 1; row >= 0; row--) {
    context.fillStyle = mapColor(rgba, map.max === map.min ? 0.5 : 1 - row / (height - 1));
    // Each row reaches up under the next, or the gaps would show at fractional pixel ratios.
    context.fillRect(left, top + Math.max(row - 1, 0), BAR.width, row === 0 ? 1 : 2);
  }
  const every = Math.ceil(ticks.length * BAR.tickRoom / (height + BAR.tickRoom));
  const marks = ticks.filter((_, i) => i % every === 0).map(({ share, label }) => {
    return { label, y: top + Math.round((1 - share) * (height - 1)) + 0.5 };
  });
  const { ink } = colorsAt(sheet, [left, top]);
  Object.assign(context, { strokeStyle: ink, lineWidth: 1, globalAlpha: 0.45 });
  context.strokeRect(left + 0.5, top + 0.5, BAR.width - 1, height - 1);
  for (const { y } of marks) strokeLine(context, [left - 3, y], [left, y]);
  context.globalAlpha = 1;
  for (const { label, y } of marks) paintLabel(sheet, label, [left - 7, y], 400);
  paintLabel(sheet, title, [right, top - 15], 600);
}

/** Ends at `at`. A halo keeps it readable over the scene. */
function paintLabel(sheet: Sheet, text: string, at: Point, weight: number): void {
  const { context } = sheet, { ink, paper } = colorsAt(sheet, at);
  Object.assign(context, { font: `${weight} 12px ${FONT}`, textAlign: "right", lineJoin: "round" });
  Object.assign(context, { fillStyle: ink, strokeStyle: paper, lineWidth: 3 });
  const fitting = Math.floor(text.length * sheet.size[0] / 3 / context.measureText(text).width);
  const shown = fitting < text.length ? `${text.slice(0, fitting)}…` : text;
  context.strokeText(shown, at[0], at[1] + 4);
  context.fillText(shown, at[0], at[1] + 4);
}

/** A ring around a place in the scene. */
export function paintRing({ context, size, theme }: Sheet, lens: Lens, place: Ball): void {
  const seen = lens.project(place.center);
  if (!seen) return;
  const [x, y] = seen.point;
  const ring = circle([x, size[1] - y], place.radius * seen.magnification + 10);
  for (const [strokeStyle, lineWidth] of [[theme.background, 4], [theme.accent, 2]]) {
    Object.assign(context, { strokeStyle, lineWidth }).stroke(ring);
  }
}

function circle(center: Point, radius: number): Path2D {
  const path = new Path2D();
  path.arc(...center, radius, 0, 2 * Math.PI);
  return path;
}

function strokeLine(context: CanvasRenderingContext2D, from: Point, to: Point): void {
  context.beginPath();
  context.moveTo(...from);
  context.lineTo(...to);
  context.stroke();
}
