// Combines each voxel with its neighbours, which lie at fixed offsets in padded planes.
//
// A plan (filters/neighbourhood.ts) is a list of doubles. For each plane it holds a count, and then
// that many pairs of an offset and a number.
import { narrow, widen } from "./conversions";
import { bytesOf, FLOAT, INT16, INT32, INT8, UINT16, UINT32, UINT8 } from "./types";
import { copyVectors, fillVectors } from "./vectors";

/** The number of a pair is its weight. `work` takes two planes of doubles. */
export function weightedSums(
  type: i32,
  first: usize,
  planes: usize,
  planeVoxels: usize,
  plan: usize,
  count: usize,
  toType: i32,
  to: usize,
  work: usize,
): void {
  const sums = work, wide = work + 8 * planeVoxels, bytes = count * 8;
  fillVectors(sums, bytes, f64x2.splat(0));
  for (let plane: usize = 0; plane < planes; plane++) {
    widen<f64>(type, first + plane * planeVoxels * bytesOf(type), wide, planeVoxels);
    const pairs = plan + 8;
    plan = pairs + 16 * usize(load<f64>(plan));
    for (let i: usize = 0; i < bytes; i += 64) {
      let a = v128.load(sums + i), b = v128.load(sums + i, 16);
      let c = v128.load(sums + i, 32), d = v128.load(sums + i, 48);
      for (let pair = pairs; pair < plan; pair += 16) {
        const from = wide + i + 8 * i32(load<f64>(pair)), weight = v128.load64_splat(pair, 8);
        a = f64x2.add(a, f64x2.mul(weight, v128.load(from)));
        b = f64x2.add(b, f64x2.mul(weight, v128.load(from, 16)));
        c = f64x2.add(c, f64x2.mul(weight, v128.load(from, 32)));
        d = f64x2.add(d, f64x2.mul(weight, v128.load(from, 48)));
      }
      v128.store(sums + i, a);
      v128.store(sums + i, b, 16);
      v128.store(sums + i, c, 32);
      v128.store(sums + i, d, 48);
    }
  }
  narrow<f64>(toType, sums, to, count);
}

function mergeAs<T>(to: usize, from: usize, bytes: usize, greatest: bool): void {
  for (const end = to + bytes; to < end; to += 16, from += 16) {
    const a = v128.load(to), b = v128.load(from);
    v128.store(to, greatest ? v128.max<T>(a, b) : v128.min<T>(a, b));
  }
}

function merge(type: i32, to: usize, from: usize, bytes: usize, greatest: bool): void {
  if (type == INT8) mergeAs<i8>(to, from, bytes, greatest);
  else if (type == UINT8) mergeAs<u8>(to, from, bytes, greatest);
  else if (type == INT16) mergeAs<i16>(to, from, bytes, greatest);
  else if (type == UINT16) mergeAs<u16>(to, from, bytes, greatest);
  else if (type == INT32) mergeAs<i32>(to, from, bytes, greatest);
  else if (type == UINT32) mergeAs<u32>(to, from, bytes, greatest);
  else if (type == FLOAT) mergeAs<f32>(to, from, bytes, greatest);
  else mergeAs<f64>(to, from, bytes, greatest);
}

/**
 * The number of a pair is how many voxels along x it stands for: a power of two, in rising order.
 * The plane is changed so that each of its voxels holds the extreme of so many.
 */
export function extremes(
  type: i32,
  first: usize,
  planes: usize,
  planeVoxels: usize,
  plan: usize,
  count: usize,
  greatest: bool,
  to: usize,
): void {
  const size = bytesOf(type), planeBytes = planeVoxels * size, start = plan + 8;
  for (let plane = first; plane < first + planes * planeBytes; plane += planeBytes) {
    const pairs = plan + 8;
    plan = pairs + 16 * usize(load<f64>(plan));
    for (let pair = pairs, span: usize = 1; pair < plan; pair += 16) {
      for (; span < usize(load<f64>(pair, 8)); span *= 2) {
        merge(type, plane, plane + span * size, planeBytes - span * size - 16, greatest);
      }
      const from = plane + size * usize(load<f64>(pair));
      if (pair == start) copyVectors(from, to, count * size);
      else merge(type, to, from, count * size, greatest);
    }
  }
}
