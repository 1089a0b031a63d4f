import type { Vec3 } from "../../math/vector.ts";

/** A channel of sRGB, in which our colours are, as linear light. */
export function toLinear(channel: number): number {
  return channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4;
}

/** Linear light as a channel of sRGB, clamped to 0 to 1. */
export function fromLinear(light: number): number {
  if (light >= 1) return 1;
  return light > 0.0031308 ? 1.055 * light ** (1 / 2.4) - 0.055 : Math.max(0, 12.92 * light) || 0;
}

/** CIELab as sRGB. The white is D65, as highdicom, dcmqi and 3D Slicer take it. */
export function fromLab([lightness, a, b]: Vec3): Vec3 {
  const middle = (lightness + 16) / 116;
  const [x, y, z] = [middle + a / 500, middle, middle - b / 200].map((f, i) =>
    [0.95047, 1, 1.08883][i] * (f > 6 / 29 ? f ** 3 : 3 * (6 / 29) ** 2 * (f - 4 / 29))
  );
  return [
    fromLinear(3.2406 * x - 1.5372 * y - 0.4986 * z),
    fromLinear(-0.9689 * x + 1.8758 * y + 0.0415 * z),
    fromLinear(0.0557 * x - 0.204 * y + 1.057 * z),
  ];
}

/** A colour from a file's JSON, if it is three channels from 0 to 1. */
export function storedColor(value: unknown): Vec3 | undefined {
  const isChannel = (each: unknown): boolean => typeof each === "number" && each >= 0 && each <= 1;
  return Array.isArray(value) && value.length === 3 && value.every(isChannel)
    ? value as Vec3
    : undefined;
}
