/** What an axis spans, and where values lie on it. @module */
import type { PlotAxis } from "../../scene/draw/plot.ts";
import { logTicks, roundTicks, shareOf, type Tick } from "../ticks.ts";

export type Range = [start: number, end: number];

export interface Axis extends PlotAxis {
  /** The values at its ends: `range`, or else those of the data with some room. */
  extent: Range;
  /** Whether it shows only whole numbers, such as counts or indices. */
  whole: boolean;
}

/** The axis without a range that it cannot show. */
export function usable({ range, ...axis }: PlotAxis): PlotAxis {
  const fits = range?.every((end) => canShow(axis, end)) && range[0] !== range[1];
  return fits ? { ...axis, range } : axis;
}

export function canShow({ log }: PlotAxis, value: number): boolean {
  return Number.isFinite(value) && (!log || value > 0);
}

/** `padding` is a share of the span. Bars need `fromZero`, so that their heights compare. */
export function fittedAxis(
  axis: PlotAxis,
  values: readonly number[],
  { padding, fromZero = false }: { padding: number; fromZero?: boolean },
): Axis {
  const shown = values.filter((value) => canShow(axis, value));
  const whole = shown.every(Number.isInteger);
  if (axis.categories) {
    return { ...axis, whole, extent: [-0.5, Math.max(axis.categories.length, 1) - 0.5] };
  }
  if (axis.range) return { ...axis, whole, extent: axis.range };
  if (shown.length === 0) return { ...axis, whole: false, extent: axis.log ? [1, 10] : [0, 1] };
  if (axis.log) {
    const [low, high] = padded(shown.map(Math.log10), padding);
    const start = Math.max(10 ** low / (fromZero ? 2 : 1), Number.MIN_VALUE);
    return { ...axis, whole, extent: [start, Math.min(10 ** high, Number.MAX_VALUE)] };
  }
  const extent = padded(fromZero ? [...shown, 0] : shown, padding);
  if (fromZero && shown.every((value) => value >= 0)) extent[0] = 0;
  else if (fromZero && shown.every((value) => value <= 0)) extent[1] = 0;
  return { ...axis, whole, extent };
}

function padded(values: readonly number[], padding: number): Range {
  const min = values.reduce((a, b) => Math.min(a, b));
  const max = values.reduce((a, b) => Math.max(a, b));
  const isFlat = max - min <= 1e-13 * Math.abs(max);
  const spare = isFlat ? Math.abs(max) / 10 || 1 : padding * max - padding * min;
  return [Math.max(min - spare, -Number.MAX_VALUE), Math.min(max + spare, Number.MAX_VALUE)];
}

/** From 0 at the start of the axis to 1 at its end. A log axis has 0 infinitely far away. */
export function shareOn({ log, extent }: Axis, value: number): number {
  if (!log) return shareOf(value, extent);
  return shareOf(Math.log10(value), [Math.log10(extent[0]), Math.log10(extent[1])]);
}

/** About `count` ticks; for categories, at most that many. */
export function ticksOn(axis: Axis, count: number): Tick[] {
  const { categories, extent, log } = axis;
  if (categories) {
    const stride = Math.ceil(categories.length / Math.max(count, 1));
    return categories.flatMap((label, value) =>
      value % stride === 0 ? [{ value, share: shareOn(axis, value), label }] : []
    );
  }
  if (log) return logTicks(extent, count);
  return roundTicks(extent, stepsByOne(axis) ? Math.min(count, spanOf(axis)) : count);
}

/** Whether ticks would fall between the few whole numbers of an axis, unless held to them. */
export function stepsByOne(axis: Axis): boolean {
  return axis.whole && !axis.log && spanOf(axis) >= 2 && spanOf(axis) <= 8;
}

export function spanOf({ extent: [start, end] }: Axis): number {
  return Math.abs(end - start);
}
