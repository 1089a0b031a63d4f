/** Arranges a chart on a page, for the SVG and the PNG alike. @module */
import type { Area as Rectangle } from "../../viewer/plain/pane_areas.ts";
import type { Point } from "../../viewer/sheet/sheet.ts";
import type { Size } from "../raster/projection.ts";
import { estimateWidth, fitText } from "../svg.ts";
import type { Tick } from "../ticks.ts";
import { type Axis, shareOn, ticksOn } from "./axis.ts";
import { type Chart, GRID } from "./chart.ts";
import { legendOf } from "./legend.ts";
import { type Label, type Mark, seriesMarks } from "./marks.ts";

export interface PlotLayout {
  /** Holds the curves, and cuts them off. */
  frame: Rectangle;
  /** From back to front. */
  grid: Mark[];
  curves: Mark[];
  surround: Mark[];
}

/** Titles, ticks and the legend leave no room for curves in less. */
export const SMALLEST_PAGE: Size = { width: 240, height: 140 };

const TICK_SIZE = 12;
const NOTE_ROW = 14;
const RIGHT_MARGIN = 24;
/** Of the names of categories that do not fit side by side. */
const SLANT = { angle: -45, pitch: 20, share: Math.SQRT1_2 };

export function layOutPlot(chart: Chart, page: Size): PlotLayout {
  if (chart.bare) {
    const frame = { x: 0, y: 0, ...page };
    return { frame, grid: [], curves: curveMarks(chart, frame), surround: [] };
  }
  const { xAxis, yAxis } = chart;
  const top = 16 + (chart.title ? 24 : 0) + NOTE_ROW * chart.notes.length;
  const yTicks = ticksOn(yAxis, Math.min(6, page.height / 60));
  const left = Math.round(Math.min(widestOf(yTicks) + (yAxis.title ? 42 : 20), page.width / 2));
  const width = page.width - left - RIGHT_MARGIN;
  const legend = legendOf(chart, { x: left, width, rows: Math.floor(page.height / 100) });
  const below = labelsBelow(xAxis, { x: left, width, height: page.height / 4 });
  const titleRoom = xAxis.title ? 20 : 0;
  const height = Math.max(page.height - top - below.height - titleRoom - legend.height - 10, 20);
  const frame = { x: left, y: top, width, height }, bottom = top + height;

  const xs = below.ticks.map(({ share }) => onPixel(left + share * width));
  const ys = yTicks.map(({ share }) => onPixel(bottom - share * height));
  const gridLines: Point[][] = [
    ...xAxis.categories ? [] : xs.map((x): Point[] => [[x, top], [x, bottom]]),
    ...ys.map((y): Point[] => [[left, y], [left + width, y]]),
  ];
  const axisLines: Point[][] = [
    [[left - 0.5, top], [left - 0.5, bottom + 0.5], [left + width, bottom + 0.5]],
    ...xs.map((x): Point[] => [[x, bottom + 0.5], [x, bottom + 5]]),
    ...ys.map((y): Point[] => [[left - 0.5, y], [left - 5, y]]),
  ];
  const yLabels = yTicks.map(({ label }, i) =>
    text(label, [left - 9, ys[i] + 4], { anchor: "end" })
  );
  const xLabels = below.ticks.map(({ label }, i) =>
    below.slanted
      ? text(label, [xs[i] + 3, bottom + 15], { anchor: "end", angle: SLANT.angle })
      : text(label, [xs[i], bottom + 19], { anchor: "middle" })
  );
  return {
    frame,
    grid: [{ kind: "lines", paths: gridLines, width: 1, ...GRID }],
    curves: curveMarks(chart, frame),
    surround: [
      { kind: "lines", paths: axisLines, width: 1, opacity: 0.6 },
      ...xLabels,
      ...yLabels,
      ...titleMarks(chart, frame, bottom + below.height + titleRoom - 2),
      ...legend.marksAt(page.height - legend.height - 4),
    ],
  };
}

function curveMarks({ series, xAxis, yAxis }: Chart, area: Rectangle): Mark[] {
  const x = (value: number): number => area.x + area.width * shareOn(xAxis, value);
  const y = (value: number): number => area.y + area.height * (1 - shareOn(yAxis, value));
  return series.flatMap((entry) => seriesMarks(entry, { x, y, area }));
}

/** The ticks of the horizontal axis that fit, and the height that their labels take. */
function labelsBelow(
  axis: Axis,
  room: Omit<Rectangle, "y">,
): { ticks: Tick[]; height: number; slanted?: boolean } {
  const all = ticksOn(axis, axis.categories?.length ?? 7), widest = widestOf(all);
  if (!axis.categories) {
    return { ticks: ticksOn(axis, Math.min(7, room.width / (1.6 * widest + 10))), height: 22 };
  }
  if ((widest + 6) * all.length <= room.width) return { ticks: all, height: 22 };
  const ticks = ticksOn(axis, Math.floor(room.width / SLANT.pitch)).map((tick) => {
    // A name runs down and to the left, and must stay on the page both ways.
    const reach = Math.min(room.height, room.x + tick.share * room.width - 4) / SLANT.share;
    return { ...tick, label: fitText(tick.label, TICK_SIZE, reach) };
  });
  return { ticks, height: Math.ceil(16 + SLANT.share * widestOf(ticks)), slanted: true };
}

function titleMarks(chart: Chart, frame: Rectangle, xBaseline: number): Mark[] {
  const { title, notes, xAxis, yAxis } = chart, { x, y, width, height } = frame;
  const pageWidth = x + width + RIGHT_MARGIN;
  // A long line starts at the page's margin rather than over the frame.
  const line = (words: string, baseline: number, size: number, bold = false): Label => {
    const room = bold ? size + 1 : size;
    const start = Math.max(Math.min(x, pageWidth - 8 - estimateWidth(words, room)), 8);
    return text(fitText(words, room, pageWidth - 8 - start), [start, baseline], { size, bold });
  };
  const centered = { anchor: "middle", size: 13 } as const;
  return [
    line(title, 25, 15, true),
    ...notes.map((note, i) => ({
      ...line(note, y - 8 - NOTE_ROW * (notes.length - 1 - i), 11),
      opacity: 0.75,
    })),
    text(fitText(xAxis.title, 13, width), [x + width / 2, xBaseline], centered),
    text(fitText(yAxis.title, 13, height + 24), [20, y + height / 2], { ...centered, angle: -90 }),
  ];
}

function text(words: string, at: Point, look: Partial<Label>): Label {
  return { kind: "label", text: words, at, size: TICK_SIZE, ...look };
}

function widestOf(ticks: Tick[]): number {
  return ticks.reduce((most, { label }) => Math.max(most, estimateWidth(label, TICK_SIZE)), 0);
}

/** The middle of a pixel, where a thin line is sharp. */
function onPixel(position: number): number {
  return Math.round(position - 0.5) + 0.5;
}
