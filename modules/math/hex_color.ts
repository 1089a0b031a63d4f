import type { Vec3 } from "./vector.ts";

/** Channels from 0 to 1 as `#rrggbb`. */
export function toHex(color: Vec3): string {
  const bytes = color.map((channel) => Math.round(255 * Math.min(1, Math.max(0, channel))));
  return `#${Uint8Array.from(bytes).toHex()}`;
}

export function fromHex(color: string): Vec3 {
  return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16) / 255) as Vec3;
}
