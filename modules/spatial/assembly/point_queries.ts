// Closest points and inside tests on a BVH.
import {
  CENTER,
  CHILDREN,
  firstTriangle,
  LANE_INPUT,
  LANE_OUTPUT,
  LEAF,
  ROOT,
  SCALE,
  TRIANGLE_ID,
  TRIANGLE_SIZE,
  trianglesEnd,
} from "./layout";
import { SLACK } from "./ray";
import { countCrossings } from "./ray_queries";
import { ENTRY_SIZE, pushInOrder, SPARE, STACK } from "./stack";
import { describeHit, ON_SURFACE, writeMiss } from "./triangle";
import { hasMixedWinding } from "./winding";

// The query point and its best answer so far. Each thread has its own globals.
let px: f64 = 0, py: f64 = 0, pz: f64 = 0;
let bestSquare: f64 = 0, bestU: f64 = 0, bestV: f64 = 0;
let bestTriangle: usize = 0;

@inline
function clampToUnit(value: f64): f64 {
  // In this order, the NaN of an edge without length becomes 0.
  const positive = f64x2.pmax(f64x2.splat(0), f64x2.splat(value));
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(1), positive), 0);
}

@inline
function square(x: f64, y: f64, z: f64): f64 {
  return x * x + y * y + z * z;
}

@inline
function offer(triangle: usize, distance: f64, u: f64, v: f64): void {
  if (distance > bestSquare) return;
  if (distance == bestSquare && bestTriangle) {
    if (load<u32>(triangle, TRIANGLE_ID) >= load<u32>(bestTriangle, TRIANGLE_ID)) return;
  }
  bestSquare = distance;
  bestTriangle = triangle;
  bestU = u;
  bestV = v;
}

/** No point of a triangle is nearer than its corners are along the direction to the first. */
@inline
function isOutOfReach(a: usize, b: usize, c: usize): bool {
  const ax = load<f64>(a) - px, ay = load<f64>(a, 8) - py, az = load<f64>(a, 16) - pz;
  const aa = square(ax, ay, az);
  const ab = ax * (load<f64>(b) - px) + ay * (load<f64>(b, 8) - py) + az * (load<f64>(b, 16) - pz);
  const ac = ax * (load<f64>(c) - px) + ay * (load<f64>(c, 8) - py) + az * (load<f64>(c, 16) - pz);
  const least = f64x2.extract_lane(
    f64x2.pmin(f64x2.splat(aa), f64x2.pmin(f64x2.splat(ab), f64x2.splat(ac))),
    0,
  );
  return least * abs(least) > aa * bestSquare * (1 + 1e-9);
}

/** Tries the three edges and the face, so that a triangle without area needs no special case. */
function tryTriangle(triangle: usize, a: usize, b: usize, c: usize): void {
  const ax = load<f64>(a), ay = load<f64>(a, 8), az = load<f64>(a, 16);
  const ex = load<f64>(b) - ax, ey = load<f64>(b, 8) - ay, ez = load<f64>(b, 16) - az;
  const fx = load<f64>(c) - ax, fy = load<f64>(c, 8) - ay, fz = load<f64>(c, 16) - az;
  const x = px - ax, y = py - ay, z = pz - az;

  const onAB = clampToUnit((x * ex + y * ey + z * ez) / square(ex, ey, ez));
  offer(triangle, square(x - onAB * ex, y - onAB * ey, z - onAB * ez), onAB, 0);
  const onAC = clampToUnit((x * fx + y * fy + z * fz) / square(fx, fy, fz));
  offer(triangle, square(x - onAC * fx, y - onAC * fy, z - onAC * fz), 0, onAC);
  const gx = fx - ex, gy = fy - ey, gz = fz - ez, bx = x - ex, by = y - ey, bz = z - ez;
  const onBC = clampToUnit((bx * gx + by * gy + bz * gz) / square(gx, gy, gz));
  offer(triangle, square(bx - onBC * gx, by - onBC * gy, bz - onBC * gz), 1 - onBC, onBC);

  // The part of f at right angles to e keeps thin triangles well conditioned.
  const ee = square(ex, ey, ez), lean = (ex * fx + ey * fy + ez * fz) / ee;
  const hx = fx - lean * ex, hy = fy - lean * ey, hz = fz - lean * ez;
  const along = (x * ex + y * ey + z * ez) / ee;
  const rx = x - along * ex, ry = y - along * ey, rz = z - along * ez;
  const v = (rx * hx + ry * hy + rz * hz) / square(hx, hy, hz), u = along - v * lean;
  if (i32(u > 0) & i32(v > 0) & i32(u + v < 1)) {
    offer(triangle, square(rx - v * hx, ry - v * hy, rz - v * hz), u, v);
  }
}

/** How far a coordinate, known to lie between `low` and `high`, is from four intervals, squared. */
@inline
function squaredGap(intervals: usize, low: v128, high: v128): v128 {
  const outside = f32x4.pmax(
    f32x4.sub(v128.load(intervals), high),
    f32x4.sub(low, v128.load(intervals, 16)),
  );
  const gap = f32x4.pmax(outside, f32x4.splat(0));
  return f32x4.mul(gap, gap);
}

@inline
function blurred(value: f64, side: f64): v128 {
  return f32x4.splat(f32(value + side * (abs(value) * (SLACK / 4) + ON_SURFACE)));
}

@inline
function searchLimit(): v128 {
  return f32x4.splat(f32(bestSquare) * (1 + SLACK) + 1e-36);
}

