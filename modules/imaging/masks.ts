/** Masks as the kernels take them: a byte for each voxel, which is 0 for the background. @module */
import { nominalRange } from "../geometry/image/image_info.ts";
import type { PagedImage, VoxelArray } from "../geometry/image/paged_image.ts";
import { allocateVoxels, asVoxelLimit } from "../geometry/image/voxel_types.ts";
import { runBlocks, typeCode, voxelBlocks } from "./blocks.ts";

/** The mask of the voxels that are neither 0 nor NaN. It may share the bytes of `data`. */
export function maskOf(data: VoxelArray): Uint8Array {
  if (data.BYTES_PER_ELEMENT > 1) return marked(data, 0, 0, true);
  return new Uint8Array(data.buffer, data.byteOffset, data.length);
}

/** 1 for the voxels from `min` to `max`, else 0. */
export function intervalMask(data: VoxelArray, min: number, max: number): Uint8Array {
  return marked(data, asVoxelLimit(min, data), asVoxelLimit(max, data), false);
}

/** What MeVisLab's modules write inside a mask: the image's maximum, but never 0 or less. */
export function highValue(image: PagedImage): number {
  const [, max] = nominalRange(image);
  return max > 0 ? max : 1;
}

export function newMask(count: number): Uint8Array {
  return allocateVoxels("unsigned int8", count) as Uint8Array;
}

function marked(data: VoxelArray, min: number, max: number, outside: boolean): Uint8Array {
  const target = newMask(data.length), type = typeCode(data);
  runBlocks({
    blocks: voxelBlocks(data),
    sources: [data],
    target,
    share: [0, 0],
    light: true,
    calls: ({ rows }, at) => [
      ["markInterval", type, at.sources[0], at.target, rows, min, max, Number(outside)],
    ],
  });
  return target;
}

export function isEmpty(mask: Uint8Array): boolean {
  // Scattered probes find most masks at once.
  for (const step of [4099, 1]) {
    for (let i = 0; i < mask.length; i += step) if (mask[i] !== 0) return false;
  }
  return true;
}
