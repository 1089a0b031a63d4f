import type { VoxelArray } from "../../../geometry/image/paged_image.ts";
import { VOXEL_CLASSES } from "../../../geometry/image/voxel_types.ts";
import { checkedCount } from "../voxel_bytes.ts";
import { rounded } from "./stack.ts";

/** A new slice this close to an old one, in gaps, is a copy of it. */
const SNAP = 0.01;

export function gapsOf(depths: readonly number[]): number[] {
  return depths.slice(1).map((depth, i) => depth - depths[i]);
}

export function describeGaps(depths: readonly number[]): string {
  const gaps = gapsOf(depths);
  const sorted = gaps.toSorted((a, b) => a - b);
  const widest = gaps.indexOf(sorted.at(-1)!);
  return `the gaps between its ${depths.length} slices run from ${rounded(sorted[0])} to ` +
    `${rounded(gaps[widest])} mm (the widest follows slice ${widest + 1})`;
}

/** How many slices cover the stack at its finest usual gap. */
export function evenSliceCount(depths: readonly number[]): number {
  const gaps = gapsOf(depths).sort((a, b) => a - b);
  // A lone pair of slices that nearly coincide must not set the spacing of the whole.
  const finest = gaps[Math.floor(gaps.length / 10)];
  const usual = gaps.filter((gap) => gap >= finest && gap < 1.25 * finest);
  return Math.round(depths.at(-1)! * usual.length / usual.reduce((sum, gap) => sum + gap)) + 1;
}

/** Interpolates linearly between the slices at `depths`, onto `count` evenly spaced ones. */
export function resampleSlices(
  data: VoxelArray,
  { depths, count, pixels }: { depths: readonly number[]; count: number; pixels: number },
): VoxelArray {
  const volumes = data.length / pixels / depths.length;
  const type = data.BYTES_PER_ELEMENT <= 2 ? "float" : "double";
  const result = new VOXEL_CLASSES[type](checkedCount([pixels, count, volumes], type));
  for (let slice = 0, below = 0; slice < count; slice++) {
    const depth = depths.at(-1)! * slice / (count - 1);
    while (below < depths.length - 2 && depths[below + 1] <= depth) below++;
    const share = (depth - depths[below]) / (depths[below + 1] - depths[below]);
    const weight = Math.abs(share - Math.round(share)) < SNAP ? Math.round(share) : share;
    for (let volume = 0; volume < volumes; volume++) {
      const from = (volume * depths.length + below) * pixels;
      const to = (volume * count + slice) * pixels;
      for (let i = 0; i < pixels; i++) {
        result[to + i] = data[from + i] * (1 - weight) + data[from + pixels + i] * weight;
      }
    }
  }
  return result;
}
