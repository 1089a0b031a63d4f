import { solve } from "../linear_algebra.ts";
import { cross, distance, dot, subtract, type Vec3, vectorAt } from "../vector.ts";
import { spanning } from "./principal_axes.ts";

/** Solving takes the cube of the count: some seconds for these. */
const MOST_LANDMARKS = 2000;

/** The smoothest warp of space that takes landmarks to their partners. In 3D its kernel is r. */
export class ThinPlateSpline {
  readonly #center: Vec3;
  readonly #radius: number;
  /** The moving landmarks, from their centre and in units of their radius. */
  readonly #knots: Float64Array;
  /** x, y, z for each knot, then for the constant and the three linear terms. */
  readonly #weights: Float64Array;

  /** With `smoothing`, in millimetres, it gives up hitting the partners for bending less. */
  constructor(moving: Float64Array, fixed: Float64Array, smoothing: number) {
    const count = moving.length / 3;
    if (count > MOST_LANDMARKS) {
      throw new RangeError(`A warp takes at most ${MOST_LANDMARKS} pairs, got ${count}`);
    }
    const { center, radius } = spanning(moving, 3, { job: "A warp", what: "moving landmarks" });
    [this.#center, this.#radius] = [center, radius];
    const knots = this.#knots = moving.map((value, i) => (value - center[i % 3]) / radius);
    const rows = Array.from({ length: count + 4 }, () => new Float64Array(count + 4));
    for (let i = 0; i < count; i++) {
      const knot = vectorAt(knots, i);
      for (let j = 0; j < i; j++) {
        rows[i][j] = rows[j][i] = distance(knot, vectorAt(knots, j));
        if (rows[i][j] > 1e-9 || smoothing > 0) continue;
        throw new RangeError(
          `The moving landmarks ${j} and ${i} coincide: drop one, or set smoothing`,
        );
      }
      rows[i][i] = -smoothing / radius;
      [1, ...knot].forEach((term, k) => rows[i][count + k] = rows[count + k][i] = term);
    }
    const targets = rows.map((_, i) => i < count ? vectorAt(fixed, i) : [0, 0, 0]);
    this.#weights = Float64Array.from(solve(rows, targets).flat());
  }

  /** Where the warp takes the points of a flat x, y, z array. */
  apply(points: Float64Array): Float64Array {
    const knots = this.#knots, weights = this.#weights, end = knots.length;
    const [centerX, centerY, centerZ] = this.#center, warped = new Float64Array(points.length);
    for (let i = 0; i < points.length; i += 3) {
      const x = (points[i] - centerX) / this.#radius, y = (points[i + 1] - centerY) / this.#radius;
      const z = (points[i + 2] - centerZ) / this.#radius;
      for (let axis = 0, k = end; axis < 3; axis++, k++) {
        warped[i + axis] = weights[k] + x * weights[k + 3] + y * weights[k + 6] +
          z * weights[k + 9];
      }
      for (let k = 0; k < end; k += 3) {
        const dx = x - knots[k], dy = y - knots[k + 1], dz = z - knots[k + 2];
        const reach = Math.sqrt(dx * dx + dy * dy + dz * dz);
        warped[i] += reach * weights[k];
        warped[i + 1] += reach * weights[k + 1];
        warped[i + 2] += reach * weights[k + 2];
      }
    }
    return warped;
  }

  /** What becomes of a unit step along x, y and z at a point, by central differences. */
  stepsAt(point: Vec3): Vec3[] {
    const step = 1e-5 * this.#radius;
    return [0, 1, 2].map((axis) => {
      const ends = [step, -step].flatMap((offset) => point.with(axis, point[axis] + offset));
      const warped = this.apply(Float64Array.from(ends));
      return subtract(vectorAt(warped, 0), vectorAt(warped, 1)).map((d) => d / (2 * step)) as Vec3;
    });
  }

  /** Whether space is turned inside out at a point. */
  reflectsAt(point: Vec3): boolean {
    const [x, y, z] = this.stepsAt(point);
    return dot(x, cross(y, z)) < 0;
  }
}
