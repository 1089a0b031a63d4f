import { fromHex } from "../../math/hex_color.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { Plot } from "../../scene/draw/plot.ts";
import type { Area as Rectangle } from "../../viewer/plain/pane_areas.ts";
import type { Point } from "../../viewer/sheet/sheet.ts";
import { LIGHT_THEME } from "../../viewer/theme.ts";
import { Canvas } from "../raster/canvas.ts";
import { encodePNG } from "../raster/png.ts";
import type { Size } from "../raster/projection.ts";
import { textPaths, textWidth } from "../raster/text.ts";
import { chartOf } from "./chart.ts";
import { layOutPlot, SMALLEST_PAGE } from "./layout.ts";
import type { Label, Lines, Mark } from "./marks.ts";

/** The size of picture in which a pixel of the layout is one pixel. Larger ones scale it up. */
const NATURAL: Size = { width: 720, height: 360 };
/** The font size that the stroke font has by nature. */
const STROKE_FONT_SIZE = 12;
const ANCHORS = { start: 0, middle: 0.5, end: 1 };
/** The canvas visits the whole box around a segment, so long ones are split. */
const LONGEST_PIECE = 16;

/** The picture of a plot with exactly these pixels, on white unless the plot says otherwise. */
export function plotPNG(plot: Plot, size: Size): Uint8Array {
  if (plot.background === "transparent") {
    throw new TypeError("The PNG of a plot is opaque: give a colour as background, or save an SVG");
  }
  const canvas = new Canvas(size), chart = chartOf(plot);
  const fit = ({ width, height }: Size): number =>
    Math.min(size.width / width, size.height / height);
  const scale = Math.min(Math.max(Math.floor(2 * fit(NATURAL)) / 2, 1), fit(SMALLEST_PAGE));
  const page = { width: size.width / scale, height: size.height / scale };
  const { frame, grid, curves, surround } = layOutPlot(chart, page);
  const paper = fromHex(chart.paper ?? LIGHT_THEME.background);
  const paint = (marks: Mark[]): void => {
    for (const mark of marks) {
      paintMark(canvas, { ...mark, color: mark.color ?? chart.ink ?? LIGHT_THEME.text }, scale);
    }
  };
  canvas.fill({ x: 0, y: 0, ...size }, paper);
  paint([...grid, ...curves]);
  for (const margin of marginsOf(scaledBox(frame, scale), size)) canvas.fill(margin, paper);
  paint(surround);
  return encodePNG(canvas);
}

function marginsOf({ x, y, width, height }: Rectangle, size: Size): Rectangle[] {
  return [
    { ...size, x: 0, y: 0, width: x },
    { ...size, x: 0, y: 0, height: y },
    { ...size, x: x + width, y: 0 },
    { ...size, x: 0, y: y + height },
  ];
}

function scaledBox({ x, y, width, height }: Rectangle, scale: number): Rectangle {
  return { x: x * scale, y: y * scale, width: width * scale, height: height * scale };
}

function paintMark(canvas: Canvas, mark: Mark & { color: string }, scale: number): void {
  const color = fromHex(mark.color), { opacity = 1 } = mark;
  const stroke = (paths: Point[][], width: number, strength = opacity): void => {
    const scaled = paths.map((path) => path.map(([x, y]): Point => [x * scale, y * scale]));
    if (width > 0) canvas.stroke(scaled, { color, width: width * scale, opacity: strength });
  };
  const fill = (box: Rectangle): void => blend(canvas, scaledBox(box, scale), color, opacity);
  switch (mark.kind) {
    case "lines":
      return stroke(mark.paths.flatMap((path) => piecesOf(path, mark.dashes)), mark.width);
    case "dots":
      return mark.centers.forEach(([x, y]) => {
        const { size } = mark;
        if (mark.square) fill({ x: x - size / 2, y: y - size / 2, width: size, height: size });
        else stroke([[[x, y]]], size);
      });
    case "boxes":
      return mark.boxes.forEach((box) => {
        fill(box);
        if (!mark.outlined) return;
        const { x, y, width, height } = box, [right, bottom] = [x + width, y + height];
        stroke([[[x, y], [right, y], [right, bottom], [x, bottom], [x, y]]], 1, 1);
      });
    case "label":
      return stroke(labelPaths(mark), mark.bold ? 1.6 : 1.1);
  }
}

/** Lays a colour over whole pixels, at least one each way. */
function blend(canvas: Canvas, box: Rectangle, color: Vec3, opacity: number): void {
  const pixels = (start: number, length: number, limit: number): number[] => {
    const first = Math.round(start);
    return [Math.max(first, 0), Math.min(Math.max(Math.round(start + length), first + 1), limit)];
  };
  const [left, right] = pixels(box.x, box.width, canvas.width);
  const [top, bottom] = pixels(box.y, box.height, canvas.height);
  for (let y = top; y < bottom; y++) {
    for (let i = 3 * (y * canvas.width + left); i < 3 * (y * canvas.width + right); i++) {
      canvas.data[i] += opacity * (255 * color[i % 3] - canvas.data[i]);
    }
  }
}

/** The dashes of a path, or the whole of it, in short segments. */
function piecesOf(path: Point[], [drawn, skipped]: Lines["dashes"] = [Infinity, 0]): Point[][] {
  const pieces: Point[][] = [[path[0]]];
  let drawing = true, left = drawn;
  for (let i = 1; i < path.length; i++) {
    const [x, y] = path[i - 1], dx = path[i][0] - x, dy = path[i][1] - y;
    const length = Math.hypot(dx, dy);
    for (let rest = length; rest > 0;) {
      const step = Math.min(rest, left, LONGEST_PIECE);
      rest -= step;
      left -= step;
      const point: Point = [x + dx * (1 - rest / length), y + dy * (1 - rest / length)];
      if (drawing) pieces.at(-1)!.push(point);
      if (left > 0) continue;
      drawing = !drawing;
      left = drawing ? drawn : skipped;
      if (drawing) pieces.push([point]);
    }
  }
  return pieces;
}

function labelPaths({ text, at, size, anchor = "start", angle = 0 }: Label): Point[][] {
  // Small text keeps the font's own size, at which its strokes lie on pixels.
  const zoom = size > 13 ? size / STROKE_FONT_SIZE : 1, turn = angle * Math.PI / 180;
  const [cos, sin] = [zoom * Math.cos(turn), zoom * Math.sin(turn)];
  const [left, baseline] = at.map((position) => Math.round(position) - 0.5);
  return textPaths(text, [-Math.round(ANCHORS[anchor] * textWidth(text)), 0]).map((path) =>
    path.map(([x, y]): Point => [left + cos * x - sin * y, baseline + sin * x + cos * y])
  );
}
