/** What is drawn of one curve, and what is left out. @module */
import { Histogram } from "../../geometry/curves/histogram.ts";
import type { PlotAxis, PlotCurve } from "../../scene/draw/plot.ts";
import { canShow } from "./axis.ts";
import { isDrawable, type Points, scatteredIndices, thinnedIndices } from "./thinning.ts";

export interface Series extends Omit<PlotCurve, "data" | "color" | "bars"> {
  name: string;
  color: string;
  x: number[];
  /** NaN at a gap. */
  y: number[];
  /** Where the bar of each point starts and ends. */
  bars?: { from: number[]; to: number[] };
  /** How opaque the inside of a bar is. */
  fill?: number;
}

/** How many points or values a picture lacks, by cause. */
export interface Losses {
  thinned: number;
  merged: number;
  notPositive: number;
  notFinite: number;
  uncounted: number;
}

export interface Selection extends Pick<Series, "x" | "y" | "bars" | "pointNames"> {
  losses: Partial<Losses>;
}

interface Axes {
  xAxis: PlotAxis;
  yAxis: PlotAxis;
}

/** A bar costs a browser more than a point does, and narrower ones would not be seen. */
const MAX_BARS = 2000;

export function selectPoints(curve: PlotCurve, axes: Axes, budget: number): Selection {
  const { data, lineStyle, pointNames } = curve, { xAxis, yAxis } = axes;
  const isScatter = lineStyle === "none",
    points = { x: scaled(data.x, xAxis), y: scaled(data.y, yAxis) };
  const [xRange, yRange] = [xAxis, yAxis].map((axis) =>
    axis.range && [...scaled(axis.range, axis)]
  );
  const kept = curve.bars
    ? [...data.x.keys()]
    : isScatter
    ? scatteredIndices(points, budget, { x: xRange, y: yRange })
    : thinnedIndices(points, budget, xRange);
  const notFinite = countUndrawable(data), lost = countUndrawable(points);
  return {
    x: kept.map((i) => canShow(xAxis, data.x[i]) ? data.x[i] : NaN),
    y: kept.map((i) => isDrawable(points, i) ? data.y[i] : NaN),
    pointNames: pointNames && kept.map((i) => pointNames[i]),
    losses: {
      thinned: data.getPoints() - kept.length,
      notPositive: lost - notFinite,
      // A line shows its gaps.
      notFinite: isScatter || curve.bars ? notFinite : 0,
    },
  };
}

/** As they lie on the axis; not finite where it has no place for them. */
function scaled(values: ArrayLike<number>, { log }: PlotAxis): Float64Array {
  if (log) return Float64Array.from(values, Math.log10);
  return values instanceof Float64Array ? values : Float64Array.from(values);
}

function countUndrawable(points: Points): number {
  let count = 0;
  for (let i = 0; i < points.x.length; i++) if (!isDrawable(points, i)) count++;
  return count;
}

/** The bars of a histogram. Where there are too many, the tallest stands for its neighbours. */
export function selectBins(data: Histogram, { xAxis, yAxis }: Axes): Selection {
  const { edges, y } = data;
  const [low, high] = xAxis.range?.toSorted((a, b) => a - b) ?? [-Infinity, Infinity];
  const bins: number[] = [];
  let notPositive = 0;
  for (let i = 0; i < y.length; i++) {
    const placed = canShow(xAxis, edges[i]);
    if (y[i] !== 0 && (!placed || (yAxis.log && y[i] < 0))) notPositive++;
    if (placed && (y.length <= MAX_BARS || (edges[i + 1] > low && edges[i] < high))) bins.push(i);
  }
  const run = Math.ceil(bins.length / MAX_BARS),
    from: number[] = [],
    to: number[] = [],
    heights: number[] = [];
  for (let start = 0; start < bins.length; start += run) {
    const members = bins.slice(start, start + run);
    const tallest = members.reduce((a, b) => Math.abs(y[b]) > Math.abs(y[a]) ? b : a);
    from.push(edges[members[0]]);
    to.push(edges[members.at(-1)! + 1]);
    heights.push(canShow(yAxis, y[tallest]) ? y[tallest] : NaN);
  }
  return {
    x: from.map((start, i) => start / 2 + to[i] / 2),
    y: heights,
    bars: { from, to },
    losses: {
      notPositive,
      merged: bins.length - heights.length,
      uncounted: data.outside + data.missing,
    },
  };
}

/** The histogram of a curve that is drawn as one. */
export function binsOf({ data, bars }: PlotCurve): Histogram | undefined {
  return bars && data instanceof Histogram ? data : undefined;
}

/** Whether no line leads to or from this point, so that it needs a dot to be seen. */
export function standsAlone({ y }: Series, index: number): boolean {
  return Number.isFinite(y[index]) && !Number.isFinite(y[index - 1]) &&
    !Number.isFinite(y[index + 1]);
}
