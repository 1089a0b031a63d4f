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
  const { low, high, weight: shares } = across, { data } = grid, origin = indexer(grid)(0, 0, 0);
  return (row, first, end) => {
    const at = row * runs[0].count;
    for (let corner = 0; corner < 4; corner++) {
      const share = (corner & 1 ? down.weight[row] : 1 - down.weight[row]) *
        (corner & 2 ? through.weight[0] : 1 - through.weight[0]) * weight;
      if (share === 0) continue;
      const line = origin + (corner & 1 ? down.high : down.low)[row] +
          (corner & 2 ? through.high : through.low)[0] | 0;
      for (let i = first | 0; i < end; i++) {
        const part = shares[i], value = data[line + low[i]];
        values[at + i] += share *
          (part === 0 ? value : value + part * (data[line + high[i]] - value));
      }
    }
  };
}
