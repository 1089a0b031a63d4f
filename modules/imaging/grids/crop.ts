import type { DimensionInfo, PagedImage } from "../../geometry/image/paged_image.ts";
import { allocateVoxels, voxelCount, voxelTypeOf } from "../../geometry/image/voxel_types.ts";
import { multiply, translation } from "../../math/matrix.ts";
import { typeWithFill } from "./volumes.ts";

/** A box of voxels along x, y, z, c, t and u, which may reach past the image. Voxels stay in place. */
export function crop(
  image: PagedImage,
  start: readonly number[],
  size: readonly number[],
  fillValue = 0,
): PagedImage {
  const extent = image.imageExtent();
  if (extent.every((n, axis) => start[axis] === 0 && size[axis] === n)) return image;
  const from = start.map((first) => Math.max(0, first));
  const kept = extent.map((n, axis) =>
    Math.max(0, Math.min(n, start[axis] + size[axis]) - from[axis])
  );
  const pads = kept.some((n, axis) => n < size[axis]);
  const type = pads ? typeWithFill(image, fillValue) : voxelTypeOf(image.data);
  const data = allocateVoxels(type, voxelCount(size));
  if (pads && fillValue !== 0) data.fill(fillValue);
  const copy = (axis: number, source: number, target: number): void => {
    source = source * extent[axis] + from[axis];
    target = target * size[axis] + from[axis] - start[axis];
    if (axis === 0) return data.set(image.data.subarray(source, source + kept[0]), target);
    for (let i = 0; i < kept[axis]; i++) copy(axis - 1, source + i, target + i);
  };
  if (voxelCount(kept) > 0) copy(5, 0, 0);
  return image.with({
    data,
    extent: size,
    voxelToWorld: multiply(image.voxelToWorldMatrix(), translation(start)),
    dimensionInfo: croppedInfo(image.dimensionInfo, start.slice(3), size.slice(3)),
    labels: image.labels,
  }, image.statedRange);
}

function croppedInfo(info: DimensionInfo, start: number[], size: number[]): DimensionInfo {
  return Object.fromEntries((["c", "t", "u"] as const).flatMap((name, axis) => {
    const texts = info[name];
    if (!texts) return [];
    return [[name, Array.from({ length: size[axis] }, (_, i) => texts[start[axis] + i] ?? "")]];
  }));
}
