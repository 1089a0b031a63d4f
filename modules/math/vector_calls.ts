import { vec3 } from "gl-matrix";
import { finiteNumber } from "./checks.ts";
import { type PointLike, type PointsLike, toPoint, toPoints } from "./points.ts";
import { meanPoint } from "./statistics.ts";
import {
  add,
  angleBetween,
  cross,
  distance,
  dot,
  length,
  normalize,
  scale,
  subtract,
  type Vec3,
  vectorAt,
} from "./vector.ts";

/** Arithmetic on points and directions, in float64. A marker stands for its position. */
export interface VectorCalls {
  /** `a + b`. */
  add(a: PointLike, b: PointLike): Vec3;
  /** `a - b`: the vector from `b` to `a`. */
  subtract(a: PointLike, b: PointLike): Vec3;
  /** `a` times a number. */
  scale(a: PointLike, factor: number): Vec3;
  /** The dot product. */
  dot(a: PointLike, b: PointLike): number;
  /** The cross product, by the right-hand rule. */
  cross(a: PointLike, b: PointLike): Vec3;
  /** The length of a vector. */
  length(a: PointLike): number;
  /** The distance between two points. */
  distance(a: PointLike, b: PointLike): number;
  /** The unit vector along `a`. Throws for a zero vector. */
  normalize(a: PointLike): Vec3;
  /** The angle between two directions, from 0 to π. Throws for a zero vector. */
  angle(a: PointLike, b: PointLike): number;
  /** The point that is `fraction` of the way from `a` to `b`. */
  lerp(a: PointLike, b: PointLike, fraction: number): Vec3;
  /** The mean of some points. Throws if there are none. */
  mean(points: PointsLike): Vec3;
  /** Any batch of points as a list of triples, for loops. */
  rows(points: PointsLike): Vec3[];
}

/** Arithmetic on points and directions: `Vector.distance(a, b)`, `Vector.cross(u, v)`. */
export const Vector: VectorCalls = {
  add: (a, b) => add(toPoint(a, "a"), toPoint(b, "b")),
  subtract: (a, b) => subtract(toPoint(a, "a"), toPoint(b, "b")),
  scale: (a, factor) => scale(toPoint(a, "a"), finiteNumber(factor, "factor")),
  dot: (a, b) => dot(toPoint(a, "a"), toPoint(b, "b")),
  cross: (a, b) => cross(toPoint(a, "a"), toPoint(b, "b")),
  length: (a) => length(toPoint(a, "a")),
  distance: (a, b) => distance(toPoint(a, "a"), toPoint(b, "b")),
  normalize: (a) => toDirection(a, "a"),
  angle: (a, b) => angleBetween(toDirection(a, "a"), toDirection(b, "b")),
  lerp(a, b, fraction) {
    const result = toPoint(a, "a");
    vec3.lerp(result, result, toPoint(b, "b"), finiteNumber(fraction, "fraction"));
    return result;
  },
  mean(points) {
    const flat = toPoints(points, "points");
    if (flat.length === 0) throw new RangeError("There are no points to take the mean of");
    return meanPoint(flat);
  },
  rows(points) {
    const flat = toPoints(points, "points");
    return Array.from({ length: flat.length / 3 }, (_, i) => vectorAt(flat, i));
  },
};

/** The unit vector along a {@link PointLike} that is not zero. */
export function toDirection(vector: PointLike, what: string): Vec3 {
  const checked = toPoint(vector, what);
  if (length(checked) === 0) throw new RangeError(`${what} is zero, so it has no direction`);
  return normalize(checked);
}
