/** What the operations that move voxels to another grid share. @module */
import { type Grid, gridSize } from "../../geometry/image/grid.ts";
import type { PagedImage, VoxelArray } from "../../geometry/image/paged_image.ts";
import {
  allocateVoxels,
  typeHolding,
  VOXEL_CLASSES,
  voxelCount,
  type VoxelType,
  voxelTypeOf,
} from "../../geometry/image/voxel_types.ts";
import { preferHugePages } from "../../parallel/huge_pages.ts";

/** The image's own type, or a wider one if that cannot hold `fillValue`. */
export function typeWithFill(image: PagedImage, fillValue: number): VoxelType {
  const own = voxelTypeOf(image.data);
  if (!own.includes("int") || typeHolding([fillValue], own) === own) return own;
  const values = [fillValue, ...image.valueRange()], wider = typeHolding(values, own);
  return wider === "double" && image.data.BYTES_PER_ELEMENT <= 2 && !Number.isInteger(fillValue)
    ? "float"
    : wider;
}

/** An image on `grid`, with the labels, whose volumes `fill` makes from those of `image`. */
export function mapVolumes(
  image: PagedImage,
  grid: Grid,
  type: VoxelType,
  fill: (source: VoxelArray, target: VoxelArray, share: [from: number, to: number]) => void,
): PagedImage {
  const others = image.imageExtent().slice(3), count = voxelCount(others);
  const from = voxelCount(gridSize(image)), to = voxelCount(grid.size);
  const data = allocateVoxels(type, to * count);
  preferHugePages(data);
  for (let i = 0; i < count; i++) {
    const source = image.data.subarray(i * from, (i + 1) * from);
    fill(source, data.subarray(i * to, (i + 1) * to), [i / count, (i + 1) / count]);
  }
  const extent = [...grid.size, ...others];
  return image.with(
    { data, extent, voxelToWorld: grid.matrix, labels: image.labels },
    image.statedRange,
  );
}

/** Where in a lane to put what goes to `target[offset]`: V8 copies faster if both are aligned alike. */
export function alignedLike(address: number, target: VoxelArray, offset: number): number {
  return address + (target.byteOffset + offset * target.BYTES_PER_ELEMENT) % 8;
}

/** Voxels in a lane, of the type of `like`. */
export function voxelsAt(
  buffer: ArrayBufferLike,
  address: number,
  count: number,
  like: VoxelArray,
): VoxelArray {
  return new VOXEL_CLASSES[voxelTypeOf(like)](buffer, address, count);
}
