import { singularValues } from "../linear_algebra.ts";
import { meanPoint } from "../statistics.ts";
import { cross, scale, type Vec3 } from "../vector.ts";

/** Below this share of the largest spread, a direction holds only the rounding of float32 files. */
const FLAT = 1e-6;

export interface PrincipalAxes {
  center: Vec3;
  /** Right-handed unit vectors, along the largest spread first. */
  axes: [Vec3, Vec3, Vec3];
  /** The standard deviation along each. */
  spreads: Vec3;
  /** The root of the mean squared distance from the centre. */
  radius: number;
  /** 0 if the points are at one place, 1 on a line, 2 in a plane, else 3. */
  dimensions: number;
}

/** Of a flat x, y, z array that is not empty. */
export function principalAxes(points: Float64Array): PrincipalAxes {
  const center = meanPoint(points);
  const { values, right } = singularValues(covariance(points, center, points, center));
  const [first, second] = right.map((axis) => withPositiveLead(axis as Vec3));
  const spreads = values.map(Math.sqrt) as Vec3;
  const rounding = 4 * Number.EPSILON * Math.hypot(...center);
  return {
    center,
    axes: [first, second, cross(first, second)],
    spreads,
    radius: Math.hypot(...spreads),
    dimensions: spreads.filter((spread) => spread > FLAT * spreads[0] + rounding).length,
  };
}

/** The mean of a bᵀ over pairs of points, each taken from its centre. */
export function covariance(a: Float64Array, centerA: Vec3, b: Float64Array, centerB: Vec3): Vec3[] {
  return centerA.map((from, row) => {
    const sums = productsWith(b, centerB, a.subarray(row), from);
    return sums.map((sum) => sum / (a.length / 3)) as Vec3;
  });
}

/** The sum of the points, each weighted by every third of `weights`; both less their centres. */
function productsWith(
  points: Float64Array,
  [cx, cy, cz]: Vec3,
  weights: Float64Array,
  from: number,
): Vec3 {
  let x = 0, y = 0, z = 0;
  for (let i = 0, end = points.length; i < end; i += 3) {
    const weight = weights[i] - from;
    x += weight * (points[i] - cx);
    y += weight * (points[i + 1] - cy);
    z += weight * (points[i + 2] - cz);
  }
  return [x, y, z];
}

/** Of a direction and its opposite, the one whose largest component is positive. */
export function withPositiveLead(direction: Vec3): Vec3 {
  const lead = direction.reduce((most, next) => Math.abs(next) > Math.abs(most) ? next : most);
  return lead < 0 ? scale(direction, -1) : direction;
}

/** Throws unless the points span `dimensions`. `job` is what needs them, and `what` names them. */
export function spanning(
  points: Float64Array,
  dimensions: number,
  { job, what }: { job: string; what: string },
): PrincipalAxes {
  const count = points.length / 3;
  if (count <= dimensions) {
    throw new RangeError(`${job} needs at least ${dimensions + 1} ${what}, got ${count}`);
  }
  const axes = principalAxes(points);
  if (axes.dimensions >= dimensions) return axes;
  const place = ["at one place", "on one line (collinear)", "in one plane (coplanar)"];
  throw new RangeError(`${job} cannot be found: the ${what} lie ${place[axes.dimensions]}`);
}
