// The state of one ray.
import { CENTER, RADIUS, SCALE, TO_RAY_ENDS } from "./layout";
import { ON_SURFACE, toFloat32 } from "./triangle";

/** Rounding can move a vertex this far against the ray, relative to their distance. */
const ROUNDING: f64 = 4 * f64.EPSILON;
/** Covers the float32 rounding of a coordinate, a direction and the slab test. */
export const SLACK: f32 = 1e-6;

/** The room that a `Ray` is given. */
export const RAY_SIZE: usize = 256;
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
  // For boxes, in float32, from `start`. The two origins differ by the rounding error, each in the
  // direction that lengthens the stay in a box. So do the two inverse directions.
  entryOrigin: v128;
  /** The fourth lane is where the ray ends. */
  exitOrigin: v128;
  entryInverse: v128;
  exitInverse: v128;
  /** A byte for each axis: the offset, in a node, of the planes at which the ray enters. */
  sides: u32;
  /** The top of its stack, its output row, and its first hit so far. */
  top: usize;
  row: usize;
  triangle: usize;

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
  /** Byte offsets of the sheared axes in a vertex. */
  axisX: usize;
  axisY: usize;
  axisZ: usize;
  /** Where the latest triangle was met. */
  depth: f64;
  u: f64;
  v: f64;

  /** `input` holds origin and direction. */
  @inline
  aim(tree: usize, input: usize, near: f64, far: f64): void {
    const scale = load<f64>(tree, SCALE), radius = load<f64>(tree, RADIUS);
    const along = this.shear(input, scale);
    const fromXY = f64x2.sub(
      f64x2.mul(v128.load(input), f64x2.splat(scale)),
      v128.load(tree, CENTER),
    );
    const fromZ = load<f64>(input, 16) * scale - load<f64>(tree, CENTER + 16);
    const away = abs(f64x2.extract_lane(fromXY, 0)) + abs(f64x2.extract_lane(fromXY, 1)) +
      abs(fromZ);
    const tolerance = this.tolerance = ROUNDING * (away + radius);
    this.areaTolerance = 32 * tolerance * (radius + tolerance);
    const toDepth = scale / this.stretch;
    this.near = near * toDepth - tolerance;
    // However small it is, a positive `near` leaves the surface that the ray starts on.
    if (near > 0 && this.near <= 0) this.near = f64.MIN_NORMAL_VALUE;

    // From far away, float32 would blur the origin; so its ray starts close to the tree.
    const gap = (load<f64>(tree + this.axisZ, CENTER) - this.originZ) * this.forward - radius;
    const latest = f64x2.splat(gap + 4 * radius);
    const start = f64x2.pmin(f64x2.pmax(f64x2.splat(gap), f64x2.splat(this.near)), latest);
    this.start = f64x2.extract_lane(start, 0);
    const stepXY = f64x2.div(v128.load(input, 24), f64x2.splat(along));
    const stepZ = f64x2.splat(load<f64>(input, 40) / along);
    this.aimAtBoxes(
      toFloat32(
        f64x2.add(fromXY, f64x2.mul(start, stepXY)),
        f64x2.add(f64x2.splat(fromZ), f64x2.mul(start, stepZ)),
      ),
      toFloat32(stepXY, stepZ),
    );
    this.triangle = 0;
    this.endAt(far * toDepth + tolerance);
  }

  @inline
  endAt(depth: f64): void {
    this.far = depth;
    const boxFar = f32(depth - this.start + 2 * this.tolerance) * (1 + SLACK);
    this.exitOrigin = f32x4.replace_lane(this.exitOrigin, 3, boxFar);
  }

  @inline
  get boxFar(): f32 {
    return load<f32>(changetype<usize>(this), offsetof<Ray>("exitOrigin") + 12);
  }

  /** Returns the size of the direction's largest component. */
  @inline
  private shear(input: usize, scale: f64): f64 {
    const x = abs(load<f64>(input, 24)),
      y = abs(load<f64>(input, 32)),
      z = abs(load<f64>(input, 40));
    const axisZ = this.axisZ = select<usize>(16, usize(y > x) << 3, i32(z > x) & i32(z > y));
    const axisX = this.axisX = select<usize>(0, axisZ + 8, axisZ == 16);
    const axisY = this.axisY = 24 - axisX - axisZ;
    this.originX = load<f64>(input + axisX) * scale;
    this.originY = load<f64>(input + axisY) * scale;
    this.originZ = load<f64>(input + axisZ) * scale;
    const along = load<f64>(input + axisZ, 24);
    const shearX = this.shearX = load<f64>(input + axisX, 24) / along;
    const shearY = this.shearY = load<f64>(input + axisY, 24) / along;
    this.forward = copysign<f64>(1, along);
    this.stretch = sqrt(1 + shearX * shearX + shearY * shearY);
    return abs(along);
  }

  @inline
  private aimAtBoxes(origin: v128, direction: v128): void {
    const sign = v128.and(direction, f32x4.splat(-0.0));
    const blur = f32x4.add(
      f32x4.mul(f32x4.abs(origin), f32x4.splat(SLACK / 4)),
      f32x4.splat(f32(4 * this.tolerance + ON_SURFACE)),
    );
    this.entryOrigin = f32x4.add(origin, v128.or(blur, sign));
    this.exitOrigin = f32x4.sub(origin, v128.or(blur, sign));
    const size = f32x4.pmax(f32x4.abs(direction), f32x4.splat(1e-20));
    const inverse = this.entryInverse = v128.or(f32x4.div(f32x4.splat(1), size), sign);
    this.exitInverse = f32x4.mul(inverse, f32x4.splat(1 + SLACK));
    const backwards = i32x4.bitmask(sign);
    this.sides = 0x402000 | (backwards & 1) << 4 | (backwards & 2) << 11 | (backwards & 4) << 18;
  }
}
