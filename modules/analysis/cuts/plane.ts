import { type PlaneFrame, planeFrame } from "../../geometry/contours/flat.ts";
import type { Box } from "../../math/box.ts";
import { dot, length, normalize, scale, type Vec3 } from "../../math/vector.ts";
import { InvalidParameterError } from "../../network/errors.ts";

/** Nodes count as on a plane within this share of the largest coordinate: a few roundings. */
const ROUNDING = 64 * Number.EPSILON;

/** The points p with `normal` · p = `offset`. */
export interface CutPlane extends PlaneFrame {
  offset: number;
  /** How far from the plane a node may lie to count as on it. */
  tolerance: number;
}

/** The plane through `origin`, for cutting what lies in `box`. */
export function planeThrough(origin: Vec3, normal: Vec3, box: Box | null): CutPlane {
  const largest = box ? Math.max(...box.max, ...box.min.map((value) => -value)) : 0;
  const offset = dot(normal, origin);
  return { ...planeFrame(origin, normal), offset, tolerance: ROUNDING * largest };
}

/** From a field's four numbers: a normal of any length, and the distance along it. */
export function planeFromField(plane: readonly number[], box: Box | null): CutPlane {
  if (length(plane) === 0) {
    throw new InvalidParameterError(
      `The normal of the plane must not be 0, got ${plane.join(" ")}`,
    );
  }
  const normal = normalize(plane);
  return { ...planeThrough(scale(normal, plane[3]), normal, box), offset: plane[3] };
}

export function flipped(plane: CutPlane): CutPlane {
  const { u, v, normal, offset } = plane;
  return { ...plane, u: v, v: u, normal: scale(normal, -1), offset: -offset };
}

/** How far a node lies above the plane; exactly 0 if it counts as on it. */
export function heightOf(plane: CutPlane, positions: Float64Array, node: number): number {
  const { normal } = plane, at = 3 * node;
  const height = normal[0] * positions[at] + normal[1] * positions[at + 1] +
    normal[2] * positions[at + 2] - plane.offset;
  return Math.abs(height) <= plane.tolerance ? 0 : height;
}
