/** What scripts may pass as a point, or as many. Every public call reads them through this file. */
import { describe, flatRows, isList, type Rows } from "./checks.ts";
import { concatenated } from "./statistics.ts";
import type { Vec3, Vec3Like } from "./vector.ts";

/** A point or direction: x, y and z, a marker, a marker's six-number `pos`, or a hit. */
export type PointLike =
  | Vec3Like
  | { readonly pos: ArrayLike<number> }
  | { readonly position: Vec3Like };

/**
 * Many points: a flat x, y, z array, a list of points, a marker list, a cloud, or the nodes of a
 * patch or mesh. A lone marker or hit is one point, but six flat numbers are two.
 */
export type PointsLike =
  | Rows
  | Iterable<number>
  | Iterable<PointLike>
  | PointLike
  | { readonly positions: Rows }
  | { readonly patches: readonly { readonly positions: Float64Array }[] };

type Members = Partial<Record<"pos" | "position" | "positions" | "patches", unknown>>;

/** The list that has the x, y and z of a point first, or `null`. Its items are not checked. */
export function coordinatesOf(point: unknown): ArrayLike<unknown> | null {
  // Six numbers in a typed array are two points: the `pos` of a marker is a plain array.
  if (isList(point)) {
    return point.length === 3 || (point.length === 6 && Array.isArray(point)) ? point : null;
  }
  const { pos, position } = (point ?? {}) as Members;
  if (isList(pos)) return pos.length >= 3 && pos.length <= 6 ? pos : null;
  return isList(position) && position.length === 3 ? position : null;
}

/** A checked copy of a {@link PointLike}. */
export function toPoint(point: unknown, what: string): Vec3 {
  const xyz = coordinatesOf(point);
  if (!isFinitePoint(xyz)) throw notAPoint(point, what);
  return [xyz[0], xyz[1], xyz[2]];
}

/** A checked copy of a {@link PointsLike}, as a flat x, y, z array. */
export function toPoints(points: unknown, what: string): Float64Array {
  const list = pointList(points, what);
  if (typeof list[0] !== "object") return flatRows(list as Rows, 3, what);
  const flat = new Float64Array(3 * list.length);
  for (let i = 0; i < list.length; i++) {
    const xyz = coordinatesOf(list[i]);
    if (!isFinitePoint(xyz)) throw notAPoint(list[i], `${what}[${i}]`);
    for (let axis = 0; axis < 3; axis++) flat[3 * i + axis] = xyz[axis];
  }
  return flat;
}

/** A {@link PointsLike} as flat numbers or as a list of points, neither checked nor copied. */
export function pointList(points: unknown, what: string): ArrayLike<unknown> {
  if (isList(points)) return points;
  if (typeof points === "object" && points !== null) {
    const { positions, patches } = points as Members;
    if (positions) return pointList(positions, what);
    if (Array.isArray(patches)) {
      return concatenated(Float64Array, patches.map((patch) => patch.positions));
    }
    if (coordinatesOf(points)) return [points];
    if (Symbol.iterator in points) return [...points as Iterable<unknown>];
  }
  throw new TypeError(
    `${what} must be an array, a marker list, a cloud or a mesh, got ${describe(points)}`,
  );
}

function isFinitePoint(xyz: ArrayLike<unknown> | null): xyz is ArrayLike<number> {
  if (xyz === null) return false;
  for (let i = 0; i < xyz.length; i++) if (!Number.isFinite(xyz[i])) return false;
  return true;
}

function notAPoint(point: unknown, what: string): TypeError {
  const found = describe(coordinatesOf(point) ?? point);
  return new TypeError(`${what} must be 3 finite numbers, got ${found}`);
}
