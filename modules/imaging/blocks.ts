/** Cuts voxels into blocks, and carries each through this folder's kernels. @module */
import type { VoxelArray } from "../geometry/image/paged_image.ts";
import { VOXEL_TYPES, voxelTypeOf } from "../geometry/image/voxel_types.ts";
import { type ChunkedJob, type Lane, runChunks } from "../parallel/chunks.ts";
import { preferHugePages } from "../parallel/huge_pages.ts";
import type { Call } from "../parallel/ring.ts";
import defer * as binaries from "./binaries.ts";
import { alignedLike } from "./grids/volumes.ts";

/** A block and its output should stay in a core's own cache. */
const BLOCK_BYTES = 256 << 10;
/** Shorter rows would cost more in calls than in copying. */
const LEAST_ROW_BYTES = 1024;
/** Kernels read and write whole vectors, up to this many bytes past the end of a block. */
const OVERRUN = 192;

/** Rows of voxels, at even steps through an array. */
export interface Block {
  readonly offset: number;
  readonly rows: number;
  readonly length: number;
  /** From one row to the next, in the array. */
  readonly stride: number;
  /** From one row to the next, in the lane. */
  readonly pitch: number;
}

/** Where a block's kernels find things. */
export interface Addresses {
  readonly sources: readonly number[];
  readonly target: number;
  readonly work: number;
  readonly common: readonly number[];
}

export interface BlockJob extends Pick<ChunkedJob, "common" | "share" | "light"> {
  readonly blocks: readonly Block[];
  readonly sources: readonly VoxelArray[];
  /** If it is a source too, the two have one address. */
  readonly target?: VoxelArray;
  readonly workBytes?: number;
  calls(block: Block, at: Addresses): readonly Call[];
  /** Reads what the kernels left in the work area. Blocks arrive in order. */
  collect?(block: Block, buffer: ArrayBufferLike, work: number): "stop" | void;
}

/** The number by which the kernels know an array's type. */
export function typeCode(data: VoxelArray): number {
  return VOXEL_TYPES.indexOf(voxelTypeOf(data));
}

/** Contiguous blocks of whole rows. A row may be one voxel, or a slice. */
export function rowBlocks(count: number, length: number, voxelBytes: number): Block[] {
  const most = Math.max(1, Math.floor(BLOCK_BYTES / voxelBytes / length));
  const blocks: Block[] = [];
  for (let offset = 0; offset < count; offset += most * length) {
    const rows = Math.min(most, (count - offset) / length);
    blocks.push({ offset, rows, length, stride: length, pitch: length });
  }
  return blocks;
}

/** Smaller blocks for a `light` job: no thread has to be woken, and copies stay in the cache. */
export function lightBlocks(data: VoxelArray): Block[] {
  return rowBlocks(data.length, 1, 4 * data.BYTES_PER_ELEMENT);
}

/** Blocks that hold whole lines of `rows` voxels, which lie `stride` apart. */
export function columnBlocks(
  count: number,
  rows: number,
  stride: number,
  voxelBytes: number,
): Block[] {
  const rowBytes = Math.max(LEAST_ROW_BYTES, BLOCK_BYTES / rows);
  const most = Math.min(stride, 64 * Math.floor(rowBytes / voxelBytes / 64));
  // Spare vectors for kernels to overrun, and against cache conflicts. The rest aligns the copies.
  const pitch = 16 * Math.ceil(most / 16) + 16 + stride % 8;
  const blocks: Block[] = [];
  for (let start = 0; start < count; start += rows * stride) {
    for (let column = 0; column < stride; column += most) {
      const length = Math.min(most, stride - column);
      blocks.push({ offset: start + column, rows, length, stride, pitch });
    }
  }
  return blocks;
}

class Stop extends Error {}

/** Returns false if `collect` stopped the job. */
export function runBlocks(job: BlockJob): boolean {
  if (job.target && !job.sources.includes(job.target)) preferHugePages(job.target);
  try {
    runChunks(chunksOf(job));
    return true;
  } catch (error) {
    if (error instanceof Stop) return false;
    throw error;
  }
}

function chunksOf(job: BlockJob): ChunkedJob {
  const { blocks, sources, target, common, share, light } = job;
  const voxels = blocks.reduce((most, { rows, pitch }) => Math.max(most, rows * pitch), 0);
  const places = new Map<VoxelArray, number>();
  let workPlace = 0;
  for (const array of new Set(target ? [...sources, target] : sources)) {
    places.set(array, workPlace);
    workPlace += 64 * Math.ceil(voxels * array.BYTES_PER_ELEMENT / 64) + OVERRUN;
  }
  const addressOf = (array: VoxelArray, block: Block, lane: Lane): number =>
    alignedLike(lane.address + places.get(array)!, array, block.offset);
  return {
    binary: binaries.KERNELS,
    chunks: blocks.length,
    laneBytes: workPlace + (job.workBytes ?? 0),
    common,
    share,
    light,
    fill(chunk, lane): readonly Call[] {
      const block = blocks[chunk];
      for (const array of new Set(sources)) {
        copyBlock(array, block, lane.buffer, addressOf(array, block, lane), "in");
      }
      return job.calls(block, {
        sources: sources.map((array) => addressOf(array, block, lane)),
        target: target ? addressOf(target, block, lane) : 0,
        work: lane.address + workPlace,
        common: lane.common,
      });
    },
    drain(chunk, lane): void {
      const block = blocks[chunk];
      if (target) copyBlock(target, block, lane.buffer, addressOf(target, block, lane), "out");
      if (job.collect?.(block, lane.buffer, lane.address + workPlace)) throw new Stop();
    },
  };
}

function copyBlock(
  array: VoxelArray,
  { offset, rows, length, stride, pitch }: Block,
  memory: ArrayBufferLike,
  address: number,
  way: "in" | "out",
): void {
  const size = array.BYTES_PER_ELEMENT, joined = pitch === length && stride === length;
  const bytes = size * length * (joined ? rows : 1), { buffer, byteOffset } = array;
  for (let row = 0; row < (joined ? 1 : rows); row++) {
    const outside = new Uint8Array(buffer, byteOffset + size * (offset + row * stride), bytes);
    const inside = new Uint8Array(memory, address + size * row * pitch, bytes);
    if (way === "in") inside.set(outside);
    else outside.set(inside);
  }
}
