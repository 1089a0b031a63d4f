/** The largest byte around each block of a volume, so that rays can leap where they gain nothing. */
import { runChunks } from "../../parallel/chunks.ts";
import type { Density } from "../../viewer/volume/density.ts";
import { KERNELS } from "./binaries.ts";

/** The voxels along each side of a block, and the steps of one leap, as in assembly/blocks.ts. */
const SIDE = 4, LEAP = 5;
/** Vector loops write up to this far past the end. */
const OVERRUN = 16;

export interface Blocks {
  counts: number[];
  /** Each holds for any leap whose lowest x, y and z lie in the block. */
  maxima: Uint8Array;
}

export function blocksOf({ bytes, extent, toGrid, step }: Density): Blocks {
  const [width, height] = extent, counts = extent.map((size) => Math.ceil(size / SIDE));
  const [spanX, spanY, spanZ] = extent.map((size, axis) => {
    const leap = LEAP * step * Math.hypot(...toGrid[axis].slice(0, 3));
    return Math.min(SIDE + 1 + Math.ceil(leap), size);
  });
  const slice = width * height, perLayer = counts[0] * counts[1];
  const maxima = new Uint8Array(perLayer * counts[2]), rowBytes = width + spanX + OVERRUN;
  runChunks({
    binary: KERNELS,
    chunks: counts[2],
    laneBytes: perLayer + rowBytes + spanZ * slice,
    light: true,
    fill(layer, { buffer, address }) {
      const voxels = bytes.subarray(layer * SIDE * slice).subarray(0, spanZ * slice);
      const row = address + perLayer, first = row + rowBytes, slices = voxels.length / slice;
      new Uint8Array(buffer, first, voxels.length).set(voxels);
      return [["measureBlocks", first, width, height, spanX, spanY, slices, row, address]];
    },
    drain: (layer, { buffer, address }) =>
      maxima.set(new Uint8Array(buffer, address, perLayer), layer * perLayer),
  });
  return { counts, maxima };
}
