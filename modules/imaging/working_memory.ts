/** Keeps an operation within 8 bytes for each voxel, beside its input and output. @module */
import type { DimensionInfo, PagedImage, VoxelArray } from "../geometry/image/paged_image.ts";
import { allocateVoxels, voxelTypeOf } from "../geometry/image/voxel_types.ts";

/** Leaves some of the budget to the threads' lanes. */
const MOST_BYTES = 6;
const SLABS = 6;
/** Smaller arrays are left to the garbage collector: the first one freed by hand slows all loops a little. */
const LEAST_DISCARDED = 16 << 20;

/** Frees arrays that nobody else has seen. The garbage collector would let several pile up. */
export function discard(...arrays: ArrayBufferView[]): void {
  for (const { buffer } of arrays) {
    if (buffer.byteLength >= LEAST_DISCARDED) (buffer as ArrayBuffer).transfer(0);
  }
}

export interface LocalFilter {
  /** What it needs for each voxel, beside its input and output. */
  readonly workBytes: number;
  /** Along each axis, how many voxels before and after its own a result depends on. */
  readonly reach: readonly (readonly [before: number, after: number])[];
  /** Gives new voxels, of one type for any part. It may crop the reach off, but no more. */
  apply(image: PagedImage): PagedImage;
}

/** Applies a filter that needs much memory to one slab after another. The result is the same. */
export function withinBudget(
  image: PagedImage,
  { workBytes, reach, apply }: LocalFilter,
): PagedImage {
  const extent = image.imageExtent(), axis = Math.max(0, extent.findLastIndex((size) => size > 1));
  const length = extent[axis], [before, after] = reach[axis];
  const slabs = Math.min(SLABS, Math.floor(length / (before + after + 1) / 2));
  if (workBytes <= MOST_BYTES || slabs < 2) return apply(image);
  let whole: PagedImage | undefined;
  for (let slab = 0, stride = image.data.length / length, written = 0; slab < slabs; slab++) {
    const [from, to] = [slab, slab + 1].map((i) => Math.floor(length * i / slabs));
    const first = Math.max(0, from - before), end = Math.min(length, to + after);
    const data = image.data.subarray(first * stride, end * stride);
    const part = apply(image.with({ data, extent: extent.with(axis, end - first) }));
    const size = part.imageExtent(), cropped = end - first - size[axis];
    const step = part.data.length / size[axis];
    whole ??= part.with({
      data: allocateVoxels(voxelTypeOf(part.data), step * (length - cropped)),
      extent: size.with(axis, length - cropped),
      labels: part.labels,
      dimensionInfo: infoOfWhole(image, part, axis, cropped ? before : 0, length - cropped),
    });
    const own: VoxelArray = cropped
      ? part.data
      : part.data.subarray(step * (from - first), step * (to - first));
    whole.data.set(own, written);
    written += own.length;
    discard(part.data);
  }
  return whole!;
}

/** Cropping a slab has cut the texts along its axis to the slab's own. */
function infoOfWhole(
  image: PagedImage,
  part: PagedImage,
  axis: number,
  first: number,
  length: number,
): DimensionInfo {
  const name = (["c", "t", "u"] as const)[axis - 3], texts = name && image.dimensionInfo[name];
  if (!texts || part.dimensionInfo === image.dimensionInfo) return part.dimensionInfo;
  return {
    ...part.dimensionInfo,
    [name]: Array.from({ length }, (_, i) => texts[first + i] ?? ""),
  };
}
