// The state of one ray.
import { CENTER, RADIUS, SCALE, TO_RAY_ENDS } from "./layout";
import { ON_SURFACE, toFloat32 } from "./triangle";

/** Rounding can move a vertex this far against the ray, relative to their distance. */
const ROUNDING: f64 = 4 * f64.EPSILON;
/** Covers the float32 rounding of a coordinate, a direction and the slab test. */
export const SLACK: f32 = 1e-6;
/** Its inverse times the furthest origin that is allowed stays finite in float32. */
const LEAST_SLOPE: f32 = 1e-20;

/** The room that a `Ray` is given. */
export const RAY_SIZE: usize = 320;
/** An input row: origin and direction. */
export const RAY_INPUT_SIZE: usize = 48;

/** The batch's `near`, or where that is NaN, that of the ray with this output row. */
@inline
export function nearOf(row: usize, near: f64): f64 {
  return near == near ? near : load<f64>(row, TO_RAY_ENDS);
}

@inline
export function farOf(row: usize, far: f64): f64 {
  return far == far ? far : load<f64>(row, TO_RAY_ENDS + 8);
}

/**
 * Triangles are tested after a shear that turns the ray into the z axis (Woop, Benthin and Wald
 * 2013). Depths are measured along that axis: a distance is a depth times `stretch`.
 */
@unmanaged
export class Ray {
  // For boxes, in float32, from `start`: a plane's depth is its place times the inverse direction,
  // plus an offset. The two offsets differ by the rounding error, to lengthen the stay in a box.
  inverse: v128;
  entryOffset: v128;
  /** The fourth lane is where the ray ends. */
  exitOffset: v128;
  /** A byte for each axis: the offset, in a node, of the planes at which the ray enters. */
  sides: u32;
  /** The top of its stack, its output row, and its first hit so far. */
  top: usize;
  row: usize;
  triangle: usize;

  // For `nextCandidate`. These take a vertex's (x, y), (y, x) and (z, z) to its sheared (x, y).
  byXY: v128;
  byYX: v128;
  byZ: v128;
  /** Minus the sheared origin. */
  shift: v128;

  /** For packets: the origins that the two offsets stand for. */
  entryOrigin: v128;
  exitOrigin: v128;

  originX: f64;
  originY: f64;
  originZ: f64;
  shearX: f64;
  shearY: f64;
  /** 1 or -1. */
  forward: f64;
  stretch: f64;
  /** The depth at which the float32 ray starts. */
  start: f64;
  near: f64;
  far: f64;
  /** How far rounding can move a vertex, and how much that can change an edge function. */
  tolerance: f64;
  areaTolerance: f64;
  candidateTolerance: f64;
  /** Byte offsets of the sheared axes in a vertex. */
  axisX: usize;
  axisY: usize;
  axisZ: usize;
  /** Where the latest triangle was met. */
  depth: f64;
  u: f64;
  v: f64;

