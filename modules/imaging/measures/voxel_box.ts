import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { voxelCount } from "../../geometry/image/voxel_types.ts";
import { reportProgress } from "../../network/progress.ts";
import { intervalMask } from "../masks.ts";

/** The box, along x, y, z, c, t and u, around the voxels that were added. Both corners count. */
export class VoxelBox {
  /** An empty box runs from 0 to -1. */
  readonly first: number[] = [0, 0, 0, 0, 0, 0];
  readonly last: number[] = [-1, -1, -1, -1, -1, -1];

  constructor(private readonly extent: readonly number[]) {}

  get size(): number[] {
    return this.last.map((last, axis) => last - this.first[axis] + 1);
  }

  /** Takes in the voxels from `firstX` to `lastX` of a row, counted through the whole image. */
  add(row: number, firstX: number, lastX: number): void {
    const { first, last, extent } = this, wasEmpty = last[0] < 0;
    for (let axis = 0, low = firstX, high = lastX; axis < 6; axis++) {
      if (axis > 0) {
        low = high = row % extent[axis];
        row = (row - low) / extent[axis];
      }
      first[axis] = wasEmpty ? low : Math.min(first[axis], low);
      last[axis] = Math.max(last[axis], high);
    }
  }
}

/** The box around the voxels from `min` to `max`, and their count in each volume. */
export function findInterval(
  image: PagedImage,
  min: number,
  max: number,
): { box: VoxelBox; counts: number[] } {
  const extent = image.imageExtent(), [width, height, depth] = extent, rows = height * depth;
  const mask = intervalMask(image.data, min, max), box = new VoxelBox(extent);
  const counts = new Array<number>(voxelCount(extent.slice(3))).fill(0);
  for (let row = 0, start = 0; start < mask.length; row++, start += width) {
    const line = mask.subarray(start, start + width), first = line.indexOf(1);
    if (row % 4096 === 0) reportProgress(start, mask.length);
    if (first < 0) continue;
    const last = line.lastIndexOf(1);
    let count = 0;
    for (let x = first; x <= last; x++) count += line[x];
    counts[Math.floor(row / rows)] += count;
    box.add(row, first, last);
  }
  return { box, counts };
}
