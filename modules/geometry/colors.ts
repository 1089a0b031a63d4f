import { describe, flatRows, isList, type Rows } from "../math/checks.ts";

/**
 * A checked copy of the RGB or RGBA colours of `count` items, as RGBA from 0 to 1. A `Uint8Array`
 * that goes above 1, like the colours of a cloud, runs to 255.
 */
export function toRGBA(colors: Rows, count: number): Float64Array {
  if (!isList(colors)) throw new TypeError(`colors must be an array, got ${describe(colors)}`);
  const hasAlpha = isList(colors[0]) ? colors[0].length === 4 : colors.length !== 3 * count;
  let flat = flatRows(colors, hasAlpha ? 4 : 3, "colors");
  if (colors instanceof Uint8Array && colors.some((byte) => byte > 1)) {
    flat = flat.map((byte) => byte / 255);
  }
  const outside = flat.find((value) => value < 0 || value > 1);
  if (outside !== undefined) throw new RangeError(`colors run from 0 to 1, got ${outside}`);
  if (hasAlpha) return flat;
  return new Float64Array(flat.length / 3 * 4).map((_, i) => i % 4 === 3 ? 1 : flat[i - (i >> 2)]);
}

/** Channels from 0 to 1 as bytes. */
export function colorBytes(colors: Float64Array): Uint8Array {
  const bytes = new Uint8Array(colors.length);
  for (let i = 0; i < colors.length; i++) bytes[i] = Math.round(255 * colors[i]);
  return bytes;
}
