import { toHex } from "../../math/hex_color.ts";
import { paletteColor } from "../../scene/color/palette.ts";
import type { Plot } from "../../scene/draw/plot.ts";
import { DARK_THEME, LIGHT_THEME, lightness } from "../../viewer/theme.ts";
import { type Axis, fittedAxis, usable } from "./axis.ts";
import {
  binsOf,
  type Losses,
  selectBins,
  type Selection,
  selectPoints,
  type Series,
} from "./series.ts";

/** A plot with everything decided that plotly's figure and the pictures must agree on. */
export interface Chart {
  title: string;
  xAxis: Axis;
  yAxis: Axis;
  series: Series[];
  hasLegend: boolean;
  /** Only the curves are drawn. */
  bare: boolean;
  /** A line for each kind of thing that was left out. */
  notes: string[];
  /** The page's own if absent. */
  ink?: string;
  /** The page's own if absent. */
  paper?: string;
}

/** In CSS pixels. Without a width, a live plot fills its output. */
export interface PlotSize {
  width?: number;
  height?: number;
}

/** Points for all curves of a plot together, and the fewest for any one. */
const POINT_BUDGET = 10_000;
const LEAST_BUDGET = 200;
/** The share of a category's room that its bars take. */
export const BAR_SHARE = 0.8;
/** Outlines of more bars than this would be all that one sees. */
const MOST_OUTLINED = 120;

export const PLOT_HEIGHT = 360;
export const GRID = { color: "#808896", opacity: 0.22 };

export function chartOf(plot: Plot): Chart {
  const { title, curves, bare = false } = plot;
  const axes = { xAxis: usable(plot.xAxis), yAxis: usable(plot.yAxis) };
  const budget = Math.max(Math.floor(POINT_BUDGET / curves.length), LEAST_BUDGET);
  const selections = curves.map((curve) => {
    const bins = binsOf(curve);
    return bins ? selectBins(bins, axes) : selectPoints(curve, axes, budget);
  });
  const overlaid = curves.filter(binsOf).length > 1;
  const series = curves.map(({ data, color, bars, ...style }, index): Series => {
    const { losses: _losses, ...points } = selections[index];
    return {
      ...style,
      ...points,
      ...bars && { fill: style.opacity ?? (overlaid ? 0.45 : 0.8) },
      ...bars && !points.bars && { bars: sideBySide(points.x, index, curves.length) },
      name: data.getTitle() || `Curve ${index}`,
      color: toHex(color ?? paletteColor(index + 1)),
    };
  });
  const xs = series.flatMap(({ x, bars }) => bars ? [...bars.from, ...bars.to] : x);
  const marked = series.some(({ marker, bars }) => marker !== "none" && !bars);
  return {
    title,
    xAxis: fittedAxis(axes.xAxis, xs, { padding: marked ? 0.03 : 0.005 }),
    yAxis: fittedAxis(axes.yAxis, series.flatMap(({ y }) => y), {
      padding: 0.05,
      fromZero: series.some(({ bars }) => bars),
    }),
    series,
    hasLegend: !bare && (curves.length > 1 ||
      curves.some(({ data }) => ![title, plot.xAxis.title, ""].includes(data.getTitle()))),
    bare,
    notes: notesOn(plot, selections),
    ...colorsOf(plot),
  };
}

export function isOutlined({ x }: Series): boolean {
  return x.length <= MOST_OUTLINED;
}

/** The bars of one of `count` series that share their categories. */
function sideBySide(x: number[], index: number, count: number): Series["bars"] {
  const side = (nth: number): number[] =>
    x.map((middle) => middle + BAR_SHARE * (nth / count - 0.5));
  return { from: side(index), to: side(index + 1) };
}

function notesOn({ curves }: Plot, selections: Selection[]): string[] {
  const lost = (cause: keyof Losses): number =>
    selections.reduce((sum, { losses }) => sum + (losses[cause] ?? 0), 0);
  const written = (count: number): string => count.toLocaleString("en-US");
  const total = curves.reduce((sum, { data }) => sum + data.getPoints(), 0);
  const notes: Record<keyof Losses, (count: number) => string> = {
    thinned: (count) =>
      `Showing ${written(total - count)} of ${written(total)} points; extremes are kept`,
    merged: () => "Each bar is the tallest of several bins",
    notPositive: (count) => `Left off the log axis: ${written(count)} at or below 0`,
    notFinite: (count) => `Left out: ${written(count)} missing or infinite`,
    uncounted: (count) => `Not counted: ${written(count)} outside the bins or NaN`,
  };
  return (Object.keys(notes) as (keyof Losses)[]).filter((cause) => lost(cause) > 0)
    .map((cause) => notes[cause](lost(cause)));
}

/** A plot lies on the page itself, unless a chosen colour would vanish on a light or dark one. */
function colorsOf(plot: Plot): Pick<Chart, "ink" | "paper"> {
  const { axisColor, curves } = plot;
  const background = plot.background === "transparent" ? undefined : plot.background;
  const chosen = [axisColor, ...curves.map(({ color }) => color)].flatMap((color) =>
    color ? [lightness(color)] : []
  );
  const extreme = background
    ? 1 - lightness(background)
    : chosen.find((value) => value > 0.85 || value < 0.2);
  const theme = extreme === undefined ? undefined : extreme > 0.5 ? DARK_THEME : LIGHT_THEME;
  return {
    ink: axisColor ? toHex(axisColor) : theme?.text,
    paper: background ? toHex(background) : theme?.background,
  };
}