/** Improves on the best answer so far. */
function search(tree: usize, lane: usize): void {
  const x = px - load<f64>(tree, CENTER), y = py - load<f64>(tree, CENTER + 8);
  const z = pz - load<f64>(tree, CENTER + 16);
  const lowX = blurred(x, -1), lowY = blurred(y, -1), lowZ = blurred(z, -1);
  const highX = blurred(x, 1), highY = blurred(y, 1), highZ = blurred(z, 1);
  const bottom = lane + STACK;
  let limit = searchLimit(), top = bottom, reference = load<u32>(tree, ROOT);
  while (true) {
    if (!(reference & LEAF)) {
      const node = tree + reference;
      const gaps = f32x4.add(
        f32x4.add(squaredGap(node, lowX, highX), squaredGap(node + 32, lowY, highY)),
        squaredGap(node + 64, lowZ, highZ),
      );
      const hits = i32x4.bitmask(f32x4.le(gaps, limit));
      if (hits) {
        reference = load<u32>(node + 4 * ctz(hits), CHILDREN);
        if (hits & (hits - 1)) {
          top = pushInOrder(lane, top, node, hits, gaps);
          reference = load<u32>(top);
        }
        continue;
      }
    } else {
      const end = trianglesEnd(tree, reference);
      for (
        let triangle = firstTriangle(tree, reference);
        triangle < end;
        triangle += TRIANGLE_SIZE
      ) {
        const a = tree + load<u32>(triangle), b = tree + load<u32>(triangle, 4);
        const c = tree + load<u32>(triangle, 8);
        if (!isOutOfReach(a, b, c)) tryTriangle(triangle, a, b, c);
      }
      limit = searchLimit();
    }
    do {
      if (top == bottom) return;
      top -= ENTRY_SIZE;
    } while (load<f32>(top, 4) > f32x4.extract_lane(limit, 0));
    reference = load<u32>(top);
  }
}

/**
 * Leaves the closest triangle within `reach` in `bestTriangle`, or 0. `guess` is any triangle, or
 * 0; a near one saves work.
 */
function findClosest(tree: usize, lane: usize, point: usize, reach: f64, guess: usize): void {
  const scale = load<f64>(tree, SCALE);
  px = load<f64>(point) * scale;
  py = load<f64>(point, 8) * scale;
  pz = load<f64>(point, 16) * scale;
  bestSquare = reach * reach;
  bestTriangle = 0;
  if (guess) {
    const a = tree + load<u32>(guess), b = tree + load<u32>(guess, 4);
    tryTriangle(guess, a, b, tree + load<u32>(guess, 8));
  }
  search(tree, lane);
}

/** Input rows are points. */
export function closestPoints(tree: usize, lane: usize, points: usize, width: usize): void {
  for (let i: usize = 0; i < points; i++) {
    const row = lane + LANE_OUTPUT + 8 * width * i;
    findClosest(tree, lane, lane + LANE_INPUT + 24 * i, Infinity, i ? bestTriangle : 0);
    if (bestTriangle) {
      store<f64>(row, sqrt(bestSquare) / load<f64>(tree, SCALE));
      store<f64>(row, bestU, 8);
      store<f64>(row, bestV, 16);
      describeHit(tree, bestTriangle, row, width);
    } else writeMiss(row);
  }
}

function crossingsAlong(tree: usize, lane: usize, point: usize, x: f64, y: f64, z: f64): i32 {
  const line = lane + SPARE;
  memory.copy(line, point, 24);
  store<f64>(line, x, 24);
  store<f64>(line, y, 32);
  store<f64>(line, z, 40);
  return countCrossings(tree, lane, line);
}

/** How many of the two halves of a line through the point find it enclosed. */
function votesAlong(tree: usize, lane: usize, point: usize, x: f64, y: f64, z: f64): i32 {
  const ahead = crossingsAlong(tree, lane, point, x, y, z);
  const behind = crossingsAlong(tree, lane, point, -x, -y, -z);
  const byParity = (ahead & 1) + (behind & 1);
  // A line that leaves more often than it enters, both ways, is enclosed even where solids overlap
  // or faces are doubled. With mixed winding only the parity means something.
  const leavesBothWays = i64(ahead) * behind > 0;
  return byParity < 2 && leavesBothWays && !hasMixedWinding(tree) ? 2 : byParity;
}

/** Needs four votes of six. The lines are near the axes, so a hole on one side costs one vote. */
function isEnclosed(tree: usize, lane: usize, point: usize): bool {
  const votes = votesAlong(tree, lane, point, 16, 1, 2) +
    votesAlong(tree, lane, point, -1, 16, 2);
  if (votes < 2 || votes == 4) return votes == 4;
  return votes + votesAlong(tree, lane, point, -2, -2, 16) >= 4;
}

/** Output rows are 1 for a point inside or on the surface, else 0. */
export function insidePoints(tree: usize, lane: usize, points: usize): void {
  for (let i: usize = 0; i < points; i++) {
    const point = lane + LANE_INPUT + 24 * i;
    findClosest(tree, lane, point, ON_SURFACE, 0);
    store<f64>(lane + 8 * i, f64(bestTriangle != 0 || isEnclosed(tree, lane, point)), LANE_OUTPUT);
  }
}

/** Output rows are the distance to the surface, negative inside. */
export function signedDistances(tree: usize, lane: usize, points: usize): void {
  for (let i: usize = 0; i < points; i++) {
    const point = lane + LANE_INPUT + 24 * i;
    findClosest(tree, lane, point, Infinity, 0);
    let distance = sqrt(bestSquare);
    if (bestSquare <= ON_SURFACE * ON_SURFACE) distance = 0;
    else if (isEnclosed(tree, lane, point)) distance = -distance;
    store<f64>(lane + 8 * i, distance / load<f64>(tree, SCALE), LANE_OUTPUT);
  }
}
