import { boxAround, boxCenter } from "../../../math/box.ts";
import {
  type Matrix4,
  multiply,
  transformPoint,
  transformPoints,
  translation,
  transpose,
} from "../../../math/matrix.ts";
import { meanOf } from "../../../math/sum.ts";
import { scale, subtract, type Vec3 } from "../../../math/vector.ts";

/** A box along the principal axes of some points. */
export interface OrientedBox {
  center: Vec3;
  /** Right-handed unit vectors, not sorted by extent. */
  axes: [Vec3, Vec3, Vec3];
  extents: Vec3;
}

/** The box along the eigenvectors of the covariance of a flat x, y, z array that is not empty. */
export function orientedBox(positions: Float64Array): OrientedBox {
  const count = positions.length / 3, xyz = [0, 1, 2];
  const mean = xyz.map((axis) => meanOf(count, (i) => positions[3 * i + axis]));
  const covariance = xyz.map(() => [0, 0, 0]);
  for (let i = 0; i < positions.length; i += 3) {
    for (let a = 0; a < 3; a++) {
      const offset = positions[i + a] - mean[a];
      for (let b = 0; b < 3; b++) covariance[a][b] += offset * (positions[i + b] - mean[b]);
    }
  }
  const axes = eigenvectors(covariance);
  const turn = [...axes.map((axis) => [...axis, 0]), [0, 0, 0, 1]] as Matrix4;
  const box = boxAround(transformPoints(multiply(turn, translation(scale(mean, -1))), positions))!;
  const center = transformPoint(multiply(translation(mean), transpose(turn)), boxCenter(box));
  return { center, axes, extents: subtract(box.max, box.min) };
}

/** Jacobi's method on a symmetric matrix, which it overwrites. It starts from the x, y and z axes. */
function eigenvectors(matrix: number[][]): [Vec3, Vec3, Vec3] {
  const vectors: [Vec3, Vec3, Vec3] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
  const negligible = 1e-14 * (matrix[0][0] + matrix[1][1] + matrix[2][2]);
  for (let sweep = 0; sweep < 12; sweep++) {
    for (const [p, q] of [[0, 1], [0, 2], [1, 2]]) {
      if (Math.abs(matrix[p][q]) <= negligible) continue;
      const angle = Math.atan(2 * matrix[p][q] / (matrix[p][p] - matrix[q][q])) / 2;
      const cos = Math.cos(angle), sin = Math.sin(angle);
      const turned = (a: number, b: number): number[] => [cos * a + sin * b, cos * b - sin * a];
      for (const rows of [matrix, vectors]) {
        for (let i = 0; i < 3; i++) [rows[p][i], rows[q][i]] = turned(rows[p][i], rows[q][i]);
      }
      for (const row of matrix) [row[p], row[q]] = turned(row[p], row[q]);
    }
  }
  return vectors;
}
