import type { Vec3 } from "./vector.ts";

export const UNIT_AXES: readonly Vec3[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

/** The index of the component that is largest in size; of equal ones, the last. */
export function mainAxis(vector: Vec3): number {
  const sizes = vector.map(Math.abs);
  return sizes.lastIndexOf(Math.max(...sizes));
}
