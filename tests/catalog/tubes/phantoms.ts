import {
  identity,
  invert,
  type Matrix4,
  multiply,
  rotationMatrix,
  scaling,
  transformPoints,
  translation,
} from "../../../modules/math/matrix.ts";
import { boxAround, boxCorners } from "../../../modules/math/box.ts";
import { add, distance, dot, scale, subtract } from "../../../modules/math/vector.ts";
import { imageOf } from "../../geometry/image/grids.ts";

/** A mask on a grid with the voxels of `matrix`, large enough for the box between two corners. */
export function maskOf(corners: number[], matrix: Matrix4, inside: (point: number[]) => boolean) {
  const { min, max } = boxAround(
    transformPoints(invert(matrix)!, boxCorners(boxAround(corners)!)),
  )!;
  const extent = subtract(max, min).map(Math.ceil);
  return imageOf(extent, multiply(matrix, translation(min)), (p) => Number(inside(p)), Uint8Array);
}

export function segmentDistance(point: ArrayLike<number>, from: number[], to: number[]) {
  const step = subtract(to, from), share = dot(subtract(point, from), step) / dot(step, step);
  return distance(point, add(from, scale(step, Math.max(0, Math.min(1, share)))));
}

/** The radius of a tube along three quarters of a circle of radius 15: 4, and 2 at its narrowing. */
export const bentRadius = (turn: number) => 4 - 2 * Math.exp(-(((turn - 2.5) / 0.5) ** 2));
export const turnOf = (p: ArrayLike<number>) => Math.atan2(-p[1], -p[0]) + Math.PI;
export const offAxis = (p: ArrayLike<number>) => Math.hypot(Math.hypot(p[0], p[1]) - 15, p[2]);
export const bentTube = (matrix: Matrix4) =>
  maskOf(
    [-20, -20, -5, 20, 20, 5],
    matrix,
    (p) => turnOf(p) < 1.5 * Math.PI && offAxis(p) < bentRadius(turnOf(p)),
  );

/** From, to and radius: a trunk, two branches, and two twigs on the first of them. */
export const LIMBS: [number[], number[], number][] = [
  [[0, 0, 0], [0, 0, 25], 4],
  [[0, 0, 25], [15, 3, 40], 3],
  [[0, 0, 25], [-18, -2, 42], 2.5],
  [[15, 3, 40], [28, 10, 42], 2],
  [[15, 3, 40], [13, -3, 56], 1.6],
];
export const tree = (matrix: Matrix4) =>
  maskOf(
    [-22, -6, -5, 31, 13, 59],
    matrix,
    (p) => LIMBS.some(([a, b, r]) => segmentDistance(p, a, b) < r),
  );

/** Voxels that are plain, oblique, and uneven, oblique and mirrored. */
export const GRIDS = [
  identity(),
  rotationMatrix([1, 2, 3, 0.7]),
  multiply(rotationMatrix([3, 1, 1, 2]), scaling([-0.6, 0.7, 1.5])),
];
