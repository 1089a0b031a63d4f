import { add, scale, type Vec3, vectorAt } from "../../math/vector.ts";
import type { Camera, ColorBar, ColorMap, DrawItem, DrawList } from "../../scene/draw/draw_list.ts";
import { cameraAxes } from "../../scene/view/camera.ts";
import { roundTicks } from "../ticks.ts";
import type { Point } from "./canvas.ts";
import type { Overlay } from "./overlay.ts";
import { mapOffset } from "./shading.ts";
import { LINE_HEIGHT, shorten, textWidth, wrap } from "./text.ts";

const MARGIN = 12;
const AXES_SIZE = 72;
const BAR = { width: 12, height: 220, leastHeight: 70 };
const LEGEND_WIDTH = 170;
const NOTE_LINES = 6;

/** A picture below this size is a thumbnail, which axes and a legend would fill. */
const THUMBNAIL = 160;

const AXES: { letters: [positive: string, negative: string]; color: Vec3 }[] = [
  { letters: ["L", "R"], color: [0.85, 0.27, 0.27] },
  { letters: ["P", "A"], color: [0.2, 0.62, 0.33] },
  { letters: ["S", "I"], color: [0.2, 0.47, 0.87] },
];

/** Draws what lies around the scene: legend, axes, colour bars and notes. */
export function decorate(overlay: Overlay, list: DrawList): void {
  const framed = list.decoration && list.items.length > 0 &&
    Math.min(overlay.width, overlay.height) >= THUMBNAIL;
  if (framed) {
    drawLegend(overlay, list.items);
    drawAxes(overlay, list.camera);
  }
  drawColorBars(overlay, list.colorBars);
  drawNotes(overlay, list, framed ? AXES_SIZE + MARGIN : 0);
}

function drawAxes(overlay: Overlay, camera: Camera): void {
  const { right, up, back } = cameraAxes(camera.orientation);
  const center: Point = [6 + AXES_SIZE / 2, overlay.height - 6 - AXES_SIZE / 2];
  const ends = AXES.flatMap(({ letters, color }, axis) =>
    [1, -1].map((sign, i) => {
      const reach = sign * (AXES_SIZE / 2 - 8);
      const at: Point = [
        Math.round(center[0] + reach * right[axis]),
        Math.round(center[1] - reach * up[axis]),
      ];
      return { letter: letters[i], color, at, toward: sign * back[axis] };
    })
  );
  for (const { letter, color, at, toward } of ends.sort((a, b) => a.toward - b.toward)) {
    const pale = toward < -1e-6 ? 0.5 : 0;
    const shade = add(scale(color, 1 - pale), scale(overlay.paperAt(at), pale));
    overlay.stroke([[center, at]], { color: shade, width: 1.6 });
    overlay.stroke([[at]], { color: shade, width: 16 });
    overlay.text(letter, at, { anchor: 0.5, color: [1, 1, 1], bold: true });
  }
}

function drawLegend(overlay: Overlay, items: DrawItem[]): void {
  const entries = [...Map.groupBy(items.filter((item) => item.label), (item) => item.label)];
  if (entries.length < 2) return;
  const room = Math.floor(overlay.height / 2 / (LINE_HEIGHT + 2));
  const shown = entries.length > room ? entries.slice(0, room - 1) : entries;
  const rowAt = (row: number): number => MARGIN + 4 + row * (LINE_HEIGHT + 2);
  shown.forEach(([label, [item]], row) => {
    const dot: Point = [MARGIN + 4, rowAt(row)];
    overlay.stroke([[dot]], { color: overlay.inkAt(dot), width: 11, opacity: 0.35 });
    overlay.stroke([[dot]], { color: swatchOf(item), width: 9 });
    overlay.text(shorten(label, Math.min(LEGEND_WIDTH, overlay.width / 3)), [MARGIN + 16, dot[1]]);
  });
  if (shown !== entries) {
    overlay.text(`and ${entries.length - shown.length} more`, [MARGIN + 16, rowAt(shown.length)]);
  }
}

function swatchOf({ scalars, colors, material }: DrawItem): Vec3 {
  if (scalars?.map) return mapColor(scalars.map, 0.5);
  return colors?.length ? scale(vectorAt(colors, 0), 1 / 255) : material.color;
}

function mapColor(map: ColorMap, share: number): Vec3 {
  const offset = mapOffset(map, map.min + share * (map.max - map.min));
  return scale(map.rgba.subarray(offset), 1 / 255);
}

/** One above the other along the right edge, as many as there is room for. */
function drawColorBars(overlay: Overlay, bars: ColorBar[]): void {
  const titleRoom = 2 * LINE_HEIGHT + 4, room = overlay.height - 2 * MARGIN;
  const count = Math.min(bars.length, Math.floor(room / (BAR.leastHeight + titleRoom)));
  const height = Math.min(BAR.height, Math.floor(room / count) - titleRoom);
  const top = Math.round((overlay.height - count * (height + titleRoom)) / 2) + LINE_HEIGHT + 10;
  bars.slice(0, count).forEach((bar, i) =>
    drawColorBar(overlay, bar, top + i * (height + titleRoom), height)
  );
}

function drawColorBar(overlay: Overlay, bar: ColorBar, top: number, height: number): void {
  const { map } = bar, right = overlay.width - MARGIN, left = right - BAR.width;
  for (let row = 0; row <= height; row++) {
    const stripe = { x: left, y: top + row, width: BAR.width, height: 1 };
    overlay.fill(stripe, mapColor(map, 1 - row / height));
  }
  const lines: Point[][] = [
    [[left, top], [right, top], [right, top + height], [left, top + height], [left, top]],
  ];
  for (const { share, label } of roundTicks([map.min, map.max], Math.max(height / 40, 3))) {
    const y = Math.round(top + (1 - share) * height);
    lines.push([[left - 3, y], [left, y]]);
    overlay.text(label, [left - 7, y], { anchor: 1 });
  }
  overlay.stroke(lines, { color: overlay.inkAt([left, top]), width: 1, opacity: 0.45 });
  overlay.text(shorten(bar.title, overlay.width / 3), [right, top - LINE_HEIGHT], { anchor: 1 });
}

/** At the bottom; in the middle if there is nothing else to see. */
function drawNotes(overlay: Overlay, { notes, items }: DrawList, indent: number): void {
  const width = overlay.width - indent - 2 * MARGIN;
  const room = Math.min(NOTE_LINES, Math.floor((overlay.height - MARGIN) / LINE_HEIGHT));
  const all = notes.slice(0, room + 1).flatMap((note) => wrap(note, width, 3));
  const lines = all.length > room && room > 0
    ? [...all.slice(0, room - 1), "…"]
    : all.slice(0, room);
  const height = (lines.length - 1) * LINE_HEIGHT, alone = items.length === 0;
  const top = alone ? (overlay.height - height) / 2 : overlay.height - MARGIN - 4 - height;
  lines.forEach((line, i) => {
    const left = alone ? (overlay.width - textWidth(line)) / 2 : MARGIN + indent;
    overlay.text(line, [left, top + i * LINE_HEIGHT]);
  });
}
