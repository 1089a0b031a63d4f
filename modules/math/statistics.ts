import { meanAlong, meanOf } from "./sum.ts";
import { type Vec3, vectorAt } from "./vector.ts";

export interface Statistics {
  min: number;
  max: number;
  mean: number;
  /** The standard deviation of the values themselves, dividing by their count. */
  std: number;
  /** The root of the mean square. */
  rms: number;
}

/** Several arrays as one. A single one is not copied. */
export function concatenated<Numbers extends Float64Array | Uint8Array>(
  Kind: new (length: number) => Numbers,
  arrays: readonly Numbers[],
): Numbers {
  if (arrays.length === 1) return arrays[0];
  const all = new Kind(arrays.reduce((sum, array) => sum + array.length, 0));
  let next = 0;
  for (const array of arrays) {
    all.set(array, next);
    next += array.length;
  }
  return all;
}

/** The values without NaN and infinity. */
export function finiteValues(values: Float64Array): Float64Array {
  const finite = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (Number.isFinite(values[i])) finite[count++] = values[i];
  }
  return finite.subarray(0, count);
}

/** Of finite values, at least one. */
export function statisticsOf(values: Float64Array): Statistics {
  const mean = meanOf(values.length, (i) => values[i]);
  const std = Math.sqrt(meanOf(values.length, (i) => (values[i] - mean) ** 2));
  let min = Infinity, max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  return { min, max, mean, std, rms: Math.hypot(mean, std) };
}

/** The mean of a flat x, y, z array that is not empty. */
export function meanPoint(positions: Float64Array): Vec3 {
  // Offsets from the first point stay small, however far the points are from the origin.
  return vectorAt(positions, 0).map((first, axis) =>
    first + meanAlong(positions, axis, first)
  ) as Vec3;
}

/** Interpolates linearly between the two nearest ranks, as NumPy does. */
export function percentile(values: Float64Array, percent: number): number {
  const sorted = values.toSorted(), rank = percent / 100 * (values.length - 1);
  const below = sorted[Math.floor(rank)];
  return below + (rank % 1) * (sorted[Math.ceil(rank)] - below);
}
