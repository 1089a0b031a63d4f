// The watertight ray-triangle test, in float64. A vertex lands on the same sheared point for every
// triangle that uses it, and the signs of the edge functions are exact, so there are no gaps.
import { DEGENERATE, TRIANGLE_ID, TRIANGLE_SIZE } from "./layout";
import { Ray } from "./ray";
import { normalAlong, ON_SURFACE } from "./triangle";

/** A slanting ray from a point on the surface is taken to meet it at most this far away. */
const LONGEST_SLANT: f64 = 4096 * ON_SURFACE;

@inline
function shearedZ(ray: Ray, vertex: usize): f64 {
  return load<f64>(vertex + ray.axisZ) - ray.originZ;
}

@inline
function shearedX(ray: Ray, vertex: usize, z: f64): f64 {
  return load<f64>(vertex + ray.axisX) - ray.originX - ray.shearX * z;
}

@inline
function shearedY(ray: Ray, vertex: usize, z: f64): f64 {
  return load<f64>(vertex + ray.axisY) - ray.originY - ray.shearY * z;
}

/** A vertex's sheared x and y, less exactly than the functions above give them. */
@inline
function roughlySheared(vertex: usize, byXY: v128, byYX: v128, byZ: v128, shift: v128): v128 {
  const xy = v128.load(vertex), yx = v128.shuffle<f64>(xy, xy, 1, 0);
  const rest = f64x2.relaxed_madd(v128.load64_splat(vertex, 16), byZ, shift);
  return f64x2.relaxed_madd(xy, byXY, f64x2.relaxed_madd(yx, byYX, rest));
}

/** Skips the triangles for which two edges clearly have the ray on opposite sides. */
@inline
export function nextCandidate(ray: Ray, tree: usize, triangle: usize, end: usize): usize {
  const byXY = ray.byXY, byYX = ray.byYX, byZ = ray.byZ, shift = ray.shift;
  const tolerance = ray.candidateTolerance;
  for (; triangle < end; triangle += TRIANGLE_SIZE) {
    const firstTwo = load<u64>(triangle);
    const a = roughlySheared(tree + usize(firstTwo), byXY, byYX, byZ, shift);
    const b = roughlySheared(tree + usize(firstTwo >> 32), byXY, byYX, byZ, shift);
    const c = roughlySheared(tree + load<u32>(triangle, 8), byXY, byYX, byZ, shift);
    const wa = crossBothWays(b, c), wb = crossBothWays(c, a), wc = crossBothWays(a, b);
    // The first lane is the largest edge function, and the second minus the smallest.
    const most = f64x2.pmax(wa, f64x2.pmax(wb, wc));
    if (i64x2.bitmask(f64x2.gt(most, f64x2.splat(tolerance))) != 3) break;
  }
  return triangle;
}

/** p × q and q × p. */
@inline
function crossBothWays(p: v128, q: v128): v128 {
  const product = f64x2.mul(p, v128.shuffle<f64>(q, q, 1, 0));
  return f64x2.relaxed_nmadd(v128.shuffle<f64>(p, p, 1, 0), q, product);
}

/** The rounding error of a * b (Dekker 1971). */
@inline
function productError(a: f64, b: f64): f64 {
  const bigA = a * 134217729, bigB = b * 134217729;
  const highA = bigA - (bigA - a), highB = bigB - (bigB - b);
  const lowA = a - highA, lowB = b - highB;
  return highA * highB - a * b + highA * lowB + lowA * highB + lowA * lowB;
}

/** p × q with the right sign, and zero only if it is. */
@inline
function edgeFunction(px: f64, py: f64, qx: f64, qy: f64): f64 {
  const left = px * qy, right = py * qx, rounded = left - right;
  if (abs(rounded) > abs(left) * 1e-3) return rounded;
  return rounded + (productError(px, qy) - productError(py, qx));
}

/** Where between p (0) and q (1) the ray touches that edge within `tolerance`, or -1. */
function touch(px: f64, py: f64, qx: f64, qy: f64, tolerance: f64): f64 {
  const ex = qx - px, ey = qy - py;
  const along = min(max(-(px * ex + py * ey) / (ex * ex + ey * ey), 0), 1);
  return abs(px + along * ex) + abs(py + along * ey) <= tolerance ? along : -1;
}

/** The side of an edge that the ray is on; if on the edge, after a tiny step along x, then y. */
@inline
function sideOf(weight: f64, px: f64, py: f64, qx: f64, qy: f64): i32 {
  const side = weight != 0 ? weight : py != qy ? py - qy : qx - px;
  return i32(side > 0) - i32(side < 0);
}

