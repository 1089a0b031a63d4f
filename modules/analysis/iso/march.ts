/**
 * Marching cubes in slabs of layers. A first pass counts what each layer holds, so that in the
 * second each slab knows its numbers, and its place in arrays of the exact size.
 *
 * @module
 */
import type { IndexLists } from "../../geometry/wem/index_lists.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import { preferHugePages } from "../../parallel/huge_pages.ts";
import { type Copy, runSteps, type Step } from "../../parallel/steps.ts";
import defer * as binaries from "./binaries.ts";
import { type KernelInput, kernelInput, type MarchOptions } from "./kernel_input.ts";
import type { Volume } from "./volume.ts";

/** A surface with more nodes than this is refused. It would take about 6 GB. */
const MAX_NODES = 100_000_000;
/** A slab reads and writes about so much, but at least so many slices: one of them is read twice. */
const SLAB_BYTES = 1 << 20, SLAB_SLICES = 5;
/** Kernels write this far past the end of an array. */
const OVERRUN = 128;

/** Cells that have corners both inside and outside, in the order of their first corners. */
export interface CrossedCells {
  /** The first listed cell of each layer, and last of all the count. */
  readonly layerStarts: Float64Array;
  /**
   * Two numbers for each: its first corner within its layer, as x + FIRST_PLACE + (y + 1) * pitch,
   * and bit c for each corner c that is inside.
   */
  readonly pairs: Uint32Array;
  readonly pitch: number;
}

/** How many come before each layer of cells, and last of all the total. */
type Starts = Record<"nodes" | "faces" | "corners" | "cells", Float64Array>;
/** `spans` has the places of each layer's first and last cell. */
type Layers = Starts & { spans: number[][] };
/** An array of items of `bytes` each. With a `stride`, it takes only every so many of them. */
type Result = { array: ArrayBufferView; starts: Float64Array; bytes: number; stride?: number };
type Slab = readonly [first: number, end: number];

/** Of the crossed cells, it lists an even sample of at most `mostCells`. */
export function march(
  volume: Volume,
  options: MarchOptions,
  mostCells: number,
): { positions: Float64Array; faces: IndexLists; cells: CrossedCells } {
  const input = kernelInput(volume, options),
    bits = new Uint8Array(input.layerBytes * (volume.size[2] + 3));
  const starts = countLayers(volume, input, bits);
  const total = (kind: keyof Starts): number => starts[kind].at(-1)!;
  if (total("nodes") > MAX_NODES) {
    throw new InvalidObjectError(
      `The surface would have ${total("nodes")} nodes; the limit is ${MAX_NODES}. Use larger cells`,
    );
  }
  const stride = Math.max(1, Math.ceil(total("cells") / mostCells));
  const layerStarts = starts.cells.map((cell) => Math.ceil(cell / stride));
  const pairs = new Uint32Array(2 * layerStarts.at(-1)!);
  const positions = new Float64Array(3 * total("nodes"));
  const faces = {
    starts: new Uint32Array(total("faces") + 1),
    items: new Uint32Array(total("corners")),
  };
  buildLayers(volume, input, bits, starts, [
    { array: pairs, starts: starts.cells, bytes: 8, stride },
    { array: positions, starts: starts.nodes, bytes: 24 },
    { array: faces.starts.subarray(1), starts: starts.faces, bytes: 4 },
    { array: faces.items, starts: starts.corners, bytes: 4 },
  ]);
  return {
    positions,
    faces,
    cells: { layerStarts, pairs, pitch: input.pitch },
  };
}

/** Also writes `bits`: one for each sample, set if it is inside. */
function countLayers(
  volume: Volume,
  { common, area, layerBytes }: KernelInput,
  bits: Uint8Array,
): Layers {
  const layers = volume.size[2] + 1, counts = new Uint32Array(6 * layers);
  const slabs = slabsOf(volume, () => 0), most = slabs[0][1];
  const lane = laidOut([
    slicesBytes(volume, most + 1),
    layerBytes * (most + 1),
    8 * area,
    24 * most,
  ]);
  runSteps({
    ...{ binary: binaries.KERNELS, common, laneBytes: lane.bytes, share: [0, 0.4] },
    steps: slabs.length,
    arrays: [volume.data, bits, counts],
    stepBytes: SLAB_BYTES,
    plan(step, { address, common }): Step {
      const [first, end] = slabs[step], [voxels, ...work] = lane.from(address);
      const { copy, slice } = slicesFor(volume, first, end, voxels);
      return {
        inputs: [copy],
        calls: [["count", ...common, first, end, slice, ...work]],
        outputs: [{
          array: 1,
          offset: layerBytes * first,
          address: work[0],
          bytes: layerBytes * (end - first),
        }, { array: 2, offset: 24 * first, address: work[2], bytes: 24 * (end - first) }],
      };
    },
  });
  const [nodes, faces, corners, cells] = [0, 1, 2, 3].map((kind) => {
    const starts = new Float64Array(layers + 1);
    for (let z = 0; z < layers; z++) starts[z + 1] = starts[z] + counts[6 * z + kind];
    return starts;
  });
  const spans = Array.from(
    { length: layers },
    (_, z) => counts[6 * z + 3] > 0 ? [counts[6 * z + 4], counts[6 * z + 5]] : [],
  );
  return { nodes, faces, corners, cells, spans };
}

