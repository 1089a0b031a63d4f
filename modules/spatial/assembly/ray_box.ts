// The slab test of a ray against the four boxes of a node, in float32. It errs only towards a hit,
// whether or not the processor fuses a product and a sum, so no answer depends on that.
// Every load costs a bounds check, so callers read the ray's rows as vectors and pass them on.

// The addresses of the planes at which a ray enters the children. `sides` has their offsets.

@inline
function planesX(node: usize, sides: u32): usize {
  return node + (sides & 255);
}

@inline
function planesY(node: usize, sides: u32): usize {
  return node + (sides >> 8 & 255);
}

@inline
function planesZ(node: usize, sides: u32): usize {
  return node + (sides >> 16);
}

/** Turns the address of the planes at which a ray enters into that of those at which it leaves. */
const OPPOSITE: usize = 16;

@inline
function allX(row: v128): v128 {
  return v128.shuffle<f32>(row, row, 0, 0, 0, 0);
}

@inline
function allY(row: v128): v128 {
  return v128.shuffle<f32>(row, row, 1, 1, 1, 1);
}

@inline
function allZ(row: v128): v128 {
  return v128.shuffle<f32>(row, row, 2, 2, 2, 2);
}

@inline
export function entryDepths(node: usize, sides: u32, inverse: v128, offset: v128): v128 {
  const x = f32x4.relaxed_madd(v128.load(planesX(node, sides)), allX(inverse), allX(offset));
  const y = f32x4.relaxed_madd(v128.load(planesY(node, sides)), allY(inverse), allY(offset));
  const z = f32x4.relaxed_madd(v128.load(planesZ(node, sides)), allZ(inverse), allZ(offset));
  return f32x4.pmax(f32x4.pmax(x, y), f32x4.pmax(z, f32x4.splat(0)));
}

/** The fourth lane of `offset` is where the ray ends, and that of `inverse` is 1 + SLACK. */
@inline
export function exitDepths(node: usize, sides: u32, inverse: v128, offset: v128): v128 {
  const xs = v128.load(planesX(node, sides) ^ OPPOSITE);
  const ys = v128.load(planesY(node, sides) ^ OPPOSITE);
  const zs = v128.load(planesZ(node, sides) ^ OPPOSITE);
  const x = f32x4.relaxed_madd(xs, allX(inverse), allX(offset));
  const y = f32x4.relaxed_madd(ys, allY(inverse), allY(offset));
  const z = f32x4.relaxed_madd(zs, allZ(inverse), allZ(offset));
  const end = v128.shuffle<f32>(offset, offset, 3, 3, 3, 3);
  const stretch = v128.shuffle<f32>(inverse, inverse, 3, 3, 3, 3);
  return f32x4.mul(f32x4.pmin(f32x4.pmin(x, y), f32x4.pmin(z, end)), stretch);
}
