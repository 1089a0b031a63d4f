// Compares voxels with an interval, in their own type.
import { FLOAT, highest, INT16, INT32, INT8, lowest, splatOf, UINT16, UINT32, UINT8 } from "./types";
import { everyLane, narrow64 } from "./vectors";

@inline
function marks<T>(at: usize, low: v128, high: v128, outside: bool): v128 {
  const voxels = v128.load(at);
  return outside
    ? v128.or(v128.lt<T>(voxels, low), v128.gt<T>(voxels, high))
    : v128.and(v128.ge<T>(voxels, low), v128.le<T>(voxels, high));
}

@inline
function fourMarks<T>(at: usize, low: v128, high: v128, outside: bool): v128 {
  const first = marks<T>(at, low, high, outside);
  return sizeof<T>() == 4 ? first : narrow64(first, marks<T>(at + 16, low, high, outside));
}

@inline
function eightMarks<T>(at: usize, low: v128, high: v128, outside: bool): v128 {
  if (sizeof<T>() == 2) return marks<T>(at, low, high, outside);
  return i16x8.narrow_i32x4_s(
    fourMarks<T>(at, low, high, outside),
    fourMarks<T>(at + 4 * sizeof<T>(), low, high, outside),
  );
}

/** A byte of all ones for each voxel from `low` to `high`, or else for each outside. */
@inline
export function sixteenMarks<T>(at: usize, low: v128, high: v128, outside: bool): v128 {
  return sizeof<T>() == 1 ? marks<T>(at, low, high, outside) : i8x16.narrow_i16x8_s(
    eightMarks<T>(at, low, high, outside),
    eightMarks<T>(at + 8 * sizeof<T>(), low, high, outside),
  );
}

@inline
function missesType<T>(a: f64, b: f64): bool {
  return ceil(a) > highest<T>() || floor(b) < lowest<T>();
}

/** The ends of an interval in the voxels' type. One that lies beyond the type runs from 1 to 0. */
@inline
export function lowEnd<T>(a: f64, b: f64): v128 {
  return splatOf<T>(isFloat<T>() ? a : missesType<T>(a, b) ? 1 : ceil(a));
}

@inline
export function highEnd<T>(a: f64, b: f64): v128 {
  return splatOf<T>(isFloat<T>() ? b : missesType<T>(a, b) ? 0 : floor(b));
}

function mark<T>(from: usize, to: usize, count: usize, a: f64, b: f64, outside: bool): void {
  const low = lowEnd<T>(a, b), high = highEnd<T>(a, b), ones = i8x16.splat(1);
  for (let i: usize = 0; i < count; i += 16) {
    v128.store(to + i, v128.and(sixteenMarks<T>(from + i * sizeof<T>(), low, high, outside), ones));
  }
}

/** Writes a byte of 1 for each voxel from `a` to `b`, or else for each outside. NaN is neither. */
export function markInterval(
  type: i32,
  from: usize,
  to: usize,
  count: usize,
  a: f64,
  b: f64,
  outside: bool,
): void {
  if (type == INT8) mark<i8>(from, to, count, a, b, outside);
  else if (type == UINT8) mark<u8>(from, to, count, a, b, outside);
  else if (type == INT16) mark<i16>(from, to, count, a, b, outside);
  else if (type == UINT16) mark<u16>(from, to, count, a, b, outside);
  else if (type == INT32) mark<i32>(from, to, count, a, b, outside);
  else if (type == UINT32) mark<u32>(from, to, count, a, b, outside);
  else if (type == FLOAT) mark<f32>(from, to, count, a, b, outside);
  else mark<f64>(from, to, count, a, b, outside);
}

/** `values` holds four doubles: for voxels below, inside and above the interval, and for NaN. */
function replace<T>(at: usize, to: usize, count: usize, a: f64, b: f64, values: usize): void {
  if (isInteger<T>()) {
    a = ceil(a);
    b = floor(b);
  }
  const low = splatOf<T>(a), high = splatOf<T>(b);
  const allBelow = everyLane(a > highest<T>()), allAbove = everyLane(b < lowest<T>());
  const ifBelow = splatOf<T>(load<f64>(values)), ifInside = splatOf<T>(load<f64>(values, 8));
  const ifAbove = splatOf<T>(load<f64>(values, 16)), ifNaN = splatOf<T>(load<f64>(values, 24));
  for (let i: usize = 0; i < count * sizeof<T>(); i += 16) {
    const voxels = v128.load(at + i);
    let written = v128.bitselect(ifAbove, ifInside, v128.or(v128.gt<T>(voxels, high), allAbove));
    written = v128.bitselect(ifBelow, written, v128.or(v128.lt<T>(voxels, low), allBelow));
    if (isFloat<T>()) written = v128.bitselect(written, ifNaN, v128.eq<T>(voxels, voxels));
    v128.store(to + i, written);
  }
}

export function replaceByInterval(
  type: i32,
  from: usize,
  to: usize,
  count: usize,
  a: f64,
  b: f64,
  values: usize,
): void {
  if (type == INT8) replace<i8>(from, to, count, a, b, values);
  else if (type == UINT8) replace<u8>(from, to, count, a, b, values);
  else if (type == INT16) replace<i16>(from, to, count, a, b, values);
  else if (type == UINT16) replace<u16>(from, to, count, a, b, values);
  else if (type == INT32) replace<i32>(from, to, count, a, b, values);
  else if (type == UINT32) replace<u32>(from, to, count, a, b, values);
  else if (type == FLOAT) replace<f32>(from, to, count, a, b, values);
  else replace<f64>(from, to, count, a, b, values);
}