function buildLayers(
  volume: Volume,
  { common, area, pitch, layerBytes }: KernelInput,
  bits: Uint8Array,
  { nodes, corners, spans }: Layers,
  results: Result[],
): void {
  const between = (starts: Float64Array, first: number, end: number): number =>
    starts[Math.min(end, starts.length - 1)] - starts[first];
  const slabs = slabsOf(
    volume,
    (z) => results.reduce((sum, { starts, bytes }) => sum + bytes * between(starts, z, z + 1), 0),
  ).filter(([first, end]) => corners[end] > corners[first]);
  // A slab also lists the cells and edges of the layer after it.
  const mostOf = (starts: Float64Array): number =>
    slabs.reduce((most, [first, end]) => Math.max(most, between(starts, first, end + 1)), 0);
  const mostLayers = slabs.reduce((most, [first, end]) => Math.max(most, end - first), 0);
  const lane = laidOut([
    ...[
      slicesBytes(volume, mostLayers + 1),
      layerBytes * (mostLayers + 2),
      24 * area,
      4 * mostOf(nodes),
      96,
    ],
    ...results.map(({ starts, bytes }) => bytes * mostOf(starts)),
  ]);
  for (const { array } of results) preferHugePages(array);
  runSteps({
    ...{ binary: binaries.KERNELS, common, laneBytes: lane.bytes, share: [0.4, 1] },
    steps: slabs.length,
    arrays: [volume.data, bits, ...results.map(({ array }) => array)],
    stepBytes: SLAB_BYTES,
    plan(step, { address, common }): Step {
      const [first, end] = slabs[step], [voxels, ...work] = lane.from(address);
      const { copy, slice } = slicesFor(volume, first, end, voxels);
      const rows = spans.slice(first, end).flat().map((place) => Math.floor(place / pitch) - 1);
      const bytes = layerBytes * (end + 2 - first);
      return {
        inputs: [onlyRows(volume, copy, rows), {
          array: 1,
          offset: layerBytes * first,
          address: work[0],
          bytes,
        }],
        calls: [["build", ...common, first, end, nodes[first], corners[first], slice, ...work]],
        outputs: results.map((result, i) => copyOut(result, 2 + i, slabs[step], work[4 + i])),
      };
    },
  });
}

function copyOut(
  { starts, bytes, stride = 1 }: Result,
  array: number,
  slab: Slab,
  address: number,
): Copy {
  const [from, to] = slab.map((layer) => Math.ceil(starts[layer] / stride)), offset = bytes * from;
  if (stride === 1) return { array, offset, address, bytes: bytes * (to - from) };
  const rows = { count: to - from, stride: bytes, pitch: bytes * stride };
  return {
    array,
    offset,
    address: address + bytes * (from * stride - starts[slab[0]]),
    bytes,
    rows,
  };
}

/** Cuts the layers of cells, of which there is one more than slices. */
function slabsOf(volume: Volume, outputBytes: (layer: number) => number): Slab[] {
  const slice = slicesBytes(volume, 1), layers = volume.size[2] + 1, slabs: Slab[] = [];
  const enough = Math.max(SLAB_BYTES, Math.min(64 * SLAB_BYTES, SLAB_SLICES * slice));
  for (let first = 0, end = 1, bytes = 0; end <= layers; end++) {
    bytes += slice + outputBytes(end - 1);
    if (bytes < enough && end < layers) continue;
    slabs.push([first, end]);
    first = end, bytes = 0;
  }
  return slabs;
}

function slicesBytes({ data, size: [width, height, depth] }: Volume, count: number): number {
  return Math.min(count, depth) * width * height * data.BYTES_PER_ELEMENT;
}

/** Brings the samples of the layers from `first` to `last`, and says where the first would begin. */
function slicesFor(
  volume: Volume,
  first: number,
  last: number,
  address: number,
): { copy: Copy; slice: number } {
  const offset = slicesBytes(volume, Math.max(0, first - 1));
  return {
    copy: { array: 0, offset, address, bytes: slicesBytes(volume, last) - offset },
    slice: first === 0 ? address - slicesBytes(volume, 1) : address,
  };
}

/** Of each slice, only the rows between those of some cells, and the one after them. */
function onlyRows(volume: Volume, slices: Copy, cellRows: number[]): Copy {
  const height = volume.size[1], stride = slicesBytes(volume, 1), rowBytes = stride / height;
  const from = Math.max(0, cellRows.reduce((a, b) => Math.min(a, b)));
  const to = Math.min(height, cellRows.reduce((a, b) => Math.max(a, b)) + 2);
  if (to - from === height) return slices;
  return {
    array: slices.array,
    offset: slices.offset + from * rowBytes,
    address: slices.address + from * rowBytes,
    bytes: (to - from) * rowBytes,
    rows: { count: slices.bytes / stride, stride, pitch: stride },
  };
}

/** Arrays of those sizes, one after another. */
function laidOut(sizes: number[]): { bytes: number; from(address: number): number[] } {
  let bytes = 0;
  const offsets = sizes.map((size) => {
    const offset = bytes;
    bytes += 64 * Math.ceil(size / 64) + OVERRUN;
    return offset;
  });
  return { bytes, from: (address) => offsets.map((offset) => address + offset) };
}
