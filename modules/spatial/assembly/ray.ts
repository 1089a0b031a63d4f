// The state of one ray, kept at the start of its lane's stack area.
import { CENTER, RADIUS, SCALE } from "./layout";

/** Rounding can move a vertex this far against the ray, relative to their distance. */
const ROUNDING: f64 = 4 * f64.EPSILON;
/** Covers the float32 rounding of a coordinate, a direction and the slab test. */
export const SLACK: f32 = 1e-6;

/**
 * Triangles are tested after a shear that turns the ray into the z axis (Woop, Benthin and Wald
 * 2013). Depths are measured along that axis: a distance is a depth times `stretch`.
 */
@unmanaged export class Ray {
  // For boxes, in float32: x, y, z from where the ray enters the tree. The two origins differ by
  // the rounding error, each in the direction that lengthens the stay in a box.
  entryOrigin: v128;
  exitOrigin: v128;
  inverse: v128;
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
  /** The triangle of the latest hit, and where it is met. */
  triangle: usize;
  depth: f64;
  u: f64;
  v: f64;

  /** `row` holds origin and direction. Returns false if the ray cannot reach the tree. */
  @inline aim(tree: usize, row: usize, near: f64, far: f64): bool {
    const scale = load<f64>(tree, SCALE), radius = load<f64>(tree, RADIUS);
    const x = abs(load<f64>(row, 24)), y = abs(load<f64>(row, 32)), z = abs(load<f64>(row, 40));
    const axisZ = select<usize>(16, usize(y > x) << 3, i32(z > x) & i32(z > y));
    const axisX = select<usize>(0, axisZ + 8, axisZ == 16), axisY = 24 - axisX - axisZ;
    this.axisX = axisX;
    this.axisY = axisY;
    this.axisZ = axisZ;
    this.originX = load<f64>(row + axisX) * scale;
    this.originY = load<f64>(row + axisY) * scale;
    this.originZ = load<f64>(row + axisZ) * scale;
    const along = load<f64>(row + axisZ, 24), forward = copysign<f64>(1, along);
    const shearX = load<f64>(row + axisX, 24) / along, shearY = load<f64>(row + axisY, 24) / along;
    this.shearX = shearX;
    this.shearY = shearY;
    this.forward = forward;
    const stretch = sqrt(1 + shearX * shearX + shearY * shearY);
    this.stretch = stretch;
    this.triangle = 0;

    const fromX = load<f64>(row) * scale - load<f64>(tree, CENTER);
    const fromY = load<f64>(row, 8) * scale - load<f64>(tree, CENTER + 8);
    const fromZ = load<f64>(row, 16) * scale - load<f64>(tree, CENTER + 16);
    const tolerance = ROUNDING * (abs(fromX) + abs(fromY) + abs(fromZ) + radius);
    this.tolerance = tolerance;
    this.areaTolerance = 32 * tolerance * (radius + tolerance);
    const toDepth = scale / stretch;
    this.near = near * toDepth - tolerance;
    this.far = far * toDepth + tolerance;

    // From far away, float32 would blur the origin; so its ray starts close to the tree.
    const gap = (load<f64>(tree + axisZ, CENTER) - this.originZ) * forward - radius;
    const start = select<f64>(gap, 0, gap > 0 && near >= 0);
    this.start = start;
    const perDepth = abs(along);
    const dx = load<f64>(row, 24) / perDepth, dy = load<f64>(row, 32) / perDepth;
    const dz = load<f64>(row, 40) / perDepth;
    const origin = f32x4(
      f32(fromX + start * dx), f32(fromY + start * dy), f32(fromZ + start * dz), 0,
    );
    const direction = f32x4(f32(dx), f32(dy), f32(dz), 1);
    const sign = v128.and(direction, f32x4.splat(-0.0));
    const size = f32x4.pmax(f32x4.abs(direction), f32x4.splat(1e-20));
    this.inverse = v128.or(f32x4.div(f32x4.splat(1), size), sign);
    const blur = f32x4.add(
      f32x4.mul(f32x4.abs(origin), f32x4.splat(SLACK / 4)), f32x4.splat(f32(4 * tolerance) + 1e-36),
    );
    this.entryOrigin = f32x4.add(origin, v128.or(blur, sign));
    this.exitOrigin = f32x4.sub(origin, v128.or(blur, sign));
    return this.near <= this.far;
  }

  /** A float32 depth, from `start`, that is surely not before `depth`. */
  @inline after(depth: f64): f32 {
    const rounded = f32(depth - this.start + 2 * this.tolerance);
    return rounded * (1 + copysign(SLACK, rounded));
  }

  /** A float32 depth, from `start`, that is surely not after `depth`. */
  @inline before(depth: f64): f32 {
    const rounded = f32(depth - this.start - 2 * this.tolerance);
    return rounded * (1 - copysign(SLACK, rounded));
  }
}
