import type { VoxelArray } from "../../geometry/image/paged_image.ts";
import {
  VOXEL_CLASSES,
  voxelCount,
  type VoxelType,
  voxelTypeOf,
} from "../../geometry/image/voxel_types.ts";
import { concatenated } from "../../math/statistics.ts";
import { checkSize, FormatError } from "../io/mod.ts";

/** What files store. The 64-bit integers are read as doubles. */
export type StoredType = VoxelType | "int64" | "unsigned int64";

export interface VoxelLayout {
  readonly type: StoredType;
  readonly count: number;
  readonly bigEndian: boolean;
}

export function typeInMemory(type: StoredType): VoxelType {
  return type === "int64" || type === "unsigned int64" ? "double" : type;
}

export function bytesPerVoxel(type: StoredType): number {
  return VOXEL_CLASSES[typeInMemory(type)].BYTES_PER_ELEMENT;
}

/** The number of voxels, once the sizes are known to be sound and within the limit. */
export function checkedCount(sizes: readonly number[], type: StoredType): number {
  const extent = sizes.join(" × ");
  if (!sizes.every((size) => Number.isSafeInteger(size) && size >= 1)) {
    throw new FormatError(`The sizes of an image must be whole numbers from 1, got ${extent}`);
  }
  const count = voxelCount(sizes);
  checkSize(count * bytesPerVoxel(type), `An image of ${extent} voxels of type ${type}`);
  return count;
}

export function checkAvailable(bytes: Uint8Array, offset: number, needed: number): void {
  if (offset >= 0 && offset + needed <= bytes.length) return;
  const there = Math.max(0, bytes.length - Math.max(0, offset));
  throw new FormatError(
    `The data is cut short: the voxels take ${needed} bytes, but there are only ${there}`,
    { offset: bytes.length },
  );
}

/** The voxels that start at `offset`. They share the memory of `bytes` where they can. */
export function decodeVoxels(bytes: Uint8Array, offset: number, layout: VoxelLayout): VoxelArray {
  const { type, count } = layout;
  const width = bytesPerVoxel(type);
  checkAvailable(bytes, offset, count * width);
  const swapped = layout.bigEndian && width > 1;
  const shared = !swapped && type === typeInMemory(type) &&
    (bytes.byteOffset + offset) % width === 0;
  const own = bytes[shared ? "subarray" : "slice"](offset, offset + count * width);
  if (swapped) swapBytes(own, width);
  const voxels = new VOXEL_CLASSES[typeInMemory(type)](own.buffer, own.byteOffset, count);
  if (type !== typeInMemory(type)) convertLongs(voxels, type === "int64");
  return voxels;
}

/** Bytes left over after bare voxels hint at wrong sizes, or at a start that is off. */
export function surplusNotes(bytes: Uint8Array, offset: number, layout: VoxelLayout): string[] {
  const surplus = bytes.length - offset - layout.count * bytesPerVoxel(layout.type);
  return surplus > 0 ? [`${surplus} bytes follow the voxels; check the sizes and the type.`] : [];
}

export function swapBytes(bytes: Uint8Array, width: number): void {
  for (let start = 0; start + width <= bytes.length; start += width) {
    for (let low = start, high = start + width - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}

function convertLongs(voxels: VoxelArray, signed: boolean): void {
  const halves = new Uint32Array(voxels.buffer, voxels.byteOffset, 2 * voxels.length);
  for (let i = 0; i < voxels.length; i++) {
    const high = halves[2 * i + 1];
    voxels[i] = (signed ? high | 0 : high) * 2 ** 32 + halves[2 * i];
    if (!Number.isSafeInteger(voxels[i])) {
      throw new FormatError(`Voxel ${i} is a 64-bit integer that a double cannot hold exactly`);
    }
  }
}

/** The header followed by the voxels, in little-endian order. */
export function appendVoxels(header: Uint8Array, voxels: ArrayBufferView): Uint8Array {
  return concatenated(Uint8Array, [header, bytesOf(voxels)]);
}

/** Blocks of one type and size, one after another. */
export function joinVoxels(blocks: readonly VoxelArray[]): VoxelArray {
  const [first] = blocks, type = voxelTypeOf(first);
  if (blocks.length === 1) return first;
  const joined = new VOXEL_CLASSES[type](checkedCount([first.length, blocks.length], type));
  blocks.forEach((block, i) => joined.set(block, i * first.length));
  return joined;
}

/** The values other than 0 that occur, or `undefined` if there are more than `most`. */
export function distinctValues(data: VoxelArray, most: number): Set<number> | undefined {
  const values = new Set<number>();
  for (let i = 0, last = 0; i < data.length; i++) {
    if (data[i] === last || data[i] === 0) continue;
    if (values.add(last = data[i]).size > most) return undefined;
  }
  return values;
}

export function bytesOf(voxels: ArrayBufferView): Uint8Array {
  return new Uint8Array(voxels.buffer, voxels.byteOffset, voxels.byteLength);
}

/** Reorders the axes of a block of voxels: axis `i` of the result is axis `order[i]` of `data`. */
export function permuteAxes(
  data: VoxelArray,
  sizes: readonly number[],
  order: readonly number[],
): VoxelArray {
  const axes = order.filter((axis) => sizes[axis] > 1);
  if (axes.every((axis, i) => i === 0 || axis > axes[i - 1])) return data;
  const strides = axes.map((axis) => voxelCount(sizes.slice(0, axis)));
  const result = new VOXEL_CLASSES[voxelTypeOf(data)](data.length);
  const rowLength = sizes[axes[0]], step = strides[0];
  const index = axes.map(() => 0);
  for (let to = 0, from = 0; to < result.length;) {
    for (let i = 0; i < rowLength; i++) result[to++] = data[from + i * step];
    for (let a = 1; a < axes.length; a++) {
      from += strides[a];
      if (++index[a] < sizes[axes[a]]) break;
      from -= strides[a] * index[a];
      index[a] = 0;
    }
  }
  return result;
}

/** Turns channels that alternate voxel by voxel into one block each. */
export function separateChannels(data: VoxelArray, channels: number, blocks = 1): VoxelArray {
  return permuteAxes(data, [channels, data.length / channels / blocks, blocks], [1, 0, 2]);
}
