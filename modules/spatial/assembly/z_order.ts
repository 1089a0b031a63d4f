// The quick way to split runs of boxes: sort them once along a Z curve, and cut where its most
// significant bit changes (Lauterbach et al. 2009). Such a tree is somewhat slower to search.
import { BOX_SIZE } from "./sah_split";

/** In a box: its place on the curve. */
export const BOX_KEY: usize = 28;
export const CELLS: f32 = 1024;
/** The number of a triangle, then its key. */
export const PAIR_SIZE: usize = 8;
const DIGIT_BITS: u32 = 10, DIGITS: u32 = 1 << DIGIT_BITS;
export const COUNTS_SIZE: usize = 4 * DIGITS;

/** `cell` counts from 0 to CELLS along each axis. Places outside wrap around. */
@inline
export function keyOf(cell: v128): u32 {
  // Adding 1.5 × 2^23 rounds into the low bits.
  let bits = v128.and(f32x4.add(cell, f32x4.splat(12582912)), i32x4.splat(i32(CELLS) - 1));
  bits = spread(spread(bits, 16, 0x030000ff), 8, 0x0300f00f);
  bits = spread(spread(bits, 4, 0x030c30c3), 2, 0x09249249);
  return i32x4.extract_lane(bits, 0) | i32x4.extract_lane(bits, 1) << 1 |
    i32x4.extract_lane(bits, 2) << 2;
}

@inline
function spread(bits: v128, by: i32, mask: i32): v128 {
  return v128.and(v128.or(bits, i32x4.shl(bits, by)), i32x4.splat(mask));
}

/** Sorts the pairs into `sorted` by their keys. The pairs themselves are overwritten. */
export function sortPairs(pairs: usize, sorted: usize, count: usize, counts: usize): void {
  sortByDigit(pairs, sorted, count, counts, 0);
  sortByDigit(sorted, pairs, count, counts, DIGIT_BITS);
  sortByDigit(pairs, sorted, count, counts, 2 * DIGIT_BITS);
}

function sortByDigit(from: usize, to: usize, count: usize, counts: usize, shift: u32): void {
  const end = from + count * PAIR_SIZE;
  memory.fill(counts, 0, COUNTS_SIZE);
  for (let pair = from; pair < end; pair += PAIR_SIZE) {
    const at = counts + 4 * (load<u32>(pair, 4) >> shift & DIGITS - 1);
    store<usize>(at, load<usize>(at) + PAIR_SIZE);
  }
  for (let at = counts, next = to; at < counts + COUNTS_SIZE; at += 4) {
    const size = load<usize>(at);
    store<usize>(at, next);
    next += size;
  }
  for (let pair = from; pair < end; pair += PAIR_SIZE) {
    const both = load<u64>(pair), at = counts + 4 * (u32(both >> 32) >> shift & DIGITS - 1);
    const place = load<usize>(at);
    store<u64>(place, both);
    store<usize>(at, place + PAIR_SIZE);
  }
}

/** Where the second part of a sorted run starts, or 0 if all its keys are equal. */
export function splitByKey(start: usize, end: usize): usize {
  const last = load<u32>(end - BOX_SIZE, BOX_KEY), changed = load<u32>(start, BOX_KEY) ^ last;
  if (changed == 0) return 0;
  const bit = 31 - clz(changed), least = last >> bit << bit;
  let below = start;
  for (let count = (end - start) / BOX_SIZE; count > 1; count -= count >> 1) {
    const probe = below + (count >> 1) * BOX_SIZE;
    below = select(probe, below, load<u32>(probe, BOX_KEY) < least);
  }
  return below + BOX_SIZE;
}
