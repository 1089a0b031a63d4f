// Finds the cells that the surface crosses, from one bit for each sample.
import { highEnd, lowEnd, sixteenMarks } from "../../../imaging/assembly/intervals";
import { FLOAT, INT16, INT32, INT8, UINT16, UINT32, UINT8 } from "../../../imaging/assembly/types";
import { CELL_BYTES, FIRST_PLACE, Job } from "./job";

function markAs<T>(job: Job, slice: usize, bits: usize): void {
  const low = lowEnd<T>(job.min, job.max), high = highEnd<T>(job.min, job.max);
  const rowBytes = job.pitch >> 3, whole = job.width >> 4, rest = job.width & 15;
  for (let y: u32 = 1, height = job.height; y <= height; y++) {
    let to = bits + y * rowBytes + FIRST_PLACE / 8;
    for (const end = to + 2 * whole; to < end; to += 2, slice += 16 * sizeof<T>()) {
      store<u16>(to, i8x16.bitmask(sixteenMarks<T>(slice, low, high, false)));
    }
    if (rest) store<u16>(to, i8x16.bitmask(sixteenMarks<T>(slice, low, high, false)) & (1 << rest) - 1);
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

/** Lists the cells above a layer that have corners both inside and outside. Returns the list's end. */
export function listCells(job: Job, lower: usize, cells: usize): usize {
  const rowBytes = job.pitch >> 3, end = rowBytes * (job.height + 1), upper = lower + job.layerBytes;
  // Eight bytes hold both ends of the cells that begin in seven.
  for (let at: u32 = 0; at < end; at += 7) {
    const a = load<u64>(lower + at), b = load<u64>(lower + at + rowBytes);
    const c = load<u64>(upper + at), d = load<u64>(upper + at + rowBytes);
    const some = a | b | c | d, all = a & b & c & d;
    let crossed = (some | some >> 1) & ~(all & all >> 1) & 0xffffffffffffff;
    for (; crossed; crossed &= crossed - 1, cells += CELL_BYTES) {
      const bit = ctz(crossed);
      const pattern = a >> bit & 3 | (b >> bit & 3) << 2 | (c >> bit & 3) << 4 | (d >> bit & 3) << 6;
      store<u64>(cells, pattern << 32 | u64(8 * at) + bit);
    }
  }
  return cells;
}
