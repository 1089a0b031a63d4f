/** Dilation and erosion with a Euclidean ball, in the same passes at any size. @module */
import type { Vec3 } from "../../math/vector.ts";
import type { Call } from "../../parallel/ring.ts";
import { columnBlocks, rowBlocks, runBlocks } from "../blocks.ts";
import { distancesByAxes, sliceWorkBytes } from "./distance_map.ts";
import { axisWeights, isSheared, type Metric } from "./metric.ts";
import { shearedDistances } from "./sheared.ts";

/** The rim belongs to the ball, also where a file has rounded the voxel size. */
const RIM = 1 + 1e-5;
/** The kernels count slices in a byte. */
const MOST_SLICES = 253;

/** How many voxels the ball reaches from its centre, along each axis. */
export function ballReach(metric: Metric, radius: number): Vec3 {
  const [[xx, xy, xz], [, yy, yz], [, , zz]] = metric;
  const minors = [yy * zz - yz * yz, xx * zz - xz * xz, xx * yy - xy * xy];
  const determinant = xx * minors[0] - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz);
  // A second RIM is for the rounding of the kernels.
  return minors.map((minor) => Math.floor(radius * RIM * Math.sqrt(minor / determinant))) as Vec3;
}

/** What need not be computed, at both ends of an axis. */
export interface Savings {
  /** Slices that are all background, before a dilation. */
  readonly emptySlices?: number;
  /** Rows whose result nobody reads. */
  readonly spareRows?: number;
}

/** Dilates the mask in place, or else erodes it. Nothing outside it counts. Leaves 0 and 1. */
export function applyBall(
  step: "dilate" | "erode",
  mask: Uint8Array,
  size: Vec3,
  metric: Metric,
  radius: number,
  { emptySlices = 0, spareRows = 0 }: Savings = {},
): void {
  const inverted = step === "erode", limit = radius * radius * RIM;
  const near = Number(!inverted), [nx, ny, nz] = size;
  if (isSheared(metric, size)) {
    for (let i = 0; i < mask.length; i++) mask[i] = Math.min(1, mask[i]);
    shearedDistances({ mask, size, metric, inverted }, (voxel, squared) => {
      if (squared <= limit) mask[voxel] = near;
    }, radius * RIM);
    return;
  }
  const { weights: [wx, wy, wz], unit } = axisWeights(metric), most = limit / unit ** 2;
  if (nz > MOST_SLICES && most / wz > MOST_SLICES ** 2) {
    const distances = new Float32Array(mask.length), rim = Math.sqrt(limit);
    distancesByAxes(inverted ? mask.map((v) => Number(!v)) : mask, distances, size, metric, false);
    for (let i = 0; i < mask.length; i++) mask[i] = distances[i] <= rim ? near : 1 - near;
    return;
  }
  const inner = mask.subarray(emptySlices * nx * ny, mask.length - emptySlices * nx * ny);
  const slices = rowBlocks(inner.length, nx * ny, 4), rowBytes = sliceWorkBytes(nx);
  runBlocks({
    blocks: slices,
    sources: [inner],
    target: inner,
    workBytes: rowBytes + 4 * slices[0].rows * nx * ny,
    share: [0, 0.8],
    calls({ rows }, { target, work }): Call[] {
      const squares = work + rowBytes, grid = [nx, ny, rows, wx, wy];
      return [
        ["sliceDistances", target, squares, ...grid, Number(inverted), 0, most, spareRows, work],
        ["reaches", squares, target, rows * nx * ny, most, wz],
      ];
    },
  });
  runBlocks({
    blocks: columnBlocks(mask.length, nz, nx * ny, 1).filter(({ offset, length }) =>
      offset + length > spareRows * nx && offset < (ny - spareRows) * nx
    ),
    sources: [mask],
    target: mask,
    share: [0.8, 1],
    calls: ({ length, pitch }, { target }): Call[] => [
      ["spreadReaches", target, length, nz, pitch, Number(inverted)],
    ],
  });
}
