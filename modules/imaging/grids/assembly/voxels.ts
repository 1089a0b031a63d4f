// Voxels of each type, as float64.

@inline
export function loadVoxel<T>(at: usize): f64 {
  return <f64> load<T>(at);
}

/** Two neighbours in a row. */

@inline
export function loadPair<T>(at: usize): v128 {
  if (isFloat<T>()) {
    return sizeof<T>() == 8 ? v128.load(at) : f64x2.promote_low_f32x4(v128.load64_zero(at));
  }
  if (sizeof<T>() == 4) {
    const pair = v128.load64_zero(at);
    return isSigned<T>() ? f64x2.convert_low_i32x4_s(pair) : f64x2.convert_low_i32x4_u(pair);
  }
  if (sizeof<T>() == 2) {
    return f64x2.convert_low_i32x4_s(isSigned<T>() ? v128.load16x4_s(at) : v128.load16x4_u(at));
  }
  return f64x2.convert_low_i32x4_s(
    isSigned<T>()
      ? i32x4.extend_low_i16x8_s(v128.load8x8_s(at))
      : i32x4.extend_low_i16x8_u(v128.load8x8_u(at)),
  );
}

/** Added to a whole number below 2⁵¹, it leaves that in the low bits, without a conversion's checks. */
export const WHOLE_BITS = 6755399441055744.0;

@inline
export function bitsOf(whole: f64): u32 {
  return <u32> reinterpret<u64>(whole + WHOLE_BITS);
}

/** An integer type rounds halves up. The value must lie within the type. */

@inline
export function storeVoxel<T>(at: usize, value: f64): void {
  if (isFloat<T>()) store<T>(at, <T> value);
  else store<T>(at, <T> bitsOf(floor(value + 0.5)));
}

@inline
export function storePair<T>(at: usize, values: v128): void {
  if (isFloat<T>()) {
    if (sizeof<T>() == 8) v128.store(at, values);
    else v128.store64_lane(at, f32x4.demote_f64x2_zero(values), 0);
    return;
  }
  const whole = f64x2.add(
    f64x2.floor(f64x2.add(values, f64x2.splat(0.5))),
    f64x2.splat(WHOLE_BITS),
  );
  store<T>(at, <T> i32x4.extract_lane(whole, 0));
  store<T>(at, <T> i32x4.extract_lane(whole, 2), sizeof<T>());
}
