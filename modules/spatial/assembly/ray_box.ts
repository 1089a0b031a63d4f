// The slab test of a ray against the four boxes of a node, in float32. It errs only towards a hit.
// Every load costs a bounds check, so callers read the ray's rows as vectors and pass them on.

// The depths at which the ray meets one plane of each child. `sides` has the planes' offsets.

@inline
function depthsX(node: usize, sides: u32, origin: v128, inverse: v128): v128 {
  const gap = f32x4.sub(
    v128.load(node + (sides & 255)),
    v128.shuffle<f32>(origin, origin, 0, 0, 0, 0),
  );
  return f32x4.mul(gap, v128.shuffle<f32>(inverse, inverse, 0, 0, 0, 0));
}

@inline
function depthsY(node: usize, sides: u32, origin: v128, inverse: v128): v128 {
  const gap = f32x4.sub(
    v128.load(node + (sides >> 8 & 255)),
    v128.shuffle<f32>(origin, origin, 1, 1, 1, 1),
  );
  return f32x4.mul(gap, v128.shuffle<f32>(inverse, inverse, 1, 1, 1, 1));
}

@inline
function depthsZ(node: usize, sides: u32, origin: v128, inverse: v128): v128 {
  const gap = f32x4.sub(
    v128.load(node + (sides >> 16)),
    v128.shuffle<f32>(origin, origin, 2, 2, 2, 2),
  );
  return f32x4.mul(gap, v128.shuffle<f32>(inverse, inverse, 2, 2, 2, 2));
}

@inline
export function entryDepths(node: usize, sides: u32, origin: v128, inverse: v128): v128 {
  return f32x4.pmax(
    f32x4.pmax(depthsX(node, sides, origin, inverse), depthsY(node, sides, origin, inverse)),
    f32x4.pmax(depthsZ(node, sides, origin, inverse), f32x4.splat(0)),
  );
}

/** The fourth lane of `origin` is where the ray ends. */
@inline
export function exitDepths(node: usize, sides: u32, origin: v128, inverse: v128): v128 {
  sides ^= 0x101010;
  return f32x4.pmin(
    f32x4.pmin(depthsX(node, sides, origin, inverse), depthsY(node, sides, origin, inverse)),
    f32x4.pmin(
      depthsZ(node, sides, origin, inverse),
      v128.shuffle<f32>(origin, origin, 3, 3, 3, 3),
    ),
  );
}
