import type { Vec3 } from "../math/vector.ts";

/** How light a colour looks, from 0 to 1. */
export function lightness([red, green, blue]: Vec3): number {
  return 0.3 * red + 0.59 * green + 0.11 * blue;
}
