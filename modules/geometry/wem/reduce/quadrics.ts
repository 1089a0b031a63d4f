import { norm } from "../../../math/vector.ts";
import type { IndexLists } from "../index_lists.ts";
import { faceAreaVectors } from "../normals.ts";

/** xx, xy, xz, yy, yz, zz of A, then b, then c, where the error at p is pᵀAp + 2bᵀp + c. */
const WIDTH = 10;

/** For each node, the sum of squared distances to the planes of the faces that it stands for. */
export class Quadrics {
  readonly #terms: Float64Array;
  /** The sum for the pair of nodes last given to `choose`. */
  readonly #pair = new Float64Array(WIDTH);

  /** Positions should lie around the origin: far from it, the terms would cancel. */
  constructor(positions: Float64Array, triangles: IndexLists, areaWeighted: boolean) {
    const terms = this.#terms = new Float64Array(positions.length / 3 * WIDTH);
    const areas = faceAreaVectors(positions, triangles), plane = this.#pair, { items } = triangles;
    for (let first = 0; first < items.length; first += 3) {
      const area = norm(areas[first], areas[first + 1], areas[first + 2]);
      if (area === 0) continue;
      const scale = (areaWeighted ? Math.sqrt(area) : 1) / area, at = 3 * items[first];
      const x = areas[first] * scale, y = areas[first + 1] * scale, z = areas[first + 2] * scale;
      const d = -(x * positions[at] + y * positions[at + 1] + z * positions[at + 2]);
      plane.set([x * x, x * y, x * z, y * y, y * z, z * z, x * d, y * d, z * d, d * d]);
      for (let corner = first; corner < first + 3; corner++) {
        for (let i = 0; i < WIDTH; i++) terms[WIDTH * items[corner] + i] += plane[i];
      }
    }
  }

  /** Makes the other methods speak of nodes `a` and `b` together. */
  choose(a: number, b: number): void {
    const terms = this.#terms, pair = this.#pair;
    for (let i = 0; i < WIDTH; i++) pair[i] = terms[WIDTH * a + i] + terms[WIDTH * b + i];
  }

  /** Lets `node` stand for the chosen pair from now on. */
  assignTo(node: number): void {
    this.#terms.set(this.#pair, WIDTH * node);
  }

  /** The error at `point`, and a trace more for a longer edge, which orders flat regions. */
  errorAt(point: Float64Array, edgeLength: number): number {
    const q = this.#pair, x = point[0], y = point[1], z = point[2];
    const error = x * (q[0] * x + 2 * (q[1] * y + q[2] * z + q[6])) +
      y * (q[3] * y + 2 * (q[4] * z + q[7])) + z * (q[5] * z + 2 * q[8]) + q[9];
    return Math.max(0, error) + 1e-7 * (q[0] + q[3] + q[5]) * edgeLength * edgeLength;
  }

  /** Moves `point` to the least error, unless that is farther away than `reach`. */
  minimize(point: Float64Array, reach: number): void {
    const q = this.#pair, x = point[0], y = point[1], z = point[2];
    const gx = q[0] * x + q[1] * y + q[2] * z + q[6];
    const gy = q[1] * x + q[3] * y + q[4] * z + q[7];
    const gz = q[2] * x + q[4] * y + q[5] * z + q[8];
    // A slight pull to the start settles the directions in which planes leave the point free.
    const pull = 1e-6 * (q[0] + q[3] + q[5]), xx = q[0] + pull, yy = q[3] + pull, zz = q[5] + pull;
    const a = yy * zz - q[4] * q[4], b = q[2] * q[4] - q[1] * zz, c = q[1] * q[4] - q[2] * yy;
    const d = xx * zz - q[2] * q[2], e = q[1] * q[2] - xx * q[4], f = xx * yy - q[1] * q[1];
    const inverse = 1 / (xx * a + q[1] * b + q[2] * c);
    const dx = (a * gx + b * gy + c * gz) * inverse;
    const dy = (b * gx + d * gy + e * gz) * inverse;
    const dz = (c * gx + e * gy + f * gz) * inverse;
    if (!(dx * dx + dy * dy + dz * dz <= reach * reach)) return;
    point[0] -= dx;
    point[1] -= dy;
    point[2] -= dz;
  }
}
