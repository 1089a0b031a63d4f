/** How far apart the voxels of a grid are. @module */
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { linearDeterminant } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import { InvalidObjectError } from "../../network/errors.ts";

/** Files round their directions, to as few as six digits. A distance errs by no more than this. */
const LEAST_SHEAR = 1e-5;

/** The dot products of the grid's three steps, in square millimetres. */
export type Metric = readonly [Vec3, Vec3, Vec3];

export function metricOf(image: PagedImage): Metric {
  const matrix = image.voxelToWorldMatrix(), [x, y, z] = matrix;
  const [sx, sy, sz] = image.voxelSize();
  if (!(Math.abs(linearDeterminant(matrix)) > 1e-6 * sx * sy * sz)) {
    throw new InvalidObjectError(
      "The image's voxels have no volume: its voxel-to-world matrix is singular",
    );
  }
  const dots = (a: number): Vec3 =>
    [0, 1, 2].map((b) => x[a] * x[b] + y[a] * y[b] + z[a] * z[b]) as Vec3;
  return [dots(0), dots(1), dots(2)];
}

/** An axis of one voxel has no steps, so its direction does not matter. */
export function isSheared(metric: Metric, size: Vec3): boolean {
  return [[0, 1], [0, 2], [1, 2]].some(([a, b]) =>
    size[a] > 1 && size[b] > 1 &&
    Math.abs(metric[a][b]) > LEAST_SHEAR * Math.sqrt(metric[a][a] * metric[b][b])
  );
}

/** The squared steps as shares of the longest, so that float32 holds them; and that step's length. */
export function axisWeights(metric: Metric): { weights: Vec3; unit: number } {
  const squares = metric.map((row, axis) => row[axis]), largest = Math.max(...squares);
  return { weights: squares.map((square) => square / largest) as Vec3, unit: Math.sqrt(largest) };
}

/**
 * The 14 steps to the voxels whose Voronoi cells touch a voxel's own. From any voxel, one of them
 * leads nearer to any other. They come from Selling's reduction to an obtuse superbase.
 */
export function touchingSteps(metric: Metric): Vec3[] {
  const dot = (u: Vec3, v: Vec3): number =>
    metric.reduce((sum, [x, y, z], a) => sum + u[a] * (x * v[0] + y * v[1] + z * v[2]), 0);
  const plus = (u: Vec3, v: Vec3): Vec3 => [u[0] + v[0], u[1] + v[1], u[2] + v[2]];
  const minus = ([x, y, z]: Vec3): Vec3 => [-x, -y, -z];
  const pairs = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]];
  let base: Vec3[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1], [-1, -1, -1]];
  for (;;) {
    const acute = pairs.find(([i, j]) => dot(base[i], base[j]) > 1e-12 * dot(base[i], base[i]));
    if (!acute) break;
    const [i, j] = acute, turned = base[i];
    base = base.map((step, k) => k === i ? minus(step) : k === j ? step : plus(step, turned));
  }
  return [...base, ...base.map(minus), ...pairs.map(([i, j]) => plus(base[i], base[j]))];
}
