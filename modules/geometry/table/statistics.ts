// @ts-types="@types/d3-array"
import defer * as d3 from "d3-array";

/** A row of `table.describe()`. Missing cells are left out of every figure. */
export interface ColumnStatistics {
  /** The name of the column. */
  column: string;
  /** How many cells are not missing. */
  count: number;
  /** The arithmetic mean. */
  mean: number;
  /** The standard deviation of a sample, with `count - 1` below the line. */
  std: number;
  /** The least value. */
  min: number;
  /** The first quartile, interpolated linearly. */
  q1: number;
  /** The middle value. */
  median: number;
  /** The third quartile, interpolated linearly. */
  q3: number;
  /** The greatest value. */
  max: number;
}

export const STATISTICS_COLUMNS: readonly (keyof ColumnStatistics)[] = [
  "column",
  "count",
  "mean",
  "std",
  "min",
  "q1",
  "median",
  "q3",
  "max",
];

export function columnStatistics(column: string, values: Float64Array): ColumnStatistics {
  const sorted = values.filter((value) => !Number.isNaN(value)).sort(), count = sorted.length;
  const [min, q1, median, q3, max] = [0, 0.25, 0.5, 0.75, 1].map((p) => quantile(sorted, p));
  // An exact sum cannot carry infinities, which then decide the mean alone.
  const mean = Number.isFinite(min) && Number.isFinite(max) ? d3.fsum(sorted) / count : min + max;
  const std = Number.isFinite(mean) ? d3.deviation(sorted) ?? NaN : NaN;
  return { column, count, mean, std, min, q1, median, q3, max };
}

/** Unlike d3's, it stays right beside an infinite value. */
function quantile(sorted: Float64Array, share: number): number {
  if (sorted.length === 0) return NaN;
  const place = share * (sorted.length - 1), part = place % 1;
  const below = sorted[Math.floor(place)], above = sorted[Math.ceil(place)];
  return below === above ? below : below * (1 - part) + above * part;
}
