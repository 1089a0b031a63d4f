import type { Vec3 } from "../../math/vector.ts";

/** A warm off-white, on which shading and coloured markers both stand out. */
export const NEUTRAL: Vec3 = [0.87, 0.82, 0.76];

/** What stands for it on a slice. */
export const NEUTRAL_OUTLINE: Vec3 = [1, 0.84, 0.2];

/** Colours that stay apart on light and dark backgrounds. None is the orange of a selection. */
const PALETTE: readonly Vec3[] = [
  [0.89, 0.29, 0.24],
  [0.16, 0.5, 0.85],
  [0.13, 0.66, 0.5],
  [0.6, 0.4, 0.8],
  [0.93, 0.78, 0.2],
  [0.25, 0.75, 0.85],
  [0.9, 0.47, 0.7],
  [0.55, 0.7, 0.22],
  [0.6, 0.42, 0.3],
  [0.45, 0.5, 0.58],
];

/** Any whole number has a colour; they repeat after ten. */
export function paletteColor(index: number): Vec3 {
  return PALETTE[(index % PALETTE.length + PALETTE.length) % PALETTE.length];
}

/** The colour of a label that brings none, on slices and as a surface. */
export function labelColor(value: number): Vec3 {
  return paletteColor(value - 1);
}

/** A channel from 0 to 1 as a byte. NaN gives 0. */
export function toByte(channel: number): number {
  return channel > 0 ? Math.round(255 * Math.min(channel, 1)) : 0;
}

/** Opaque RGBA bytes with the palette's colour for each number. */
export function paletteBytes(indices: ArrayLike<number>): Uint8Array {
  const bytes = new Uint8Array(4 * indices.length).fill(255);
  for (let i = 0; i < indices.length; i++) {
    const color = paletteColor(indices[i]);
    for (let channel = 0; channel < 3; channel++) bytes[4 * i + channel] = toByte(color[channel]);
  }
  return bytes;
}
