// The volume of the running job, and its values between the voxels. Voxel centres are whole numbers.
import { all, clamp, gather, lowBytes, mix, rounded } from "./lanes";

/** The weights along x are 16-bit numbers that add up to this. */
const WHOLE: f32 = 16384;

/** The addresses of voxel (0, 0, 0), in arrays with a rim (rim.ts). `entries` may be 0. */
let bytes: usize = 0;
export let entries: usize = 0;
let rowBytes: usize = 0, sliceBytes: usize = 0;
export let lastX = all(0), lastY = all(0), lastZ = all(0);
let perRow = all(0), perSlice = all(0), whole = all(0), perWhole = all(0), widening = all(0);

export function useVoxels(
  firstByte: usize,
  firstEntry: usize,
  row: i32,
  slice: i32,
  width: i32,
  height: i32,
  depth: i32,
): void {
  bytes = firstByte, entries = firstEntry, rowBytes = row, sliceBytes = slice;
  lastX = all(f32(width - 1)), lastY = all(f32(height - 1)), lastZ = all(f32(depth - 1));
  perRow = i32x4.splat(row), perSlice = i32x4.splat(slice);
  whole = all(WHOLE), perWhole = all(1 / WHOLE);
  widening = i8x16(0, -1, 1, -1, 4, -1, 5, -1, 8, -1, 9, -1, 12, -1, 13, -1);
}

/** Of the voxels that are nearest to four points. */
@inline
function offsetsOf(i: v128, j: v128, k: v128): v128 {
  const inSlice = i32x4.add(rounded(i), i32x4.mul(rounded(j), perRow));
  return i32x4.add(inSlice, i32x4.mul(rounded(k), perSlice));
}

/** The cells of the four points of the last `locate`: their first voxels, and the places in them. */
let cells = all(0), u = all(0), v = all(0), w = all(0);

/** Beyond the outer voxels, the values are theirs. */
@inline
function locate(atX: v128, atY: v128, atZ: v128): void {
  const x = clamp(atX, lastX), y = clamp(atY, lastY), z = clamp(atZ, lastZ);
  const i = f32x4.floor(x), j = f32x4.floor(y), k = f32x4.floor(z);
  const second = rounded(f32x4.mul(f32x4.sub(x, i), whole));
  cells = offsetsOf(i, j, k);
  u = v128.or(i32x4.sub(rounded(whole), second), i32x4.shl(second, 16));
  v = f32x4.sub(y, j), w = f32x4.sub(z, k);
}

/** In each lane, the first two of four bytes as 16-bit numbers. */
@inline
function widened(run: v128): v128 {
  return i8x16.swizzle(run, widening);
}

/** The two ends of an edge along x of each cell, moved by `shift` bytes. */
@inline
function edge(shift: usize): v128 {
  return widened(gather(bytes + shift, cells));
}

@inline
function along(ends: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.dot_i16x8_s(ends, u));
}

/** Interpolates in the cells, given their four edges along x. */
@inline
function inCells(e00: v128, e10: v128, e01: v128, e11: v128): v128 {
  const near = mix(along(e00), along(e10), v), far = mix(along(e01), along(e11), v);
  return f32x4.mul(mix(near, far, w), perWhole);
}

/** The edges that the last `valuesAt` has read. */
let edge00 = all(0), edge10 = all(0), edge01 = all(0), edge11 = all(0);

/** From 0 to 255, at four points. */
@inline
export function valuesAt(x: v128, y: v128, z: v128): v128 {
  locate(x, y, z);
  edge00 = edge(0), edge10 = edge(rowBytes);
  edge01 = edge(sliceBytes), edge11 = edge(sliceBytes + rowBytes);
  return inCells(edge00, edge10, edge01, edge11);
}

/** The change of the value over two voxels, at four points. */
export let slopeX = all(0), slopeY = all(0), slopeZ = all(0);

@inline
function doubledRise(ends: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.sub(i32x4.shr_u(ends, 15), i32x4.shl(lowBytes(ends), 1)));
}

/** At the points of the last `valuesAt`, from their cells alone. It reads nothing, but is not smooth. */
@inline
export function estimateSlopes(): void {
  const a = along(edge00), b = along(edge10), c = along(edge01), d = along(edge11);
  const near = mix(doubledRise(edge00), doubledRise(edge10), v), scale = f32x4.add(perWhole, perWhole);
  slopeX = mix(near, mix(doubledRise(edge01), doubledRise(edge11), v), w);
  slopeY = f32x4.mul(mix(f32x4.sub(b, a), f32x4.sub(d, c), w), scale);
  slopeZ = f32x4.mul(f32x4.sub(mix(c, d, v), mix(a, b, v)), scale);
}

/** Of four voxels along x, the third and fourth less the first and second. */
@inline
function rises(run: v128): v128 {
  return i16x8.sub(widened(i32x4.shr_u(run, 16)), widened(run));
}

/** From one voxel before each point to one voxel after it. */
export function measureSlopes(x: v128, y: v128, z: v128): void {
  locate(x, y, z);
  const row = rowBytes, slice = sliceBytes, left = bytes - 1;
  const r00 = gather(left, cells), r10 = gather(left + row, cells);
  const r01 = gather(left + slice, cells), r11 = gather(left + slice + row, cells);
  const e00 = widened(i32x4.shr_u(r00, 8)), e10 = widened(i32x4.shr_u(r10, 8));
  const e01 = widened(i32x4.shr_u(r01, 8)), e11 = widened(i32x4.shr_u(r11, 8));
  slopeX = inCells(rises(r00), rises(r10), rises(r01), rises(r11));
  slopeY = inCells(
    i16x8.sub(e10, edge(-row)),
    i16x8.sub(edge(2 * row), e00),
    i16x8.sub(e11, edge(slice - row)),
    i16x8.sub(edge(slice + 2 * row), e01),
  );
  slopeZ = inCells(
    i16x8.sub(e01, edge(-slice)),
    i16x8.sub(e11, edge(row - slice)),
    i16x8.sub(edge(2 * slice), e00),
    i16x8.sub(edge(2 * slice + row), e10),
  );
}

/** At four points, the entry of the nearest voxel, or if it has none, the largest of the eight around. */
export function entriesAt(atX: v128, atY: v128, atZ: v128): v128 {
  const x = clamp(atX, lastX), y = clamp(atY, lastY), z = clamp(atZ, lastZ);
  const nearest = lowBytes(gather(entries, offsetsOf(x, y, z)));
  if (i32x4.all_true(nearest)) return nearest;
  const first = offsetsOf(f32x4.floor(x), f32x4.floor(y), f32x4.floor(z));
  let largest = nearest;
  for (let corner: usize = 0; corner < 8; corner++) {
    const shift = (corner & 1) + (corner >> 1 & 1) * rowBytes + (corner >> 2) * sliceBytes;
    largest = i32x4.max_s(largest, lowBytes(gather(entries + shift, first)));
  }
  return v128.bitselect(largest, nearest, i32x4.eq(nearest, i32x4.splat(0)));
}
