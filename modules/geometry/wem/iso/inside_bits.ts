import type { Vec3 } from "../../../math/vector.ts";
import { reportProgress } from "../../../network/progress.ts";
import type { VoxelArray } from "../../image/paged_image.ts";
import type { Volume } from "./volume.ts";

/**
 * One bit for each sample, set inside the interval, so that 32 samples are compared at once. A
 * layer of clear bits surrounds the volume and closes the surface: sample (x, y, z) is bit x + 1
 * of row y + 1 in layer z + 1.
 */
export interface InsideBits {
  readonly words: Int32Array;
  readonly wordsPerRow: number;
  readonly wordsPerLayer: number;
}

export function insideBits({ data, size }: Volume, min: number, max: number): InsideBits {
  const [width, height, depth] = size;
  const wordsPerRow = (width + 2 + 31) >> 5, wordsPerLayer = wordsPerRow * (height + 2);
  // One spare layer lets every word look at its neighbours without a test.
  const words = new Int32Array(wordsPerLayer * (depth + 3));
  const bits = { words, wordsPerRow, wordsPerLayer };
  for (let z = 0; z < depth; z++) {
    const layer = data.subarray(z * width * height, (z + 1) * width * height);
    packLayer(layer, bits, { first: (z + 1) * wordsPerLayer + wordsPerRow, width, min, max });
    // The other half of the work is making the faces.
    reportProgress(z, 2 * depth);
  }
  return bits;
}

function packLayer(
  samples: VoxelArray,
  { words, wordsPerRow }: InsideBits,
  { first, width, min, max }: { first: number; width: number; min: number; max: number },
): void {
  for (let row = 0; row < samples.length; row += width, first += wordsPerRow) {
    let at = row, word = first, carry = 0;
    for (; at + 32 <= row + width; word++) {
      let packed = 0;
      for (let bit = 0; bit < 32; bit += 4, at += 4) {
        const a = samples[at], b = samples[at + 1], c = samples[at + 2], d = samples[at + 3];
        const above = +(a >= min) | +(b >= min) << 1 | +(c >= min) << 2 | +(d >= min) << 3;
        if (above === 0) continue;
        const below = +(a <= max) | +(b <= max) << 1 | +(c <= max) << 2 | +(d <= max) << 3;
        packed |= (above & below) << bit;
      }
      words[word] = packed << 1 | carry;
      carry = packed >>> 31;
    }
    for (let bit = 1; at < row + width; bit++, at++) {
      if (samples[at] >= min && samples[at] <= max) carry |= 1 << bit;
    }
    words[word] = carry;
  }
}

/** The bits of a word's neighbours along x. Rows end in a clear bit, so none leak into the next. */
function shifted(words: Int32Array, index: number): number {
  return words[index] >>> 1 | words[index + 1] << 31;
}

/** How many pairs of neighbouring samples have one inside and one outside. */
export function countCrossings({ words, wordsPerRow, wordsPerLayer }: InsideBits): number {
  let count = 0;
  for (let i = 0; i < words.length - wordsPerLayer; i++) {
    const word = words[i];
    const x = word ^ shifted(words, i);
    const y = word ^ words[i + wordsPerRow], z = word ^ words[i + wordsPerLayer];
    if ((x | y | z) !== 0) count += countBits(x) + countBits(y) + countBits(z);
  }
  return count;
}

/** The cells that have corners both inside and outside, in the order of their first corners. */
export interface CrossedCells {
  /** The first cell of each layer, and last of all the count. */
  readonly layerStarts: Uint32Array;
  /** The first corner within its layer: x + y * (width + 2), counting the outside bits. */
  readonly places: Uint32Array;
  /** Bit c is set if corner c is inside. */
  readonly patterns: Uint8Array;
}

export function crossedCells(bits: InsideBits, size: Vec3, crossings: number): CrossedCells {
  // A crossing belongs to four cells, and a crossed cell has at least three.
  const most = Math.ceil(crossings * 4 / 3), layerStarts = new Uint32Array(size[2] + 2);
  const cells = { layerStarts, places: new Uint32Array(most), patterns: new Uint8Array(most) };
  for (let z = 0; z <= size[2]; z++) addLayerOfCells(bits, size, z, cells);
  return cells;
}

function addLayerOfCells(bits: InsideBits, size: Vec3, z: number, cells: CrossedCells): void {
  const { words, wordsPerRow, wordsPerLayer } = bits, { layerStarts, places, patterns } = cells;
  let count = layerStarts[z] | 0;
  for (let i = z * wordsPerLayer, y = 0; y <= size[1]; y++) {
    for (let firstX = 0; firstX < 32 * wordsPerRow; firstX += 32, i++) {
      const j = i + wordsPerRow, k = i + wordsPerLayer, l = k + wordsPerRow;
      const c0 = words[i], c1 = shifted(words, i), c2 = words[j], c3 = shifted(words, j);
      const c4 = words[k], c5 = shifted(words, k), c6 = words[l], c7 = shifted(words, l);
      const some = c0 | c1 | c2 | c3 | c4 | c5 | c6 | c7;
      const all = c0 & c1 & c2 & c3 & c4 & c5 & c6 & c7;
      for (let rest = some & ~all; rest !== 0; rest &= rest - 1) {
        const bit = 31 - Math.clz32(rest & -rest);
        places[count] = firstX + bit + y * (size[0] + 2);
        patterns[count++] = c0 >> bit & 1 | (c1 >> bit & 1) << 1 | (c2 >> bit & 1) << 2 |
          (c3 >> bit & 1) << 3 | (c4 >> bit & 1) << 4 | (c5 >> bit & 1) << 5 |
          (c6 >> bit & 1) << 6 | (c7 >> bit & 1) << 7;
      }
    }
  }
  layerStarts[z + 1] = count;
}

function countBits(word: number): number {
  const pairs = word - (word >>> 1 & 0x55555555);
  const nibbles = (pairs & 0x33333333) + (pairs >>> 2 & 0x33333333);
  return Math.imul(nibbles + (nibbles >>> 4) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
