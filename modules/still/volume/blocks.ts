import type { Density } from "../../viewer/volume/density.ts";

/** A block has `1 << BLOCK_BITS` cells along each side. A cell lies between eight voxels' centres. */
export const BLOCK_BITS = 3;

/** The range of bytes in each block of a volume, so that rays can leap over those that add nothing. */
export interface Blocks {
  counts: number[];
  least: Uint8Array;
  most: Uint8Array;
}

const known = new WeakMap<Uint8Array, Blocks>();

export function blocksOf({ bytes, extent }: Density): Blocks {
  if (!known.has(bytes)) known.set(bytes, measure(bytes, extent));
  return known.get(bytes)!;
}

function measure(bytes: Uint8Array, [width, height, depth]: number[]): Blocks {
  const side = 1 << BLOCK_BITS, counts = [width, height, depth].map((n) => Math.ceil(n / side));
  const least = new Uint8Array(counts[0] * counts[1] * counts[2]).fill(255);
  const most = new Uint8Array(least.length);
  for (let z = 0; z < depth; z++) {
    for (let y = 0; y < height; y++) {
      const row = width * (y + height * z);
      for (let i = 0; i < counts[0]; i++) {
        let low = 255, high = 0;
        for (let x = row + i * side, end = Math.min(x + side + 1, row + width); x < end; x++) {
          const byte = bytes[x];
          if (byte < low) low = byte;
          if (byte > high) high = byte;
        }
        // The first voxels of a block are the last corners of the block before.
        for (let k = Math.max(z - 1, 0) >> BLOCK_BITS; k <= z >> BLOCK_BITS; k++) {
          for (let j = Math.max(y - 1, 0) >> BLOCK_BITS; j <= y >> BLOCK_BITS; j++) {
            const block = i + counts[0] * (j + counts[1] * k);
            if (low < least[block]) least[block] = low;
            if (high > most[block]) most[block] = high;
          }
        }
      }
    }
  }
  return { counts, least, most };
}

/** For each block, a byte that a ray must be below to gain from it: 0 where all is clear. */
export function worthOfBlocks(density: Density): Uint8Array {
  const { least, most } = blocksOf(density), { table, mip } = density;
  if (mip) return most;
  const visibleBelow = new Uint16Array(257);
  for (let i = 0; i < 256; i++) visibleBelow[i + 1] = visibleBelow[i] + +(table[4 * i + 3] > 0);
  return most.map((high, block) => +(visibleBelow[high + 1] > visibleBelow[least[block]]));
}
