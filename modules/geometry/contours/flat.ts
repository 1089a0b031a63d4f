/** The plane that a contour lies in, and coordinates within it. @module */
import {
  add,
  cross,
  dot,
  length,
  norm,
  normalize,
  scale,
  subtract,
  type Vec3,
  vectorAt,
} from "../../math/vector.ts";

/** A contour is flat if no point is further from its plane than this share of its reach. */
const FLATNESS = 0.01;

/** A point and two unit axes, with `u` × `v` = `normal`. */
export interface PlaneFrame {
  origin: Vec3;
  u: Vec3;
  v: Vec3;
  normal: Vec3;
}

export interface ContourPlane {
  /** The mean of the points. */
  origin: Vec3;
  /** Seen from its tip the points run counter-clockwise. Zero if they lie on one line. */
  normal: Vec3;
  /** The largest distance of a point from `origin`. */
  reach: number;
  /** The largest distance of a point from the plane. */
  deviation: number;
}

/** Axes for a unit normal. Those of an axial plane are x and y. */
export function planeFrame(origin: Vec3, normal: Vec3): PlaneFrame {
  const u = normalize(cross(Math.abs(normal[1]) < 0.9 ? [0, 1, 0] : [0, 0, 1], normal));
  return { origin, u, v: cross(normal, u), normal };
}

/** u, v of each point of a flat x, y, z array. */
export function toPlane({ origin, u, v }: PlaneFrame, points: Float64Array): Float64Array {
  const flat = new Float64Array(points.length / 3 * 2);
  for (let i = 0, k = 0; i < points.length; i += 3) {
    const x = points[i] - origin[0], y = points[i + 1] - origin[1], z = points[i + 2] - origin[2];
    flat[k++] = x * u[0] + y * u[1] + z * u[2];
    flat[k++] = x * v[0] + y * v[1] + z * v[2];
  }
  return flat;
}

export function fromPlane({ origin, u, v }: PlaneFrame, x: number, y: number): Vec3 {
  return add(origin, add(scale(u, x), scale(v, y)));
}

export function planeOfContour(points: Float64Array): ContourPlane {
  const count = points.length / 3, first = vectorAt(points, 0), sum: Vec3 = [0, 0, 0];
  for (let i = 0; i < points.length; i++) sum[i % 3] += points[i] - first[i % 3];
  const origin = add(first, scale(sum, 1 / count));
  const offset = (i: number): Vec3 => subtract(vectorAt(points, i), origin);

  let reach = 0, farthest = 0, twiceArea: Vec3 = [0, 0, 0];
  for (let i = 0, before = offset(count - 1); i < count; i++) {
    const here = offset(i), size = length(here);
    if (size > reach) [reach, farthest] = [size, i];
    twiceArea = add(twiceArea, cross(before, here));
    before = here;
  }
  // The lobes of a figure of eight cancel, so the widest triangle stands in for the area.
  if (length(twiceArea) < 1e-3 * reach * reach) {
    const axis = offset(farthest);
    let widest: Vec3 = [0, 0, 0];
    for (let i = 0; i < count; i++) {
      const spanned = cross(axis, offset(i));
      if (length(spanned) > length(widest)) widest = spanned;
    }
    const rounding = 8 * Number.EPSILON * (reach + length(origin)) * reach;
    twiceArea = scale(widest, length(widest) <= rounding ? 0 : dot(widest, twiceArea) < 0 ? -1 : 1);
  }
  const normal = add(normalize(twiceArea), [0, 0, 0]);
  return { origin, normal, reach, deviation: largestHeight(points, origin, normal) };
}

export function isFlat({ reach, deviation }: ContourPlane): boolean {
  return deviation <= FLATNESS * reach;
}

/** The largest distance of a point from a plane. */
export function largestHeight(points: Float64Array, origin: Vec3, [x, y, z]: Vec3): number {
  let largest = 0;
  for (let i = 0; i < points.length; i += 3) {
    const height = x * (points[i] - origin[0]) + y * (points[i + 1] - origin[1]) +
      z * (points[i + 2] - origin[2]);
    largest = Math.max(largest, Math.abs(height));
  }
  return largest;
}

/** The length of a line, and its centre as if it were a wire. */
export function measureLine(
  points: Float64Array,
  closed: boolean,
): { length: number; centroid: Vec3 } {
  const first = vectorAt(points, 0), moment: Vec3 = [0, 0, 0];
  let total = 0;
  for (let a = 0; a < points.length - (closed ? 0 : 3); a += 3) {
    const b = a + 3 < points.length ? a + 3 : 0;
    const step = norm(
      points[b] - points[a],
      points[b + 1] - points[a + 1],
      points[b + 2] - points[a + 2],
    );
    total += step;
    for (let k = 0; k < 3; k++) {
      moment[k] += step * (points[a + k] - first[k] + (points[b + k] - first[k])) / 2;
    }
  }
  return { length: total, centroid: total > 0 ? add(first, scale(moment, 1 / total)) : first };
}

export function rowsOf(points: Float64Array): Vec3[] {
  return Array.from({ length: points.length / 3 }, (_, i) => vectorAt(points, i));
}
