import { memoize } from "../memoize.ts";

export const MAP_ENTRIES = 256;

const finiteRange = memoize((values: Float64Array): [number, number] => {
  let min = Infinity, max = -Infinity;
  for (const value of values) {
    if (value < min && value > -Infinity) min = value;
    if (value > max && value < Infinity) max = value;
  }
  return [min, max];
});

/** From the least to the largest finite value. Never empty, so that a map can span it. */
export function rangeOf(lists: readonly Float64Array[]): [min: number, max: number] {
  let min = Infinity, max = -Infinity;
  for (const [least, most] of lists.map((values) => finiteRange(values))) {
    min = Math.min(min, least);
    max = Math.max(max, most);
  }
  if (min > max) return [0, 1];
  const spare = min === max ? Math.abs(min) / 2 || 0.5 : 0;
  return [min - spare, max + spare];
}
