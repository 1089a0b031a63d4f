/** The matrix that takes points to their partners with the least sum of squared distances. @module */
import { singularValues, solve } from "../linear_algebra.ts";
import { linearDeterminant, type Matrix4, multiply, scaling, translation } from "../matrix.ts";
import { meanPoint } from "../statistics.ts";
import { cross, dot, scale, type Vec3 } from "../vector.ts";
import { covariance, spanning } from "./principal_axes.ts";

export const ALIGNMENT_MODES = ["Rigid", "Similarity", "Affine"] as const;
export type AlignmentMode = typeof ALIGNMENT_MODES[number];

/** Never a reflection. Throws where the pairs do not settle the matrix. */
export function fitPairs(moving: Float64Array, fixed: Float64Array, mode: AlignmentMode): Matrix4 {
  const job = mode === "Affine" ? "An affine matrix" : "A rotation";
  const dimensions = mode === "Affine" ? 3 : 2;
  const what = (side: string): string =>
    moving.length / 3 > dimensions ? `${side} points` : "pairs";
  const from = spanning(moving, dimensions, { job, what: what("moving") });
  const to = spanning(fixed, dimensions, { job, what: what("fixed") });
  if (mode !== "Affine") return fitRotation(moving, fixed, mode === "Similarity" ? from.radius : 0);
  const columns = solve(
    covariance(moving, from.center, moving, from.center),
    covariance(moving, from.center, fixed, to.center),
  );
  const matrix = between(from.center, linearMatrix((i, j) => columns[j][i]), to.center);
  if (linearDeterminant(matrix) > 0) return matrix;
  throw new RangeError("The best affine matrix is a reflection. Are left and right swapped?");
}

/** Umeyama's method, unchecked. Given the moving points' `radius`, it finds a scale too. */
export function fitRotation(moving: Float64Array, fixed: Float64Array, radius = 0): Matrix4 {
  const from = meanPoint(moving), to = meanPoint(fixed);
  const products = covariance(fixed, to, moving, from);
  // Both frames are made right-handed, which turns the least telling axis if the best fit reflects.
  const { left, right } = singularValues(products);
  const [u, v] = [left, right].map(([a, b]) => [a, b, cross(a, b)]);
  const turn = linearMatrix((i, j) => u[0][i] * v[0][j] + u[1][i] * v[1][j] + u[2][i] * v[2][j]);
  const agreement = products.reduce((sum, row, i) => sum + dot(row, turn[i].slice(0, 3)), 0);
  const factor = radius > 0 ? agreement / radius ** 2 : 1;
  return between(from, multiply(scaling([factor, factor, factor]), turn), to);
}

export function linearMatrix(element: (row: number, column: number) => number): Matrix4 {
  const rows = [0, 1, 2].map((i) => [element(i, 0), element(i, 1), element(i, 2), 0]);
  return [...rows, [0, 0, 0, 1]] as Matrix4;
}

/** Applies `linear` about `from`, and moves that point to `to`. */
export function between(from: Vec3, linear: Matrix4, to: Vec3): Matrix4 {
  return multiply(translation(to), linear, translation(scale(from, -1)));
}
