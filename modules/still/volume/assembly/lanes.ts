// Arithmetic on four floats. A vector holds four samples of one ray, or the channels of a colour.

@inline
export function all(value: f32): v128 {
  return f32x4.splat(value);
}

/** V8 builds a constant vector anew at each use, with three instructions. A variable takes one. */
export let ONE = all(0), STEPS = all(0);
let SHIFTER = all(0);

export function useConstants(): void {
  ONE = all(1), STEPS = f32x4(0, 1, 2, 3), SHIFTER = all(8388608);
}

/** `a * b + c`, rounded twice on every processor. */
@inline
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}

@inline
export function mix(from: v128, to: v128, share: v128): v128 {
  return mulAdd(f32x4.sub(to, from), share, from);
}

@inline
export function clamp(value: v128, most: v128): v128 {
  return f32x4.pmin(most, f32x4.pmax(all(0), value));
}

/** The nearest integers, for numbers from 0 to 2²³. It is much quicker than a conversion. */
@inline
export function rounded(value: v128): v128 {
  const shifter = SHIFTER;
  return i32x4.sub(f32x4.add(value, shifter), shifter);
}

/** The last lane of `before`, then the first three of `own`. */
@inline
export function shifted(before: v128, own: v128): v128 {
  return v128.shuffle<f32>(before, own, 3, 4, 5, 6);
}

/** One lane in all four. */
@inline
export function spread(value: v128, lane: i32): v128 {
  if (lane == 0) return v128.shuffle<f32>(value, value, 0, 0, 0, 0);
  if (lane == 1) return v128.shuffle<f32>(value, value, 1, 1, 1, 1);
  if (lane == 2) return v128.shuffle<f32>(value, value, 2, 2, 2, 2);
  return v128.shuffle<f32>(value, value, 3, 3, 3, 3);
}

/** The 32 bits at `base` plus each of four offsets. */
@inline
export function gather(base: usize, offsets: v128): v128 {
  let found = v128.load32_zero(base + i32x4.extract_lane(offsets, 0));
  found = v128.load32_lane(base + i32x4.extract_lane(offsets, 1), found, 1);
  found = v128.load32_lane(base + i32x4.extract_lane(offsets, 2), found, 2);
  return v128.load32_lane(base + i32x4.extract_lane(offsets, 3), found, 3);
}

@inline
export function lowBytes(words: v128): v128 {
  return i32x4.shr_u(i32x4.shl(words, 24), 24);
}

@inline
export function lowHalves(words: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.shr_u(i32x4.shl(words, 16), 16));
}

@inline
export function highHalves(words: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.shr_u(words, 16));
}
