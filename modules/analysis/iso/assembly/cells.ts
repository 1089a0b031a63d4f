// Finds the cells that the surface crosses, from one bit for each sample.
import { highEnd, lowEnd, sixteenMarks } from "../../../imaging/assembly/intervals";
import {
  FLOAT,
  highest,
  INT16,
  INT32,
  INT8,
  UINT16,
  UINT32,
  UINT8,
} from "../../../imaging/assembly/types";
import { CELL_BYTES, FIRST_PLACE, Job } from "./job";

@inline
function sixteenInside<T>(at: usize, low: v128, high: v128): i32 {
  return i8x16.bitmask(sixteenMarks<T>(at, low, high, false));
}

@inline
function sixteenAtLeast<T>(at: usize, low: v128): i32 {
  const a = v128.ge<T>(v128.load(at), low);
  if (sizeof<T>() == 1) return i8x16.bitmask(a);
  const b = v128.ge<T>(v128.load(at, 16), low);
  if (sizeof<T>() == 2) return i8x16.bitmask(i8x16.narrow_i16x8_s(a, b));
  const c = v128.ge<T>(v128.load(at, 32), low), d = v128.ge<T>(v128.load(at, 48), low);
  return i8x16.bitmask(
    i8x16.narrow_i16x8_s(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d)),
  );
}

function markAs<T>(job: Job, slice: usize, bits: usize): void {
  const low = lowEnd<T>(job.min, job.max), high = highEnd<T>(job.min, job.max);
  // Most intervals have no upper end, which saves half of the comparisons.
  const isOpen = sizeof<T>() < 8 && job.max == Infinity && job.min <= highest<T>();
  const rowBytes = job.pitch >> 3, whole = job.width >> 4, rest = job.width & 15;
  for (let y: u32 = 1, height = job.height; y <= height; y++) {
    let to = bits + y * rowBytes + FIRST_PLACE / 8;
    const end = to + 2 * whole;
    for (; to + 4 <= end; to += 4, slice += 32 * sizeof<T>()) {
      const next = slice + 16 * sizeof<T>();
      store<u32>(
        to,
        isOpen
          ? sixteenAtLeast<T>(slice, low) | sixteenAtLeast<T>(next, low) << 16
          : sixteenInside<T>(slice, low, high) | sixteenInside<T>(next, low, high) << 16,
      );
    }
    for (; to < end; to += 2, slice += 16 * sizeof<T>()) {
      store<u16>(to, sixteenInside<T>(slice, low, high));
    }
    if (rest) store<u16>(to, sixteenInside<T>(slice, low, high) & (1 << rest) - 1);
    slice += rest * sizeof<T>();
  }
}

/** Sets the bits of the samples of layer `z` that lie in the interval. */
export function markLayer(job: Job, z: u32, slice: usize, bits: usize): void {
  for (let i: usize = 0; i < job.layerBytes; i += 16) v128.store(bits + i, i32x4.splat(0));
  if (z == 0 || z > job.depth) return;
  const type = job.type;
  if (type == INT8) markAs<i8>(job, slice, bits);
  else if (type == UINT8) markAs<u8>(job, slice, bits);
  else if (type == INT16) markAs<i16>(job, slice, bits);
  else if (type == UINT16) markAs<u16>(job, slice, bits);
  else if (type == INT32) markAs<i32>(job, slice, bits);
  else if (type == UINT32) markAs<u32>(job, slice, bits);
  else if (type == FLOAT) markAs<f32>(job, slice, bits);
  else markAs<f64>(job, slice, bits);
}

/**
 * Lists the cells above a layer that have corners both inside and outside. Returns the list's end.
 */
export function listCells(job: Job, lower: usize, cells: usize): usize {
  const rowBytes = job.pitch >> 3,
    end = rowBytes * (job.height + 1),
    upper = lower + job.layerBytes;
  // Eight bytes hold both ends of the cells that begin in seven.
  for (let at: u32 = 0; at < end; at += 7) {
    const a = load<u64>(lower + at), b = load<u64>(lower + at + rowBytes);
    const c = load<u64>(upper + at), d = load<u64>(upper + at + rowBytes);
    const some = a | b | c | d, all = a & b & c & d;
    let crossed = (some | some >> 1) & ~(all & all >> 1) & 0xffffffffffffff;
    for (; crossed; crossed &= crossed - 1, cells += CELL_BYTES) {
      const bit = ctz(crossed);
      const pattern = a >> bit & 3 | (b >> bit & 3) << 2 | (c >> bit & 3) << 4 |
        (d >> bit & 3) << 6;
      store<u64>(cells, pattern << 32 | u64(8 * at) + bit);
    }
  }
  return cells;
}
