// What the builder and all queries need to know about one triangle.
import { DEGENERATE, SCALE, TRIANGLE_ID } from "./layout";

/** Points this close to the surface, relative to the largest coordinate, are on it. */
export const ON_SURFACE: f64 = 16 * f64.EPSILON;

// An output row is the distance, u, v, the triangle's number, the position and the unit normal,
// cut short to the width that the caller asks for.
const WIDTH_WITH_POSITION: usize = 7;
export const WIDTH_WITH_NORMAL: usize = 10;

/** One component of (b - a) × (c - a); `i` and `j` are the byte offsets of the other two axes. */
@inline
export function normalAlong(a: usize, b: usize, c: usize, i: usize, j: usize): f64 {
  const ai = load<f64>(a + i), aj = load<f64>(a + j);
  return (load<f64>(b + i) - ai) * (load<f64>(c + j) - aj) -
    (load<f64>(b + j) - aj) * (load<f64>(c + i) - ai);
}

@inline
export function hasArea(a: usize, b: usize, c: usize): bool {
  return normalAlong(a, b, c, 8, 16) != 0 || normalAlong(a, b, c, 16, 0) != 0 ||
    normalAlong(a, b, c, 0, 8) != 0;
}

@inline
export function toFloat32(xy: v128, z: v128): v128 {
  return v128.shuffle<f32>(f32x4.demote_f64x2_zero(xy), f32x4.demote_f64x2_zero(z), 0, 1, 4, 5);
}

@inline
export function writeMiss(row: usize): void {
  store<f64>(row, Infinity);
  store<f64>(row, 0, 8);
  store<f64>(row, 0, 16);
  store<f64>(row, -1, 24);
}

/** Fills in a row that holds the distance, u and v. */
export function describeHit(tree: usize, triangle: usize, row: usize, width: usize): void {
  store<f64>(row, f64(load<u32>(triangle, TRIANGLE_ID) & ~DEGENERATE), 24);
  if (width < WIDTH_WITH_POSITION) return;
  const a = tree + load<u32>(triangle), b = tree + load<u32>(triangle, 4);
  const c = tree + load<u32>(triangle, 8);
  const u = load<f64>(row, 8), v = load<f64>(row, 16), unit = 1 / load<f64>(tree, SCALE);
  // Starting from the nearest corner gives corners, and planes along the axes, exactly.
  const nearest = u > 0.5 ? b : v > 0.5 ? c : a;
  for (let axis: usize = 0; axis < 24; axis += 8) {
    const from = load<f64>(nearest + axis);
    const step = (1 - u - v) * (load<f64>(a + axis) - from) + u * (load<f64>(b + axis) - from) +
      v * (load<f64>(c + axis) - from);
    store<f64>(row + axis, (from + step) * unit, 32);
  }
  if (width < WIDTH_WITH_NORMAL) return;
  const x = normalAlong(a, b, c, 8, 16), y = normalAlong(a, b, c, 16, 0);
  const z = normalAlong(a, b, c, 0, 8);
  let size = sqrt(x * x + y * y + z * z);
  if (size == 0) size = 1;
  store<f64>(row, withoutNegativeZero(x / size), 56);
  store<f64>(row, withoutNegativeZero(y / size), 64);
  store<f64>(row, withoutNegativeZero(z / size), 72);
}

@inline
export function withoutNegativeZero(value: f64): f64 {
  return select<f64>(0, value, value == 0);
}
