import { toHex } from "../../math/hex_color.ts";
import { paletteColor } from "../../scene/color/palette.ts";
import type { Plot, PlotAxis, PlotCurve } from "../../scene/draw/plot.ts";
import { DARK_THEME, LIGHT_THEME } from "../../viewer/theme.ts";
import { lightness } from "../colors.ts";
import { NEUTRAL_INK } from "../svg.ts";
import { isDrawable, thinnedIndices } from "./thinning.ts";

/** A plot with everything decided that plotly's figure and the SVG must agree on. */
export interface Chart {
  title: string;
  xAxis: PlotAxis;
  yAxis: PlotAxis;
  series: Series[];
  hasLegend: boolean;
  /** Says what was left out; empty if nothing was. */
  note: string;
  ink: string;
  /** Transparent if absent. */
  paper?: string;
}

/** In CSS pixels. Without a width, a live plot fills its output. */
export interface PlotSize {
  width?: number;
  height?: number;
}

export interface Series extends Omit<PlotCurve, "data" | "color"> {
  name: string;
  color: string;
  x: number[];
  /** NaN at a gap. */
  y: number[];
}

/** Points for all curves of a plot together, and the fewest for any one. */
const POINT_BUDGET = 10_000;
const LEAST_BUDGET = 200;

export const PLOT_HEIGHT = 360;
export const GRID_COLOR = "rgba(128,136,150,0.22)";

export function chartOf(plot: Plot): Chart {
  const { title, xAxis, yAxis, curves } = plot;
  const budget = Math.max(Math.floor(POINT_BUDGET / curves.length), LEAST_BUDGET);
  const series = curves.map(({ data, color, ...style }, index): Series => {
    const kept = thinnedIndices(data, budget, xAxis.range);
    return {
      ...style,
      name: data.getTitle() || `Curve ${index}`,
      color: toHex(color ?? paletteColor(index + 1)),
      x: kept.map((i) => data.x[i]),
      y: kept.map((i) => isDrawable(data, i) ? data.y[i] : NaN),
    };
  });
  const total = curves.reduce((sum, { data }) => sum + data.getPoints(), 0);
  const drawn = series.reduce((sum, { x }) => sum + x.length, 0);
  const [few, all] = [drawn, total].map((count) => count.toLocaleString("en-US"));
  return {
    title,
    xAxis: usable(xAxis),
    yAxis: usable(yAxis),
    series,
    hasLegend: curves.length > 1 ||
      curves.some(({ data }) => ![title, ""].includes(data.getTitle())),
    note: drawn < total ? `Showing ${few} of ${all} points; minima and maxima are kept` : "",
    ...colorsOf(plot),
  };
}

/** Whether no line leads to or from this point, so that it needs a dot to be seen. */
export function standsAlone({ y }: Series, index: number): boolean {
  return Number.isFinite(y[index]) && !Number.isFinite(y[index - 1]) &&
    !Number.isFinite(y[index + 1]);
}

function usable({ title, range }: PlotAxis): PlotAxis {
  return range?.every(Number.isFinite) && range[0] !== range[1] ? { title, range } : { title };
}

/** A plot lies on the page itself, unless a chosen colour would vanish on a light or dark one. */
function colorsOf({ axisColor, curves }: Plot): Pick<Chart, "ink" | "paper"> {
  const chosen = [axisColor, ...curves.map(({ color }) => color)].flatMap((color) =>
    color ? [lightness(color)] : []
  );
  const extreme = chosen.find((value) => value > 0.85 || value < 0.2);
  const theme = extreme === undefined ? undefined : extreme > 0.5 ? DARK_THEME : LIGHT_THEME;
  return {
    ink: axisColor ? toHex(axisColor) : theme?.text ?? NEUTRAL_INK,
    paper: theme?.background,
  };
}
