// Trilinear sampling of 8 and 16-bit voxels, four at a time in float32.
import { Job, rowStart } from "./job";
import { bitsOf } from "./voxels";

/** Over so many columns, the fixed-point positions drift by under 1e-7 voxels. */
export const MOST_IN_FOURS: f64 = 1024;
const ONE: f64 = 4294967296;

/** The fraction in 32 bits, less a half, so that a signed comparison sees a carry. */

@inline
function fractionOf(position: f64): i32 {
  return <i32> bitsOf(min(ONE - 1, floor((position - floor(position)) * ONE))) ^ i32.MIN_VALUE;
}

@inline
function fourFractions(start: f64, step: f64): v128 {
  return i32x4(
    fractionOf(start),
    fractionOf(start + step),
    fractionOf(start + 2 * step),
    fractionOf(start + 3 * step),
  );
}

@inline
function fourOffsets(start: f64, step: f64, stride: u32): v128 {
  const wholes = i32x4(
    bitsOf(floor(start)),
    bitsOf(floor(start + step)),
    bitsOf(floor(start + 2 * step)),
    bitsOf(floor(start + 3 * step)),
  );
  return i32x4.mul(wholes, i32x4.splat(stride));
}

@inline
function mix(a: v128, b: v128, share: v128): v128 {
  return f32x4.add(a, f32x4.mul(f32x4.sub(b, a), share));
}

/** Mixes the voxel at each of four addresses with the next. */

@inline
function mixAlongX<T>(a: usize, b: usize, c: usize, d: usize, offset: usize, share: v128): v128 {
  let pairs = v128.load32_zero(a + offset);
  pairs = v128.load32_lane(b + offset, pairs, 1);
  pairs = v128.load32_lane(c + offset, pairs, 2);
  pairs = v128.load32_lane(d + offset, pairs, 3);
  const spare = 32 - 8 * <i32> sizeof<T>();
  const left = i32x4.shl(pairs, spare), right = sizeof<T>() == 2 ? pairs : i32x4.shl(pairs, 16);
  return mix(
    f32x4.convert_i32x4_s(isSigned<T>() ? i32x4.shr_s(left, spare) : i32x4.shr_u(left, spare)),
    f32x4.convert_i32x4_s(isSigned<T>() ? i32x4.shr_s(right, spare) : i32x4.shr_u(right, spare)),
    share,
  );
}

/** A multiple of four columns that are clear of the border. */
export function inFours<T>(
  job: Job,
  row: f64,
  from: f64,
  to: f64,
  source: usize,
  target: usize,
): void {
  const stepX = job.columnX, x = rowStart(job, row, 0) - 0.5 + from * stepX;
  const stepY = job.columnY, y = rowStart(job, row, 1) - 0.5 + from * stepY;
  const stepZ = job.columnZ, z = rowStart(job, row, 2) - 0.5 + from * stepZ;
  const dx = <u32> sizeof<T>(), dy = dx * bitsOf(job.width), dz = dy * bitsOf(job.height);
  let fx = fourFractions(x, stepX), fy = fourFractions(y, stepY), fz = fourFractions(z, stepZ);
  let addresses = i32x4.add(
    i32x4.add(i32x4.splat(<i32> source), fourOffsets(x, stepX, dx)),
    i32x4.add(fourOffsets(y, stepY, dy), fourOffsets(z, stepZ, dz)),
  );
  const wholeStep = i32x4.splat(
    dx * bitsOf(floor(4 * stepX)) + dy * bitsOf(floor(4 * stepY)) + dz * bitsOf(floor(4 * stepZ)),
  );
  const partX = i32x4.splat(fractionOf(4 * stepX) ^ i32.MIN_VALUE);
  const partY = i32x4.splat(fractionOf(4 * stepY) ^ i32.MIN_VALUE);
  const partZ = i32x4.splat(fractionOf(4 * stepZ) ^ i32.MIN_VALUE);
  const strideX = i32x4.splat(dx), strideY = i32x4.splat(dy), strideZ = i32x4.splat(dz);
  const unit = f32x4.splat(<f32> (1 / ONE)),
    half = f32x4.splat(0.5),
    wholeBits = f32x4.splat(12582912);
  const end = target + sizeof<T>() * <usize> bitsOf(to);
  for (let at = target + sizeof<T>() * <usize> bitsOf(from); at < end; at += 4 * sizeof<T>()) {
    const a = <usize> i32x4.extract_lane(addresses, 0),
      b = <usize> i32x4.extract_lane(addresses, 1);
    const c = <usize> i32x4.extract_lane(addresses, 2),
      d = <usize> i32x4.extract_lane(addresses, 3);
    const u = f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(fx), unit), half);
    const v = f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(fy), unit), half);
    const w = f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(fz), unit), half);
    const near = mix(mixAlongX<T>(a, b, c, d, 0, u), mixAlongX<T>(a, b, c, d, dy, u), v);
    const far = mix(mixAlongX<T>(a, b, c, d, dz, u), mixAlongX<T>(a, b, c, d, dy + dz, u), v);
    const whole = f32x4.add(f32x4.floor(f32x4.add(mix(near, far, w), half)), wholeBits);
    if (sizeof<T>() == 2) {
      v128.store64_lane(at, v128.shuffle<i16>(whole, whole, 0, 2, 4, 6, 0, 2, 4, 6), 0);
    } else {v128.store32_lane(
        at,
        v128.shuffle<i8>(whole, whole, 0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0),
        0,
      );}
    const nextX = i32x4.add(fx, partX), nextY = i32x4.add(fy, partY), nextZ = i32x4.add(fz, partZ);
    addresses = i32x4.add(
      i32x4.add(i32x4.add(addresses, wholeStep), v128.and(i32x4.gt_s(fx, nextX), strideX)),
      i32x4.add(v128.and(i32x4.gt_s(fy, nextY), strideY), v128.and(i32x4.gt_s(fz, nextZ), strideZ)),
    );
    fx = nextX;
    fy = nextY;
    fz = nextZ;
  }
}
