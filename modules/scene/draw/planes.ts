import { invert, type Matrix4 } from "../../math/matrix.ts";
import { norm } from "../../math/vector.ts";
import type { Plane } from "./draw_list.ts";

/** The plane with a unit normal after a transform, which keeps its sides; `null` if it has none. */
export function transformPlane(matrix: Matrix4, [x, y, z, distance]: Plane): Plane | null {
  const inverse = invert(matrix);
  if (!inverse) return null;
  const [a, b, c, offset] = [0, 1, 2, 3]
    .map((i) => x * inverse[0][i] + y * inverse[1][i] + z * inverse[2][i]);
  const size = norm(a, b, c), plane: Plane = [a, b, c, distance - offset];
  return size > 0 && plane.every(Number.isFinite) ? plane.map((v) => v / size + 0) as Plane : null;
}

/** Whether a point survives all of the clips. */
export function isKept(clips: readonly Plane[] | undefined, [x, y, z]: readonly number[]): boolean {
  return !clips?.some(([a, b, c, distance]) => a * x + b * y + c * z < distance);
}
