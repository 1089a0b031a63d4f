/** The quick way through a frame whose sides run along the axes of a grid, as most do. @module */
import type { Vec3 } from "../../math/vector.ts";
import type { Grid } from "../plain/plain_scene.ts";
import { indexer, NUDGE } from "./grid.ts";

/** A line of pixels in the coordinates of a grid: where it starts, and the step to the next. */
export interface Run {
  axis: number;
  start: number;
  step: number;
  count: number;
}

/** For each pixel of a run: the offsets of the two voxels around it, and the second's weight. */
interface Taps {
  low: Int32Array;
  high: Int32Array;
  weight: Float64Array;
}

/** The one axis along which `count` such steps lead anywhere, or -1. */
export function axisOf(step: Vec3, count: number): number {
  const moves = step.map((value) => Math.abs(value) * count > NUDGE);
  return moves.indexOf(true) === moves.lastIndexOf(true) ? moves.indexOf(true) : -1;
}

function tapsOf(grid: Grid, { axis, start, step, count }: Run, smooth: boolean): Taps {
  const indexOf = indexer(grid), last = grid.extent[axis] - 1, origin = indexOf(0, 0, 0);
  const offsetOf = (index: number): number =>
    indexOf(...[0, 0, 0].with(axis, index) as Vec3) - origin;
  const taps = {
    low: new Int32Array(count),
    high: new Int32Array(count),
    weight: new Float64Array(count),
  };
  for (let i = 0; i < count; i++) {
    const at = Math.min(Math.max(start + i * step - (smooth ? 0.5 : 0), 0), last),
      index = Math.floor(at);
    const weight = taps.weight[i] = smooth && at - index > 2 * NUDGE ? at - index : 0;
    taps.low[i] = offsetOf(index);
    taps.high[i] = offsetOf(weight ? index + 1 : index);
  }
  return taps;
}

/** Adds the weighted values of a row to `values`, from one column up to another. */
export type RowAdder = (row: number, first: number, end: number) => void;

/** The runs go across, down and through the frame. The grid may be a slab, but not a sloping one. */
export function alignedAdder(
  grid: Grid,
  runs: Run[],
  { values, weight, smooth }: { values: Float64Array; weight: number; smooth: boolean },
): RowAdder {
  const [across, down, through] = runs.map((run) => tapsOf(grid, run, smooth));
  const origin = indexer(grid)(0, 0, 0), [deep] = through.weight;
  // Rows of pixels that follow each other mostly lie between the same two lines of voxels.
  const lines = [0, 1].map(() => ({ offset: NaN, values: new Float64Array(values.length) }));
  const lineAt = (offset: number): Float64Array => {
    if (lines[0].offset !== offset) lines.reverse();
    const [line] = lines;
    if (line.offset === offset) return line.values;
    line.offset = offset;
    addLine(line.values.fill(0), grid.data, origin + offset + through.low[0], across, 1 - deep);
    if (deep > 0) addLine(line.values, grid.data, origin + offset + through.high[0], across, deep);
    return line.values;
  };
  return (row, first, end) => {
    if (first === end) return;
    const share = down.weight[row], low = lineAt(down.low[row]);
    const high = share > 0 ? lineAt(down.high[row]) : low;
    addMixed(values, [low, high], [weight * (1 - share), weight * share], first, end);
  };
}

function addLine(
  sums: Float64Array,
  data: Grid["data"],
  start: number,
  taps: Taps,
  weight: number,
): void {
  const { low, high, weight: shares } = taps, first = start | 0;
  for (let i = 0; i < sums.length; i++) {
    const share = shares[i], value = data[first + low[i]];
    sums[i] += weight * (share === 0 ? value : value + share * (data[first + high[i]] - value));
  }
}

function addMixed(
  sums: Float64Array,
  [low, high]: Float64Array[],
  [a, b]: number[],
  first: number,
  end: number,
): void {
  const from = first | 0, to = end | 0;
  // No weight of 0 may meet an infinity.
  if (b === 0) { for (let i = from; i < to; i++) sums[i] += a * low[i]; }
  else for (let i = from; i < to; i++) sums[i] += a * low[i] + b * high[i];
}
