// The largest byte around each block of 4 × 4 × 4 voxels. See ../blocks.ts.
import { all, clamp, gather, lowBytes, mulAdd, rounded, STEPS } from "./lanes";
import { xAt, yAt, zAt } from "./ray";
import { lastX, lastY, lastZ } from "./volume";

const SIDE = 4;

/** Each of `length` bytes becomes the largest of `count` that lie `gap` apart. It may work in place. */
function largestOf(from: usize, gap: usize, count: i32, length: usize, to: usize): void {
  for (let i: usize = 0; i < length; i += 16) {
    let most = i8x16.splat(0);
    for (let k = 0, at = from + i; k < count; k++, at += gap) most = i8x16.max_u(most, v128.load(at));
    v128.store(to + i, most);
  }
}

/**
 * Measures one layer of blocks, each over `spanX` × `spanY` × `slices` voxels. It overwrites the
 * voxels, and needs a `row` of scratch that has room for a span more.
 */
export function measureBlocks(
  voxels: usize,
  width: i32,
  height: i32,
  spanX: i32,
  spanY: i32,
  slices: i32,
  row: usize,
  to: usize,
): void {
  const slice = usize(width) * usize(height);
  largestOf(voxels, slice, slices, slice, voxels);
  for (let top = 0; top < height; top += SIDE) {
    largestOf(voxels + top * width, width, min(spanY, height - top), width, row);
    memory.fill(row + width, 0, spanX);
    largestOf(row, 1, spanX, width, row);
    for (let left = 0; left < width; left += SIDE) store<u8>(to++, load<u8>(row + left));
  }
}

let maxima: usize = 0;
let perRow = all(0), perLayer = all(0);

export function useBlocks(address: usize, across: i32, down: i32): void {
  maxima = address, perRow = i32x4.splat(across), perLayer = i32x4.splat(across * down);
}

@inline
function blocksOf(from: v128, to: v128, last: v128): v128 {
  return i32x4.shr_u(rounded(f32x4.floor(clamp(f32x4.pmin(from, to), last))), 2);
}

/** For samples n, n + 4, n + 8 and n + 12: no value is larger from one step before to four after. */
@inline
export function ceilingsFrom(n: i32): v128 {
  const from = mulAdd(STEPS, all(4), all(f32(n - 1))), to = f32x4.add(from, all(5));
  const i = blocksOf(xAt(from), xAt(to), lastX), j = blocksOf(yAt(from), yAt(to), lastY);
  const layers = i32x4.mul(blocksOf(zAt(from), zAt(to), lastZ), perLayer);
  return lowBytes(gather(maxima, i32x4.add(i32x4.add(i, i32x4.mul(j, perRow)), layers)));
}

/** A bit for each of the four that is above `least`. */
@inline
export function above(ceilings: v128, least: i32): i32 {
  return i32x4.bitmask(i32x4.gt_s(ceilings, i32x4.splat(least)));
}