/** Judged before the shear, whose rounding would give such a triangle a sliver of area. */
function isParallel(ray: Ray, a: usize, b: usize, c: usize): bool {
  const x = normalAlong(a, b, c, ray.axisY, ray.axisZ) * ray.shearX;
  const y = normalAlong(a, b, c, ray.axisZ, ray.axisX) * ray.shearY;
  const z = normalAlong(a, b, c, ray.axisX, ray.axisY);
  return abs(x + y + z) <= 2 * f64.EPSILON * (abs(x) + abs(y) + abs(z));
}

/** Whether the origin is on the plane of the triangle just met, whose sheared area is `area`. */
function startsOnPlane(ray: Ray, area: f64, a: usize, b: usize, c: usize): bool {
  const x = normalAlong(a, b, c, 8, 16), y = normalAlong(a, b, c, 16, 0);
  const z = normalAlong(a, b, c, 0, 8);
  return abs(ray.depth * area) <= ON_SURFACE * sqrt(x * x + y * y + z * z);
}

/**
 * If the triangle was just met at a corner, the share of a full turn around the ray that it fills
 * there. Otherwise NaN.
 */
export function turnAtCorner(ray: Ray, tree: usize, triangle: usize): f64 {
  const corner: usize = ray.u > 0.999 ? 1 : ray.v > 0.999 ? 2 : 0;
  if (corner == 0 && ray.u + ray.v > 0.001) return NaN;
  const p = tree + load<u32>(triangle + (corner + 1) % 3 * 4);
  const q = tree + load<u32>(triangle + (corner + 2) % 3 * 4);
  const pz = shearedZ(ray, p), px = shearedX(ray, p, pz), py = shearedY(ray, p, pz);
  const qz = shearedZ(ray, q), qx = shearedX(ray, q, qz), qy = shearedY(ray, q, qz);
  return Math.atan2(abs(px * qy - py * qx), px * qx + py * qy) / (2 * Math.PI);
}

/**
 * Tests a triangle and leaves depth, u and v in the ray. Returns 0 for a miss.
 *
 * Normally edges and corners belong to every triangle that has them, up to rounding. When
 * `counting`, they belong to exactly one on each sheet, and the result's sign is its facing.
 */
export function intersect(ray: Ray, tree: usize, triangle: usize, counting: bool): i32 {
  if (!counting && load<u32>(triangle, TRIANGLE_ID) & DEGENERATE) return 0;
  const a = tree + load<u32>(triangle), b = tree + load<u32>(triangle, 4);
  const c = tree + load<u32>(triangle, 8);
  const az = shearedZ(ray, a), bz = shearedZ(ray, b), cz = shearedZ(ray, c);
  const ax = shearedX(ray, a, az), bx = shearedX(ray, b, bz), cx = shearedX(ray, c, cz);
  const ay = shearedY(ray, a, az), by = shearedY(ray, b, bz), cy = shearedY(ray, c, cz);
  const wa = edgeFunction(bx, by, cx, cy), wb = edgeFunction(cx, cy, ax, ay);
  const wc = edgeFunction(ax, ay, bx, by), area = wa + wb + wc;
  let u = wb / area, v = wc / area, facing = 1;

  if (counting) {
    facing = sideOf(wa, bx, by, cx, cy);
    if (facing != sideOf(wb, cx, cy, ax, ay) || facing != sideOf(wc, ax, ay, bx, by)) return 0;
  } else if (abs(area) <= ray.areaTolerance && isParallel(ray, a, b, c)) {
    return 0;
  } else if (
    !(i32(u >= 0) & i32(v >= 0) & i32(wa * copysign<f64>(1, area) >= 0) & i32(area != 0))
  ) {
    const outline = abs(bx - ax) + abs(by - ay) + abs(cx - ax) + abs(cy - ay);
    // A triangle seen edge-on has no point to report; its neighbours answer for it.
    if (abs(area) <= ray.tolerance * outline) return 0;
    v = 0;
    if ((u = touch(ax, ay, bx, by, ray.tolerance)) < 0) {
      u = 0;
      if ((v = touch(ax, ay, cx, cy, ray.tolerance)) < 0) {
        if ((v = touch(bx, by, cx, cy, ray.tolerance)) < 0) return 0;
        u = 1 - v;
      }
    }
  }
  ray.u = abs(u);
  ray.v = abs(v);
  ray.depth = (az + u * (bz - az) + v * (cz - az)) * ray.forward;
  if (abs(ray.depth) <= LONGEST_SLANT && !counting && startsOnPlane(ray, area, a, b, c)) {
    ray.depth = 0;
  }
  return facing;
}
