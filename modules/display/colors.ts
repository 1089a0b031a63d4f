import type { Vec3 } from "../math/vector.ts";
import { toByte } from "../scene/color/palette.ts";

/** Channels from 0 to 1 as `#rrggbb`. */
export function toHex(color: Vec3): string {
  return `#${color.map((channel) => toByte(channel).toString(16).padStart(2, "0")).join("")}`;
}

export function fromHex(color: string): Vec3 {
  return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16) / 255) as Vec3;
}

/** How light a colour looks, from 0 to 1. */
export function lightness([red, green, blue]: Vec3): number {
  return 0.3 * red + 0.59 * green + 0.11 * blue;
}
