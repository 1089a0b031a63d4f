/**
 * Runs a kernel over an image. A chunk is some rows of one slice. Its lane gets those rows, with a
 * margin, from each slice that the kernel touches: then every neighbour is at a fixed offset.
 *
 * @module
 */
import type { VoxelArray } from "../../geometry/image/paged_image.ts";
import { runChunks } from "../../parallel/chunks.ts";
import type { Call } from "../../parallel/ring.ts";
import defer * as binaries from "../binaries.ts";
import { typeCode } from "../blocks.ts";
import { alignedLike, voxelsAt } from "../grids/volumes.ts";
import { centreOf, type Kernel, placeIn } from "./kernel.ts";

const CHUNK_VOXELS = 1 << 14;
/** Voxels after each plane, for kernels to overrun. */
const SLACK = 64;

/** A chunk's slice, first row and first voxel, and the addresses of its input and output. */
type ChunkPlace = Record<"slice" | "y" | "first" | "rows" | "planes" | "out", number>;

export type Combination = "sum" | "max" | "min";

export interface Neighbourhood {
  readonly kernel: Kernel;
  readonly combination: Combination;
  /** The value of the voxels outside the image. Without it, the outer voxels repeat. */
  readonly outside?: number;
}

/** For `max` and `min`, `target` has the type of `source`. */
export function combineNeighbours(
  source: VoxelArray,
  extent: readonly number[],
  { kernel, combination, outside }: Neighbourhood,
  target: VoxelArray,
): void {
  const [nx, ny, ...higher] = extent, [kx, ky] = kernel.extent, [cx, cy] = centreOf(kernel);
  // Copies to shared memory are fast only if both sides are aligned alike, in every row.
  const pitch = nx + 8 * Math.ceil((kx - 1) / 8);
  const most = Math.min(ny, Math.max(2 * ky, Math.ceil(CHUNK_VOXELS / pitch)));
  const planeVoxels = 8 * Math.ceil(((most + ky - 1) * pitch + SLACK) / 8);
  const { shifts, plan } = planOf(kernel, combination, pitch), perSlice = Math.ceil(ny / most);
  const size = source.BYTES_PER_ELEMENT, planesBytes = shifts.length * planeVoxels * size + 64;
  const outBytes = planeVoxels * target.BYTES_PER_ELEMENT + 64;
  const [type, targetType] = [source, target].map(typeCode);

  function placeOf(chunk: number, address: number): ChunkPlace {
    const slice = Math.floor(chunk / perSlice), y = chunk % perSlice * most;
    const first = (slice * ny + y) * nx;
    return {
      slice,
      y,
      first,
      rows: Math.min(most, ny - y),
      planes: address + (source.byteOffset + (first - cy * nx - cx) * size & 7),
      out: alignedLike(address + planesBytes, target, first),
    };
  }

  /** The index of the slice that lies `shift` from another; -1 if it is outside and not repeated. */
  function shifted(slice: number, shift: number[]): number {
    const place = placeIn(higher, slice).map((coordinate, axis) => coordinate + shift[axis]);
    const inside = place.map((coordinate, axis) => clamp(coordinate, higher[axis]));
    if (outside !== undefined && place.some((given, axis) => given !== inside[axis])) return -1;
    return inside.reduceRight((sum, coordinate, axis) => sum * higher[axis] + coordinate, 0);
  }

  function copyRow(lane: VoxelArray, at: number, slice: number, y: number): void {
    if (slice < 0 || outside !== undefined && y !== clamp(y, ny)) {
      return void lane.fill(outside!, at, at + pitch);
    }
    const from = (slice * ny + clamp(y, ny)) * nx;
    lane.set(source.subarray(from, from + nx), at + cx);
    for (let x = 0; x < cx; x++) lane[at + x] = outside ?? source[from];
    for (let x = cx + nx; x < pitch; x++) lane[at + x] = outside ?? source[from + nx - 1];
  }

  runChunks({
    binary: binaries.KERNELS,
    chunks: source.length / (nx * ny) * perSlice,
    laneBytes: planesBytes + outBytes + (combination === "sum" ? 16 * planeVoxels : 0),
    common: [plan],
    fill(chunk, { buffer, address, common }): Call[] {
      const { slice, y, rows, planes, out } = placeOf(chunk, address);
      const lane = voxelsAt(buffer, planes, shifts.length * planeVoxels, source);
      shifts.forEach((shift, plane) => {
        const from = shifted(slice, shift);
        for (let row = 0; row < rows + ky - 1; row++) {
          copyRow(lane, plane * planeVoxels + row * pitch, from, y + row - cy);
        }
      });
      const given = [type, planes, shifts.length, planeVoxels, common[0], (rows - 1) * pitch + nx];
      return combination === "sum"
        ? [["weightedSums", ...given, targetType, out, address + planesBytes + outBytes]]
        : [["extremes", ...given, Number(combination === "max"), out]];
    },
    drain(chunk, { buffer, address }): void {
      const { first, rows, out } = placeOf(chunk, address);
      const lane = voxelsAt(buffer, out, rows * pitch, target);
      for (let row = 0; row < rows; row++) {
        target.set(lane.subarray(row * pitch, row * pitch + nx), first + row * nx);
      }
    },
  });
}

function clamp(index: number, size: number): number {
  return Math.max(0, Math.min(size - 1, index));
}

/** The plan of assembly/neighbours.ts, and for each of its planes the shift along z, c, t and u. */
function planOf(
  kernel: Kernel,
  combination: Combination,
  pitch: number,
): { shifts: number[][]; plan: Float64Array } {
  const [kx, ky, ...higher] = kernel.extent, centre = centreOf(kernel).slice(2);
  const shifts: number[][] = [], plan: number[] = [];
  for (let start = 0; start < kernel.weights.length; start += kx * ky) {
    const pairs: [number, number][] = [];
    for (let y = 0; y < ky; y++) {
      const row = kernel.weights.subarray(start + y * kx, start + (y + 1) * kx);
      for (const [x, number] of combination === "sum" ? row.entries() : spansCovering(row)) {
        if (number !== 0) pairs.push([y * pitch + x, number]);
      }
    }
    if (pairs.length === 0) continue;
    if (combination !== "sum") pairs.sort((a, b) => a[1] - b[1]);
    shifts.push(placeIn(higher, start / (kx * ky)).map((place, axis) => place - centre[axis]));
    plan.push(pairs.length);
    for (const pair of pairs) plan.push(...pair);
  }
  return { shifts, plan: Float64Array.from(plan) };
}

/** Covers each stretch of a row with one or two spans whose length is a power of two. */
function* spansCovering(row: Float64Array): Generator<[start: number, span: number]> {
  for (let start = 0, end = 0; start < row.length; start = ++end) {
    while (end < row.length && row[end] !== 0) end++;
    if (end === start) continue;
    const span = 2 ** Math.floor(Math.log2(end - start));
    yield [start, span];
    if (end - span > start) yield [end - span, span];
  }
}
