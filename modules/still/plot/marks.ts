/** The few shapes that the picture of a plot is made of, in pixels from the top left. @module */
import type { Area as Rectangle } from "../../viewer/plain/pane_areas.ts";
import type { Point } from "../../viewer/sheet/sheet.ts";
import { isOutlined } from "./chart.ts";
import { type Series, standsAlone } from "./series.ts";

/** A mark without a colour has that of the ink. */
export type Mark = (Lines | Dots | Boxes | Label) & { color?: string; opacity?: number };

export interface Lines {
  kind: "lines";
  paths: Point[][];
  width: number;
  dashes?: [drawn: number, skipped: number];
}

export interface Dots {
  kind: "dots";
  centers: Point[];
  size: number;
  square?: boolean;
}

export interface Boxes {
  kind: "boxes";
  boxes: Rectangle[];
  /** The outline is opaque. */
  outlined: boolean;
}

export interface Label {
  kind: "label";
  text: string;
  /** On the baseline. */
  at: Point;
  size: number;
  anchor?: "start" | "middle" | "end";
  /** In degrees, clockwise. */
  angle?: number;
  bold?: boolean;
}

/** Takes values to pixels. */
export interface Placement {
  x(value: number): number;
  y(value: number): number;
  /** Nothing beyond it is seen. */
  area: Rectangle;
}

export function seriesMarks(series: Series, place: Placement): Mark[] {
  const { color, opacity, lineStyle, lineWidth, marker, markerSize } = series;
  if (series.bars) return [barMarks(series, series.bars, place)];
  // With room for the ends of lines, and for dots that reach in.
  const area = grown(place.area, Math.max(lineWidth, markerSize) + 2);
  const points = series.x.map((x, i): Point => [place.x(x), place.y(series.y[i])]);
  const dots = (centers: Point[], size: number, square = false): Mark => ({
    kind: "dots",
    centers: centers.filter((point) => isWithin(point, area)),
    size,
    square,
    color,
    opacity,
  });
  const unit = Math.max(lineWidth, 1.5);
  const patterns: Record<string, Lines["dashes"]> = {
    dashed: [3 * unit, 3 * unit],
    dotted: [0, 2.2 * unit],
  };
  const marks: Mark[] = lineStyle === "none" ? [] : [
    {
      kind: "lines",
      paths: clippedPaths(points, area),
      width: lineWidth,
      dashes: patterns[lineStyle],
      color,
      opacity,
    },
    dots(points.filter((_, i) => standsAlone(series, i)), lineWidth + 2),
  ];
  return marker === "none" ? marks : [...marks, dots(points, markerSize, marker === "square")];
}

function barMarks(
  series: Series,
  { from, to }: NonNullable<Series["bars"]>,
  place: Placement,
): Mark {
  const area = grown(place.area, 2);
  const between = (ends: number[], start: number, length: number): number[] =>
    ends.map((end) => Math.min(Math.max(end, start), start + length)).sort((a, b) => a - b);
  const boxes = series.y.flatMap((value, i) => {
    if (!value) return [];
    const [left, right] = between([from[i], to[i]].map(place.x), area.x, area.width);
    const [top, bottom] = between([value, 0].map(place.y), area.y, area.height);
    return [{ x: left, y: top, width: right - left, height: bottom - top }];
  });
  const { color, fill: opacity } = series;
  return { kind: "boxes", boxes, outlined: isOutlined(series), color, opacity };
}

function grown({ x, y, width, height }: Rectangle, margin: number): Rectangle {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

function isWithin([x, y]: Point, area: Rectangle): boolean {
  return x >= area.x && x <= area.x + area.width && y >= area.y && y <= area.y + area.height;
}

/** The pieces of a line inside `area`. Renderers give up on coordinates that lie far outside. */
function clippedPaths(points: Point[], area: Rectangle): Point[][] {
  const paths: Point[][] = [];
  for (let i = 1; i < points.length; i++) {
    const ends = clippedSegment(points[i - 1], points[i], area), open = paths.at(-1);
    if (!ends) continue;
    if (open?.at(-1) === ends[0]) open.push(ends[1]);
    else paths.push(ends);
  }
  return paths;
}

/** An end that lies inside is returned itself. */
function clippedSegment(from: Point, to: Point, area: Rectangle): Point[] | undefined {
  const ends = [from, to];
  if (!ends.flat().every(Number.isFinite)) return undefined;
  const borders = [[0, area.x, -1], [0, area.x + area.width, 1], [1, area.y, -1], [
    1,
    area.y + area.height,
    1,
  ]];
  for (const [axis, border, outward] of borders) {
    const beyond = ends.map((end) => (end[axis] - border) * outward > 0);
    if (beyond[0] && beyond[1]) return undefined;
    const out = beyond.indexOf(true);
    if (out < 0) continue;
    const [inner, outer] = [ends[1 - out], ends[out]], other = 1 - axis;
    const share = (border - inner[axis]) / (outer[axis] - inner[axis]);
    const along = inner[other] + share * (outer[other] - inner[other]);
    ends[out] = axis === 0 ? [border, along] : [along, border];
  }
  return ends;
}
