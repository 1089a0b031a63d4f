/** Decompositions of small dense matrices, given as rows. @module */
import defer * as ml from "ml-matrix";

export interface Decomposition {
  /** The singular values, largest first. */
  values: number[];
  /** The left singular vector of each value. */
  left: number[][];
  /** The right singular vector of each value. */
  right: number[][];
}

export function singularValues(rows: ArrayLike<number>[]): Decomposition {
  const svd = new ml.SingularValueDecomposition(rows, { autoTranspose: true });
  return {
    values: svd.diagonal.slice(0, Math.min(rows.length, rows[0].length)),
    left: svd.leftSingularVectors.transpose().to2DArray(),
    right: svd.rightSingularVectors.transpose().to2DArray(),
  };
}

/** The inverse within the directions whose singular value is over `cutoff` times the largest. */
export function pseudoInverse(
  rows: number[][],
  cutoff: number,
): { inverse: number[][]; rank: number } {
  const { values, left, right } = singularValues(rows);
  const kept = values.filter((value) => value > cutoff * values[0]);
  const inverse = rows[0].map((_, i) =>
    rows.map((_, j) => kept.reduce((sum, value, k) => sum + right[k][i] * left[k][j] / value, 0))
  );
  return { inverse, rank: kept.length };
}

/** X with A X = B, for a square A that has an inverse. */
export function solve(a: ArrayLike<number>[], b: ArrayLike<number>[]): number[][] {
  return new ml.LuDecomposition(a).solve(new ml.Matrix(b)).to2DArray();
}

export function timesVector(rows: number[][], vector: ArrayLike<number>): number[] {
  return rows.map((row) => row.reduce((sum, value, i) => sum + value * vector[i], 0));
}

/** Gathers weighted equations `row · x = target`, for their least-squares solution. */
export class NormalEquations {
  readonly #products: Float64Array;
  readonly #targets: Float64Array;

  constructor(readonly unknowns: number) {
    this.#products = new Float64Array(unknowns * unknowns);
    this.#targets = new Float64Array(unknowns);
  }

  add(row: ArrayLike<number>, target: number, weight = 1): void {
    const size = this.unknowns, products = this.#products;
    for (let i = 0; i < size; i++) {
      const weighted = weight * row[i];
      this.#targets[i] += weighted * target;
      for (let j = 0; j <= i; j++) products[i * size + j] += weighted * row[j];
    }
  }

  /** Leaves at 0 what the equations hardly settle. The unknowns should be of like size. */
  solve(cutoff = 1e-13): { solution: number[]; rank: number } {
    const size = this.unknowns, indices = Array.from({ length: size }, (_, i) => i);
    const rows = indices.map((i) =>
      indices.map((j) => this.#products[Math.max(i, j) * size + Math.min(i, j)])
    );
    const { inverse, rank } = pseudoInverse(rows, cutoff);
    return { solution: timesVector(inverse, this.#targets), rank };
  }
}
