import { mat4 } from "gl-matrix";
import { describe, flatRows, type Rows } from "./checks.ts";
import { toQuaternion } from "./rotation.ts";
import { cross, dot, normalize, normalizeAll, scale, type Vec3, type Vec3Like } from "./vector.ts";

/** One row of a {@link Matrix4}. */
export type Vec4 = [number, number, number, number];

/** Four rows, applied to column vectors: the translation is the last column. */
export type Matrix4 = [Vec4, Vec4, Vec4, Vec4];

export function identity(): Matrix4 {
  return scaling([1, 1, 1]);
}

export function scaling(s: Vec3Like): Matrix4 {
  return [[s[0], 0, 0, 0], [0, s[1], 0, 0], [0, 0, s[2], 0], [0, 0, 0, 1]];
}

export function translation(t: Vec3Like): Matrix4 {
  return [[1, 0, 0, t[0]], [0, 1, 0, t[1]], [0, 0, 1, t[2]], [0, 0, 0, 1]];
}

/** The matrix of an axis and an angle in radians. */
export function rotationMatrix(rotation: ArrayLike<number>): Matrix4 {
  return fromColumnMajor(mat4.fromQuat(new Float64Array(16), toQuaternion(rotation)));
}

/** A checked copy of four rows, or of 16 numbers given row by row. */
export function toMatrix(rows: Rows, what: string): Matrix4 {
  const flat = flatRows(rows, 4, what);
  if (flat.length !== 16) {
    throw new TypeError(`${what} must be 4 rows of 4 numbers, got ${describe(rows)}`);
  }
  return transpose(fromColumnMajor(flat));
}

/** The layout of gl-matrix and of WebGL. */
export function toColumnMajor(matrix: Matrix4): Float64Array {
  const columns = new Float64Array(16);
  for (let i = 0; i < 16; i++) columns[i] = matrix[i % 4][i >> 2];
  return columns;
}

function fromColumnMajor(m: ArrayLike<number>): Matrix4 {
  // Adding 0 turns -0 into 0, which would otherwise show in printed matrices.
  return [0, 1, 2, 3].map((r) => [m[r] + 0, m[r + 4] + 0, m[r + 8] + 0, m[r + 12] + 0]) as Matrix4;
}

export function transpose(matrix: Matrix4): Matrix4 {
  return matrix.map((_, column) => matrix.map((row) => row[column] + 0)) as Matrix4;
}

/** The product from left to right: the last matrix acts on a point first. */
export function multiply(...matrices: Matrix4[]): Matrix4 {
  const product = toColumnMajor(identity());
  for (const matrix of matrices) mat4.multiply(product, product, toColumnMajor(matrix));
  return fromColumnMajor(product);
}

/** The inverse, or `null` if the matrix is singular to working precision. */
export function invert(matrix: Matrix4): Matrix4 | null {
  const columns = toColumnMajor(matrix);
  // Comparing with the terms that the determinant sums makes the test independent of units.
  if (!(Math.abs(mat4.determinant(columns)) > 1e-14 * determinantTerms(matrix))) return null;
  const inverse = mat4.invert(columns, columns);
  if (!inverse) return null;
  // Rounding can leave the last element one step from 1, which would make the inverse projective.
  if (isAffine(matrix)) inverse[15] = 1;
  return fromColumnMajor(inverse);
}

/** Whether the last row is 0 0 0 1, to within `tolerance`. */
export function isAffine(matrix: Matrix4, tolerance = 0): boolean {
  return matrix[3].every((value, column) => Math.abs(value - Number(column === 3)) <= tolerance);
}

/** Follows the name of a matrix that {@link looksTransposed}. */
export const TRANSPOSED_ADVICE =
  "has its translation in the last row, as for row vectors: pass it through Matrix.transpose";

/** Whether the matrix would be affine, with a translation, if rows and columns were swapped. */
export function looksTransposed(matrix: Matrix4): boolean {
  return !isAffine(matrix, 1e-6) && isAffine(transpose(matrix), 1e-6);
}

function determinantTerms(rows: number[][]): number {
  if (rows.length === 0) return 1;
  const minor = (column: number): number[][] =>
    rows.slice(1).map((row) => row.toSpliced(column, 1));
  return rows[0].reduce((sum, value, i) => sum + Math.abs(value) * determinantTerms(minor(i)), 0);
}

/** The determinant of the upper left 3×3 part: negative for a reflection. */
export function linearDeterminant(m: Matrix4): number {
  return dot(m[0], cross(m[1], m[2]));
}

/** Applies the matrix to a point, dividing by the homogeneous coordinate. */
export function transformPoint(m: Matrix4, p: Vec3Like): Vec3 {
  const w = dot(m[3], p) + m[3][3];
  return [(dot(m[0], p) + m[0][3]) / w, (dot(m[1], p) + m[1][3]) / w, (dot(m[2], p) + m[2][3]) / w];
}

/** Applies the upper left 3×3 part. */
export function transformDirection(m: Matrix4, d: Vec3Like): Vec3 {
  return [dot(m[0], d), dot(m[1], d), dot(m[2], d)];
}

/** {@link transformPoint} for a flat x, y, z array. */
export function transformPoints(m: Matrix4, points: ArrayLike<number>): Float64Array {
  const [[a, b, c, d], [e, f, g, h], [i, j, k, l], [p, q, r, s]] = m;
  const result = new Float64Array(points.length);
  for (let n = 0; n < points.length; n += 3) {
    const x = points[n], y = points[n + 1], z = points[n + 2];
    const w = p * x + q * y + r * z + s;
    result[n] = (a * x + b * y + c * z + d) / w;
    result[n + 1] = (e * x + f * y + g * z + h) / w;
    result[n + 2] = (i * x + j * y + k * z + l) / w;
  }
  return result;
}

/** The inverse transpose of the 3×3 part, up to a positive factor. Exists for flat scalings too. */
function normalMatrix(m: Matrix4): Matrix4 {
  const sign = linearDeterminant(m) < 0 ? -1 : 1;
  const row = (a: number, b: number): Vec4 => [...scale(cross(m[a], m[b]), sign), 0];
  return [row(1, 2), row(2, 0), row(0, 1), [0, 0, 0, 1]];
}

/** The unit normal of a surface after an affine `m`; outward stays outward. */
export function transformNormal(m: Matrix4, normal: Vec3Like): Vec3 {
  return normalize(transformDirection(normalMatrix(m), normal));
}

/** {@link transformNormal} for a flat x, y, z array. */
export function transformNormals(m: Matrix4, normals: ArrayLike<number>): Float64Array {
  return normalizeAll(transformPoints(normalMatrix(m), normals));
}

export interface TransformParts {
  translation: Vec3Like;
  rotation: ArrayLike<number>;
  scale: Vec3Like;
  scaleOrientation: ArrayLike<number>;
  center: Vec3Like;
}

/** Open Inventor's SoTransform: scale, then rotate, both about `center`, then translate. */
export function composeTransform(parts: TransformParts): Matrix4 {
  const scaleAxes = rotationMatrix(parts.scaleOrientation);
  return multiply(
    translation(parts.translation),
    translation(parts.center),
    rotationMatrix(parts.rotation),
    scaleAxes,
    scaling(parts.scale),
    transpose(scaleAxes),
    translation(scale(parts.center, -1)),
  );
}