  /** `input` holds origin and direction. Fields are not read back, since each load is checked. */
  @inline
  aim(tree: usize, input: usize, near: f64, far: f64): void {
    const scale = load<f64>(tree, SCALE), radius = load<f64>(tree, RADIUS);
    const directionXY = v128.load(input, 24), directionZ = load<f64>(input, 40);
    const x = abs(f64x2.extract_lane(directionXY, 0)), y = abs(f64x2.extract_lane(directionXY, 1));
    const z = abs(directionZ);
    const axisZ = this.axisZ = select<usize>(16, usize(y > x) << 3, i32(z > x) & i32(z > y));
    const axisX = this.axisX = select<usize>(0, axisZ + 8, axisZ == 16);
    const axisY = this.axisY = 24 - axisX - axisZ;
    const originX = this.originX = load<f64>(input + axisX) * scale;
    const originY = this.originY = load<f64>(input + axisY) * scale;
    const originZ = this.originZ = load<f64>(input + axisZ) * scale;
    const along = load<f64>(input + axisZ, 24), forward = this.forward = copysign<f64>(1, along);
    const shearX = this.shearX = load<f64>(input + axisX, 24) / along;
    const shearY = this.shearY = load<f64>(input + axisY, 24) / along;
    const stretch = this.stretch = sqrt(1 + shearX * shearX + shearY * shearY);
    const shears = f64x2(shearX, shearY);
    this.aimAtVertices(axisX, axisY, axisZ, f64x2(originX, originY), originZ, shears);

    const fromXY = f64x2.sub(
      f64x2.mul(v128.load(input), f64x2.splat(scale)),
      v128.load(tree, CENTER),
    );
    const fromZ = load<f64>(input, 16) * scale - load<f64>(tree, CENTER + 16);
    const away = abs(f64x2.extract_lane(fromXY, 0)) + abs(f64x2.extract_lane(fromXY, 1)) +
      abs(fromZ);
    const tolerance = this.tolerance = ROUNDING * (away + radius);
    this.areaTolerance = 32 * tolerance * (radius + tolerance);
    // `nextCandidate` shears before it subtracts, which rounds as coordinates of up to 2 do.
    const coarse = tolerance + 4 * ROUNDING;
    this.candidateTolerance = 64 * coarse * (radius + coarse);
    const toDepth = scale / stretch, farDepth = this.far = far * toDepth + tolerance;
    let nearDepth = near * toDepth - tolerance;
    // However small it is, a positive `near` leaves the surface that the ray starts on.
    if (near > 0 && nearDepth <= 0) nearDepth = f64.MIN_NORMAL_VALUE;
    this.near = nearDepth;
    this.triangle = 0;

    // From far away, float32 would blur the origin; so its ray starts close to the tree.
    const gap = (load<f64>(tree + axisZ, CENTER) - originZ) * forward - radius;
    const latest = f64x2.splat(gap + 4 * radius);
    const starts = f64x2.pmin(f64x2.pmax(f64x2.splat(gap), f64x2.splat(nearDepth)), latest);
    const start = this.start = f64x2.extract_lane(starts, 0);
    const stepXY = f64x2.div(directionXY, f64x2.splat(abs(along)));
    const stepZ = f64x2.splat(directionZ / abs(along));
    this.aimAtBoxes(
      toFloat32(
        f64x2.add(fromXY, f64x2.mul(starts, stepXY)),
        f64x2.add(f64x2.splat(fromZ), f64x2.mul(starts, stepZ)),
      ),
      toFloat32(stepXY, stepZ),
      tolerance,
      boxEnd(farDepth, start, tolerance),
    );
  }

  @inline
  endAt(depth: f64): void {
    this.far = depth;
    const end = boxEnd(depth, this.start, this.tolerance);
    this.exitOffset = f32x4.replace_lane(this.exitOffset, 3, end);
  }

  @inline
  get boxFar(): f32 {
    return load<f32>(changetype<usize>(this), offsetof<Ray>("exitOffset") + 12);
  }

  @inline
  private aimAtVertices(
    axisX: usize,
    axisY: usize,
    axisZ: usize,
    originXY: v128,
    originZ: f64,
    shears: v128,
  ): void {
    this.shift = f64x2.sub(f64x2.mul(shears, f64x2.splat(originZ)), originXY);
    // What x, y and z add to the sheared pair go into three rows, which are then regrouped.
    const rows = changetype<usize>(this) + offsetof<Ray>("byXY");
    v128.store(rows + 2 * axisX, f64x2(1, 0));
    v128.store(rows + 2 * axisY, f64x2(0, 1));
    v128.store(rows + 2 * axisZ, f64x2.neg(shears));
    const byX = this.byXY, byY = this.byYX;
    this.byXY = v128.shuffle<f64>(byX, byY, 0, 3);
    this.byYX = v128.shuffle<f64>(byX, byY, 2, 1);
  }

  @inline
  private aimAtBoxes(origin: v128, direction: v128, tolerance: f64, end: f32): void {
    const sign = v128.and(direction, f32x4.splat(-0.0));
    const blur = f32x4.add(
      f32x4.mul(f32x4.abs(origin), f32x4.splat(SLACK / 2)),
      f32x4.splat(f32(4 * tolerance + ON_SURFACE)),
    );
    const entryOrigin = this.entryOrigin = f32x4.add(origin, v128.or(blur, sign));
    const exitOrigin = this.exitOrigin = f32x4.sub(origin, v128.or(blur, sign));
    const size = f32x4.pmax(f32x4.abs(direction), f32x4.splat(LEAST_SLOPE));
    const inverse = v128.or(f32x4.div(f32x4.splat(1), size), sign), negative = f32x4.neg(inverse);
    this.inverse = f32x4.replace_lane(inverse, 3, 1 + SLACK);
    this.entryOffset = f32x4.mul(entryOrigin, negative);
    this.exitOffset = f32x4.replace_lane(f32x4.mul(exitOrigin, negative), 3, end);
    const backwards = i32x4.bitmask(sign);
    this.sides = 0x402000 | (backwards & 1) << 4 | (backwards & 2) << 11 | (backwards & 4) << 18;
  }
}

@inline
function boxEnd(depth: f64, start: f64, tolerance: f64): f32 {
  return f32(depth - start + 2 * tolerance) * (1 + SLACK);
}
