import { finiteNumber, type Rows } from "./checks.ts";
import {
  identity,
  invert,
  looksTransposed,
  type Matrix4,
  multiply,
  rotationMatrix,
  scaling,
  toMatrix,
  transformDirection,
  transformPoint,
  transformPoints,
  translation,
  transpose,
  TRANSPOSED_ADVICE,
} from "./matrix.ts";
import { type PointLike, type PointsLike, toPoint, toPoints } from "./points.ts";
import type { Vec3 } from "./vector.ts";
import { toDirection } from "./vector_calls.ts";

/** Makes and applies 4×4 matrices for column vectors. Each takes four rows, or 16 numbers by row. */
export interface MatrixCalls {
  /** The matrix that changes nothing. */
  identity(): Matrix4;
  /** A shift. */
  translation(offset: PointLike): Matrix4;
  /** A scaling about the origin, by one factor or by one for each axis. */
  scaling(factors: number | PointLike): Matrix4;
  /** A right-handed turn about an axis through the origin. */
  rotation(axis: PointLike, radians: number): Matrix4;
  /** The product from left to right: the last matrix acts on a point first. */
  multiply(...matrices: Rows[]): Matrix4;
  /** The inverse. Throws if there is none. */
  invert(matrix: Rows): Matrix4;
  /** Swaps rows and columns, as a matrix from Open Inventor, WebGL or gl-matrix needs. */
  transpose(matrix: Rows): Matrix4;
  /** Where the matrix takes a point. */
  apply(matrix: Rows, point: PointLike): Vec3;
  /** Where it takes each point, as a flat x, y, z array. */
  applyBatch(matrix: Rows, points: PointsLike): Float64Array;
  /** What it makes of a direction, on which the translation has no effect. */
  applyToDirection(matrix: Rows, direction: PointLike): Vec3;
}

/** Makes and applies matrices: `Matrix.apply(Matrix.invert(m), point)`. */
export const Matrix: MatrixCalls = {
  identity,
  translation: (offset) => translation(toPoint(offset, "offset")),
  scaling: (by) => scaling(toPoint(typeof by === "number" ? [by, by, by] : by, "factors")),
  rotation: (axis, radians) =>
    rotationMatrix([...toDirection(axis, "axis"), finiteNumber(radians, "radians")]),
  multiply: (...matrices) => multiply(...matrices.map((rows, i) => toMatrix(rows, `matrix ${i}`))),
  invert(matrix) {
    const inverse = invert(toMatrix(matrix, "matrix"));
    if (!inverse) throw new RangeError("The matrix is singular, so it has no inverse");
    return inverse;
  },
  transpose: (matrix) => transpose(toMatrix(matrix, "matrix")),
  apply: (matrix, point) => transformPoint(toTransform(matrix), toPoint(point, "point")),
  applyBatch: (matrix, points) => transformPoints(toTransform(matrix), toPoints(points, "points")),
  applyToDirection: (matrix, direction) =>
    transformDirection(toTransform(matrix), toPoint(direction, "direction")),
};

function toTransform(rows: Rows): Matrix4 {
  const matrix = toMatrix(rows, "matrix");
  if (looksTransposed(matrix)) throw new RangeError(`The matrix ${TRANSPOSED_ADVICE}`);
  return matrix;
}
