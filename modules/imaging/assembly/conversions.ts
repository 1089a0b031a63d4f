// Between the voxel types and the floating-point type F, or integer type L, in which a kernel computes.
import { bytesOf, DOUBLE, FLOAT, highest, INT16, INT32, INT8, lowest, splatOf } from "./types";
import { UINT16, UINT32, UINT8 } from "./types";
import { copyVectors, narrow64 } from "./vectors";

@inline
function fourIntegers<T>(at: usize): v128 {
  if (sizeof<T>() == 4) return v128.load(at);
  if (sizeof<T>() == 2) return isSigned<T>() ? v128.load16x4_s(at) : v128.load16x4_u(at);
  return isSigned<T>()
    ? i32x4.extend_low_i16x8_s(v128.load8x8_s(at))
    : i32x4.extend_low_i16x8_u(v128.load8x8_u(at));
}

@inline
function lowDoubles<T>(four: v128): v128 {
  if (isFloat<T>()) return f64x2.promote_low_f32x4(four);
  const unsigned32 = sizeof<T>() == 4 && !isSigned<T>();
  return unsigned32 ? f64x2.convert_low_i32x4_u(four) : f64x2.convert_low_i32x4_s(four);
}

function widenFrom<T, F>(from: usize, to: usize, count: usize): void {
  for (const end = to + count * sizeof<F>(); to < end; to += 4 * sizeof<F>()) {
    const four = fourIntegers<T>(from);
    from += 4 * sizeof<T>();
    if (sizeof<F>() == 4) v128.store(to, f32x4.convert_i32x4_s(four));
    else {
      v128.store(to, lowDoubles<T>(four));
      v128.store(to, lowDoubles<T>(v128.shuffle<i64>(four, four, 1, 1)), 16);
    }
  }
}

/** F must hold every value of the type. */
export function widen<F>(type: i32, from: usize, to: usize, count: usize): void {
  if (type == INT8) widenFrom<i8, F>(from, to, count);
  else if (type == UINT8) widenFrom<u8, F>(from, to, count);
  else if (type == INT16) widenFrom<i16, F>(from, to, count);
  else if (type == UINT16) widenFrom<u16, F>(from, to, count);
  else if (sizeof<F>() == 4 || type == DOUBLE) copyVectors(from, to, count * sizeof<F>());
  else if (type == INT32) widenFrom<i32, f64>(from, to, count);
  else if (type == UINT32) widenFrom<u32, f64>(from, to, count);
  else widenFrom<f32, f64>(from, to, count);
}

/** Adding 1.5 times a large power of two leaves the nearest integer in the low bits. */
@inline
function asIntegerBits<T, F>(at: usize): v128 {
  const values = v128.load(at), numbers = v128.and(values, v128.eq<F>(values, values));
  const atLeast = v128.pmax<F>(numbers, v128.splat<F>(<F> lowest<T>()));
  const clamped = v128.pmin<F>(atLeast, v128.splat<F>(<F> highest<T>()));
  return v128.add<F>(clamped, v128.splat<F>(<F> (sizeof<F>() == 4 ? 12582912.0 : 6755399441055744.0)));
}

function narrowTo<T, F>(from: usize, to: usize, count: usize): void {
  for (const end = to + count * sizeof<T>(); to < end; to += 4 * sizeof<T>()) {
    let four = asIntegerBits<T, F>(from);
    if (sizeof<F>() == 8) four = narrow64(four, asIntegerBits<T, F>(from + 16));
    from += 4 * sizeof<F>();
    if (sizeof<T>() == 4) v128.store(to, four);
    else if (sizeof<T>() == 2) {
      v128.store64_lane(to, v128.shuffle<i16>(four, four, 0, 2, 4, 6, 0, 2, 4, 6), 0);
    } else {
      const bytes = i8x16.swizzle(four, i32x4.splat(0x0c080400));
      v128.store32_lane(to, bytes, 0);
    }
  }
}

/** Integer types round halves to even, stop at their ends, and take NaN as 0. */
export function narrow<F>(type: i32, from: usize, to: usize, count: usize): void {
  if (type == INT8) narrowTo<i8, F>(from, to, count);
  else if (type == UINT8) narrowTo<u8, F>(from, to, count);
  else if (type == INT16) narrowTo<i16, F>(from, to, count);
  else if (type == UINT16) narrowTo<u16, F>(from, to, count);
  else if (sizeof<F>() == 4 || type == DOUBLE) copyVectors(from, to, count * sizeof<F>());
  else if (type == INT32) narrowTo<i32, f64>(from, to, count);
  else if (type == UINT32) narrowTo<u32, f64>(from, to, count);
  else {
    for (let i: usize = 0; i < count; i += 2) {
      v128.store64_lane(to + 4 * i, f32x4.demote_f64x2_zero(v128.load(from + 8 * i)), 0);
    }
  }
}

function widenIntegers<T, L>(from: usize, to: usize, count: usize): void {
  for (const end = to + count * sizeof<L>(); to < end; to += 16) {
    if (sizeof<L>() == 4) v128.store(to, fourIntegers<T>(from));
    else v128.store(to, isSigned<T>() ? v128.load8x8_s(from) : v128.load8x8_u(from));
    from += 16 / sizeof<L>() * sizeof<T>();
  }
}

/** L must hold every value of the type. */
export function widenWhole<L>(type: i32, from: usize, to: usize, count: usize): void {
  if (bytesOf(type) == sizeof<L>()) copyVectors(from, to, count * sizeof<L>());
  else if (type == INT8) widenIntegers<i8, L>(from, to, count);
  else if (type == UINT8) widenIntegers<u8, L>(from, to, count);
  else if (type == INT16) widenIntegers<i16, i32>(from, to, count);
  else widenIntegers<u16, i32>(from, to, count);
}

/** Into an integer type that is no wider than L. Stops at its ends. */
export function narrowWhole<L>(type: i32, from: usize, to: usize, count: usize): void {
  const size = bytesOf(type), span = f64(u64(1) << 8 * u64(size)), least = type & 1 ? 0 : -span / 2;
  const low = splatOf<L>(least), high = splatOf<L>(least + span - 1);
  let lowBytes = i32x4(0x03020100, 0x07060504, 0x0b0a0908, 0x0f0e0d0c);
  if (size == 1 && sizeof<L>() == 2) lowBytes = i32x4(0x06040200, 0x0e0c0a08, 0, 0);
  if (size < 4 && sizeof<L>() == 4) lowBytes = i32x4(size == 1 ? 0x0c080400 : 0x05040100, 0x0d0c0908, 0, 0);
  for (const end = from + count * sizeof<L>(); from < end; from += 16) {
    v128.store(to, i8x16.swizzle(v128.min<L>(high, v128.max<L>(low, v128.load(from))), lowBytes));
    to += 16 / sizeof<L>() * size;
  }
}

/** One of the two types is `float` or `double`, and holds every value of the other. */
export function convert(fromType: i32, from: usize, toType: i32, to: usize, count: usize): void {
  if (toType == DOUBLE) widen<f64>(fromType, from, to, count);
  else if (fromType == DOUBLE) narrow<f64>(toType, from, to, count);
  else if (toType == FLOAT) widen<f32>(fromType, from, to, count);
  else narrow<f32>(toType, from, to, count);
}
