// @ts-types="@types/d3-array"
import defer * as d3 from "d3-array";
import type { VoxelArray } from "../../geometry/image/paged_image.ts";

/** The median of finite values, or NaN for none. It reorders them, and takes linear time. */
export function medianOf(values: VoxelArray): number {
  if (values.length === 0) return NaN;
  const upper = values.length >> 1;
  d3.quickselect(values, upper, 0, values.length - 1, (a, b) => (a as number) - (b as number));
  if (values.length % 2 === 1) return values[upper];
  let lower = -Infinity;
  for (let i = 0; i < upper; i++) if (values[i] > lower) lower = values[i];
  return lower / 2 + values[upper] / 2;
}
