/** The exact Euclidean distance transform, on any grid. @module */
import { gridSize } from "../../geometry/image/grid.ts";
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { allocateVoxels, voxelCount } from "../../geometry/image/voxel_types.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { Call } from "../../parallel/ring.ts";
import { columnBlocks, rowBlocks, runBlocks } from "../blocks.ts";
import { maskOf } from "../masks.ts";
import { axisWeights, isSheared, type Metric, metricOf } from "./metric.ts";
import { shearedDistances } from "./sheared.ts";

/**
 * Millimetres from each voxel's centre to the nearest mask voxel's, as `float`; Infinity if there is
 * none. If `signed`, a mask voxel holds minus its distance from the nearest background voxel of the
 * image. Each time point and channel is taken by itself.
 */
export function distanceMap(
  image: PagedImage,
  { signed = false }: { signed?: boolean } = {},
): PagedImage {
  const size = gridSize(image), metric = metricOf(image);
  const data = allocateVoxels("float", image.data.length) as Float32Array;
  const transform = isSheared(metric, size) ? distancesByHalving : distancesByAxes;
  transform(maskOf(image.data), data, size, metric, signed);
  return image.with({ data });
}

/** The work area of the kernel `sliceDistances`. */
export function sliceWorkBytes(width: number): number {
  return 64 * Math.ceil(36 * width / 64) + 256;
}

export function distancesByAxes(
  mask: Uint8Array,
  target: Float32Array,
  [nx, ny, nz]: Vec3,
  metric: Metric,
  signed: boolean,
): void {
  const { weights: [wx, wy, wz], unit } = axisWeights(metric);
  runBlocks({
    blocks: rowBlocks(mask.length, nx * ny, 4),
    sources: [mask],
    target,
    workBytes: sliceWorkBytes(nx),
    share: [0, 0.5],
    calls: ({ rows }, { sources: [from], target: to, work }): Call[] => [
      ["sliceDistances", from, to, nx, ny, rows, wx, wy, 0, Number(signed), Infinity, 0, work],
    ],
  });
  runBlocks({
    blocks: columnBlocks(mask.length, nz, nx * ny, 4),
    sources: [target],
    target,
    workBytes: 44 * nz + 256,
    share: [0.5, 1],
    calls: ({ length, pitch }, at): Call[] => [
      ["columnDistances", at.target, length, nz, pitch, wz, unit, at.work],
    ],
  });
}

function distancesByHalving(
  masks: Uint8Array,
  target: Float32Array,
  size: Vec3,
  metric: Metric,
  signed: boolean,
): void {
  for (let start = 0, count = voxelCount(size); start < masks.length; start += count) {
    const mask = masks.subarray(start, start + count);
    const far = !mask.some(Boolean) ? Infinity : signed && !mask.includes(0) ? -Infinity : 0;
    if (far) target.fill(far, start, start + count);
    for (const sign of signed ? [1, -1] : [1]) {
      shearedDistances({ mask, size, metric, inverted: sign < 0 }, (voxel, squared) => {
        target[start + voxel] = sign * Math.sqrt(squared);
      });
    }
  }
}
