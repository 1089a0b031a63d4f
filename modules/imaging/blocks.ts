/** Cuts voxels into blocks, and carries each through this folder's kernels. @module */
import type { VoxelArray } from "../geometry/image/paged_image.ts";
import { VOXEL_TYPES, voxelTypeOf } from "../geometry/image/voxel_types.ts";
import { preferHugePages } from "../parallel/huge_pages.ts";
import type { Call } from "../parallel/ring.ts";
import { type Copy, runSteps, type Step, type SteppedJob } from "../parallel/steps.ts";
import defer * as binaries from "./binaries.ts";
import { alignedLike } from "./grids/volumes.ts";

/** A block and its output should stay in a core's own cache. */
const BLOCK_BYTES = 256 << 10;
/** Shorter rows would cost more in calls than in copying. */
const LEAST_ROW_BYTES = 1024;
/** Kernels read and write whole vectors, up to this many bytes past the end of a block. */
const OVERRUN = 192;
const REPORT_BYTES = 24;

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

export interface BlockJob extends Pick<SteppedJob, "common" | "share" | "light"> {
  readonly blocks: readonly Block[];
  readonly sources: readonly VoxelArray[];
  /** If it is a source too, the two have one address. */
  readonly target?: VoxelArray;
  /** The kernels leave the target in the place of the first source, which is of its type. */
  readonly overwrites?: boolean;
  readonly workBytes?: number;
  /** Takes each block's part of a list, which the kernels leave after the report of `collect`. */
  readonly list?: { readonly items: Int32Array; readonly starts: readonly number[] };
  calls(block: Block, at: Addresses): readonly Call[];
  /** Takes the first three doubles that the kernels left in the work area. Blocks arrive in order. */
  collect?(report: Float64Array): "stop" | void;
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

/** Blocks for a kernel that takes each voxel by itself. */
export function voxelBlocks(data: VoxelArray): Block[] {
  return rowBlocks(data.length, 1, data.BYTES_PER_ELEMENT);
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
    runSteps(stepsOf(job));
    return true;
  } catch (error) {
    if (error instanceof Stop) return false;
    throw error;
  }
}

function stepsOf(job: BlockJob): SteppedJob {
  const { blocks, sources, target, common, share, light, collect, list } = job;
  const voxels = blocks.reduce((most, { rows, pitch }) => Math.max(most, rows * pitch), 0);
  const arrays = [...new Set(target ? [...sources, target] : sources)];
  const inSources = sources.map((array) => arrays.indexOf(array)), read = [...new Set(inSources)];
  const reports = new Float64Array(collect ? 3 * blocks.length : 0);
  let workPlace = 0;
  const places = arrays.map(({ BYTES_PER_ELEMENT }) => {
    const place = workPlace;
    workPlace += 64 * Math.ceil(voxels * BYTES_PER_ELEMENT / 64) + OVERRUN;
    return place;
  });
  return {
    ...{ binary: binaries.KERNELS, common, share, light },
    steps: blocks.length,
    arrays: [...arrays, reports, ...list ? [list.items] : []],
    laneBytes: workPlace + (job.workBytes ?? 0),
    stepBytes: voxels * (target?.BYTES_PER_ELEMENT ?? 1),
    plan(step, lane): Step {
      const block = blocks[step], work = lane.address + workPlace;
      const copies = arrays.map((array, i) => copyOf(block, array, i, lane.address + places[i]));
      const outputs = target ? [copies[arrays.indexOf(target)]] : [];
      if (job.overwrites) outputs[0] = { ...outputs[0], address: copies[0].address };
      const calls = job.calls(block, {
        sources: inSources.map((i) => copies[i].address),
        target: outputs[0]?.address ?? 0,
        work,
        common: lane.common,
      });
      if (collect) {
        const offset = step * REPORT_BYTES;
        outputs.push({ array: arrays.length, offset, address: work, bytes: REPORT_BYTES });
      }
      if (list) {
        const offset = 4 * list.starts[step], bytes = 4 * list.starts[step + 1] - offset;
        outputs.push({ array: arrays.length + 1, offset, address: work + REPORT_BYTES, bytes });
      }
      return { inputs: read.map((i) => copies[i]), calls, outputs };
    },
    finish(step): void {
      if (collect?.(reports.subarray(3 * step, 3 * step + 3))) throw new Stop();
    },
  };
}

function copyOf(block: Block, voxels: VoxelArray, array: number, place: number): Copy {
  const { offset, rows, length, stride, pitch } = block, size = voxels.BYTES_PER_ELEMENT;
  const isJoined = pitch === length && stride === length;
  return {
    array,
    offset: size * offset,
    address: alignedLike(place, voxels, offset),
    bytes: size * length * (isJoined ? rows : 1),
    rows: isJoined ? undefined : { count: rows, stride: size * stride, pitch: size * pitch },
  };
}
