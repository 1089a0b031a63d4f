/** The little geometry that needs no three.js, and so runs in any view and in the still picture. */
import type { Box } from "../../math/box.ts";
import type { Matrix4 } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { Plane } from "../../scene/draw/draw_list.ts";

type Triple = ArrayLike<number>;

export const AXES: Vec3[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

export function triple(of: (axis: number) => number): Vec3 {
  return [of(0), of(1), of(2)];
}

export function dot(a: Triple, b: Triple): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Triple, b: Triple): Vec3 {
  return triple((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);
}

/** `from`, moved by `amount` times `direction`. */
export function along(from: Triple, direction: Triple, amount: number): Vec3 {
  return triple((i) => from[i] + amount * direction[i]);
}

export function between(from: Triple, to: Triple, share: number): Vec3 {
  return along(from, along(to, from, -1), share);
}

export function unit(vector: Vec3): Vec3 {
  return along([0, 0, 0], vector, 1 / Math.hypot(...vector));
}

/** As in math/axes.ts, which a view cannot import. */
export function mainAxis(direction: Vec3): number {
  const sizes = direction.map(Math.abs);
  return sizes.lastIndexOf(Math.max(...sizes));
}

/** The transformed point, or with a `weight` of 0 the direction. */
export function through(matrix: Matrix4, vector: Triple, weight = 1): Vec3 {
  return triple((row) => dot(matrix[row], vector) + weight * matrix[row][3]);
}

export function vertexAt(positions: Triple, index: number): Vec3 {
  return triple((axis) => positions[3 * index + axis]);
}

export function cornersOf({ min, max }: Box): Vec3[] {
  return Array.from({ length: 8 }, (_, i) => triple((axis) => (i >> axis & 1 ? max : min)[axis]));
}

/** The least and the most that points reach along a direction. */
export function spread(points: Vec3[], direction: Triple): [least: number, most: number] {
  const reaches = points.map((point) => dot(point, direction));
  return [Math.min(...reaches), Math.max(...reaches)];
}

/** How far a point lies on the side that the plane's normal points to. */
export function heightOver(plane: Plane, point: Triple): number {
  return dot(plane, point) - plane[3];
}

/** The plane in the space that `matrix` maps from. Heights over it stay those of world space. */
export function planeBefore(matrix: Matrix4, plane: Plane): Plane {
  const column = (i: number): number => dot(plane, triple((row) => matrix[row][i]));
  return [...triple(column), plane[3] - column(3)];
}

/** Two unit vectors that span the planes across `normal`. */
export function axesAcross(normal: Triple): [Vec3, Vec3] {
  const first = unit(cross(Math.abs(normal[2]) > 0.9 ? AXES[1] : AXES[2], normal));
  return [first, cross(normal, first)];
}
