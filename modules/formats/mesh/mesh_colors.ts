/** From the colours that files hold to RGBA from 0 to 1. @module */
import type { Label } from "../../geometry/image/labels.ts";

/** Face colours live in value lists of these names, from 0 to 255. */
export const CHANNELS = ["red", "green", "blue", "alpha"];

/** RGBA from 0 to 1, from rows of 3 or 4 channels that run from 0 to `full`. */
export function toColors(rows: Float64Array, width: number, full: number): Float64Array {
  const colors = new Float64Array(rows.length / width * 4).fill(1);
  for (let from = 0, to = 0; from < rows.length; from += width, to += 4) {
    for (let k = 0; k < width; k++) {
      colors[to + k] = Math.min(1, Math.max(0, rows[from + k] / full)) || 0;
    }
  }
  return colors;
}

/** Where a format leaves the range of its colours open, any channel above 1 means 0 to 255. */
export function likelyFull(channels: Float64Array): number {
  return channels.some((value) => value > 1.001) ? 255 : 1;
}

/** Colours from RGBA rows of an open range in which NaN stands for "not given". */
export function givenColors(
  channels: Float64Array,
  full = likelyFull(channels),
): Float64Array | undefined {
  if (channels.every(Number.isNaN)) return undefined;
  return toColors(channels.map((value) => Number.isNaN(value) ? full : value), 4, full);
}

/** The colour of each node's label, and white without one; nothing if no label has a colour. */
export function labelColors(
  values: Float64Array,
  labels: ReadonlyMap<number, Label>,
): Float64Array | undefined {
  if (!labels.values().some(({ color }) => color)) return undefined;
  const colors = new Float64Array(4 * values.length).fill(1);
  values.forEach((value, node) => colors.set(labels.get(value)?.color ?? [], 4 * node));
  return colors;
}
