import { pickRows } from "./rows.ts";

/** A point or direction in space. */
export type Vec3 = [x: number, y: number, z: number];

/** Anything that holds x, y and z at indices 0 to 2: a tuple, a plain array or a typed array. */
export type Vec3Like = ArrayLike<number>;

/** A point that does not exist. */
export const NOWHERE: Vec3 = [NaN, NaN, NaN];

export function add(a: Vec3Like, b: Vec3Like): Vec3 {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
}

export function subtract(a: Vec3Like, b: Vec3Like): Vec3 {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function scale(a: Vec3Like, factor: number): Vec3 {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

export function dot(a: Vec3Like, b: Vec3Like): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vec3Like, b: Vec3Like): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The length of (x, y, z). Takes the slow `Math.hypot` only where squares would leave range. */
export function norm(x: number, y: number, z: number): number {
  const squared = x * x + y * y + z * z;
  return squared > 1e-280 && squared < 1e280 ? Math.sqrt(squared) : Math.hypot(x, y, z);
}

export function length(a: Vec3Like): number {
  return norm(a[0], a[1], a[2]);
}

export function distance(a: Vec3Like, b: Vec3Like): number {
  return norm(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

/** The unit vector along `a`. A zero vector stays zero. */
export function normalize(a: Vec3Like): Vec3 {
  const size = length(a);
  return size === 0 ? [0, 0, 0] : [a[0] / size, a[1] / size, a[2] / size];
}

/** In radians. Unlike the arc cosine, this keeps its digits near 0 and π. */
export function angleBetween(a: Vec3Like, b: Vec3Like): number {
  return Math.atan2(length(cross(a, b)), dot(a, b));
}

/** Triple number `index` of a flat x, y, z array. */
export function vectorAt(flat: ArrayLike<number>, index: number): Vec3 {
  return [flat[3 * index], flat[3 * index + 1], flat[3 * index + 2]];
}

/** Scales every triple of a flat array to unit length, in place. Zero vectors stay zero. */
export function normalizeAll(flat: Float64Array): Float64Array {
  for (let i = 0; i < flat.length; i += 3) {
    const size = norm(flat[i], flat[i + 1], flat[i + 2]);
    if (size === 0) continue;
    flat[i] /= size;
    flat[i + 1] /= size;
    flat[i + 2] /= size;
  }
  return flat;
}

/** The triples of a flat x, y, z array at the given indices. */
export function vectorsAt(flat: Float64Array, indices: ArrayLike<number>): Float64Array {
  return pickRows(flat, 3, indices);
}

/** A flat x, y, z array of `count` triples, each made by `vectorOf`. */
export function vectorsFrom(count: number, vectorOf: (index: number) => Vec3Like): Float64Array {
  const flat = new Float64Array(3 * count);
  for (let i = 0; i < count; i++) {
    const vector = vectorOf(i);
    for (let axis = 0; axis < 3; axis++) flat[3 * i + axis] = vector[axis];
  }
  return flat;
}
