import type { Vec3 } from "./vector.ts";

/** A curve in space over a parameter. */
export type SpaceCurve = (parameter: number) => Vec3;

/**
 * The least-squares polynomial through `points` (flat x, y, z) over a `grid` within [0, 1], or
 * `null` if the grid has too few distinct values to settle it.
 *
 * Each point is rotated into a small triangular system (QR by Givens rotations), in a Chebyshev
 * basis and relative to the first point. Normal equations would lose half the digits.
 */
export function fitPolynomial(
  grid: Float64Array,
  points: Float64Array,
  degree: number,
): SpaceCurve | null {
  const terms = degree + 1;
  const triangle = Array.from({ length: terms }, () => new Float64Array(terms + 3));
  const row = new Float64Array(terms + 3);
  for (let i = 0; i < grid.length; i++) {
    fillBasis(row, terms, grid[i]);
    for (let axis = 0; axis < 3; axis++) row[terms + axis] = points[3 * i + axis] - points[axis];
    for (let k = 0; k < terms; k++) eliminate(triangle[k], row, k);
  }
  if (triangle.some((line, k) => !(line[k] > 1e-12 * triangle[0][0]))) return null;
  const solutions = [0, 1, 2].map((axis) => backSubstitute(triangle, terms + axis));
  const coordinate = (axis: number): number => {
    let sum = 0;
    for (let k = 0; k < terms; k++) sum += solutions[axis][k] * row[k];
    return points[axis] + sum;
  };
  return (parameter) => {
    fillBasis(row, terms, parameter);
    return [coordinate(0), coordinate(1), coordinate(2)];
  };
}

function fillBasis(row: Float64Array, terms: number, parameter: number): void {
  const x = 2 * parameter - 1;
  row[0] = 1;
  row[1] = x;
  for (let k = 2; k < terms; k++) row[k] = 2 * x * row[k - 1] - row[k - 2];
}

/** Rotates the two rows so that `row[column]` becomes zero. */
function eliminate(pivotRow: Float64Array, row: Float64Array, column: number): void {
  const radius = Math.sqrt(pivotRow[column] * pivotRow[column] + row[column] * row[column]);
  if (radius === 0) return;
  const cosine = pivotRow[column] / radius, sine = row[column] / radius;
  for (let k = column; k < row.length; k++) {
    const upper = pivotRow[k];
    pivotRow[k] = cosine * upper + sine * row[k];
    row[k] = cosine * row[k] - sine * upper;
  }
}

function backSubstitute(triangle: Float64Array[], column: number): Float64Array {
  const solution = new Float64Array(triangle.length);
  for (let k = triangle.length - 1; k >= 0; k--) {
    let rest = triangle[k][column];
    for (let j = k + 1; j < triangle.length; j++) rest -= triangle[k][j] * solution[j];
    solution[k] = rest / triangle[k][k];
  }
  return solution;
}
