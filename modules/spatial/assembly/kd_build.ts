// Builds a k-d tree whose nodes know the exact boxes of their children. Call `preparePoints`, fill
// the input, then `buildPointTree`.
import { alignAllocator, allocate, resetAllocator, scaleFor } from "./allocate";
import {
  HEADER_SIZE,
  KD_CHILDREN,
  KD_HIGH,
  KD_LOWEST_ID,
  KD_NODE_SIZE,
  POINT_ID,
  POINT_SIZE,
  ROOT,
  SCALE,
} from "./layout";
import { sortInto } from "./partition";

const MOST_IN_LEAF: usize = 16;
const SAMPLES: usize = 32;
/** Below this depth runs are halved, which bounds the stack of a query. */
const DEEPEST_CUT = 160;

// The box and lowest number of the subtree last finished: f64 low x, y, z, -, high x, y, z, -.
const BOUNDS: usize = 0;
let lowestId: u32 = 0;
const TREE: usize = 128;
const POINTS: usize = TREE + HEADER_SIZE;
let pointCount: usize = 0;

/** Returns where the x, y, z triples go. */
export function preparePoints(count: usize): usize {
  pointCount = count;
  resetAllocator();
  allocate(POINTS + count * POINT_SIZE);
  return POINTS;
}

/** `largest` bounds the coordinates of points and queries. The tree ends at `allocatedEnd()`. */
export function buildPointTree(largest: f64): usize {
  const scale = scaleFor(largest);
  store<f64>(TREE, scale, SCALE);
  // Backwards, because the points spread out in place.
  for (let id = pointCount; id-- > 0;) {
    const from = POINTS + 24 * id, to = POINTS + POINT_SIZE * id;
    const xy = f64x2.mul(v128.load(from), f64x2.splat(scale)), z = load<f64>(from, 16) * scale;
    v128.store(to, xy);
    store<f64>(to, z, 16);
    store<f64>(to, f64(id), POINT_ID);
  }
  alignAllocator();
  store<u32>(TREE, buildSubtree(POINTS, POINTS + pointCount * POINT_SIZE, 0), ROOT);
  return TREE;
}

/** Leaves the box of every `step`th point, and its lowest number, in BOUNDS. */
@inline
function measure(start: usize, end: usize, step: usize): void {
  let lowXY = v128.load(start), lowZ = v128.load(start, 16), highXY = lowXY, highZ = lowZ;
  for (let point = start + step; point < end; point += step) {
    lowXY = f64x2.pmin(lowXY, v128.load(point));
    lowZ = f64x2.pmin(lowZ, v128.load(point, 16));
    highXY = f64x2.pmax(highXY, v128.load(point));
    highZ = f64x2.pmax(highZ, v128.load(point, 16));
  }
  v128.store(BOUNDS, lowXY);
  v128.store(BOUNDS, lowZ, 16);
  v128.store(BOUNDS, highXY, 32);
  v128.store(BOUNDS, highZ, 48);
  lowestId = u32(f64x2.extract_lane(lowZ, 1));
}

@inline
function sizeAlong(axis: usize): f64 {
  return load<f64>(BOUNDS + axis, 32) - load<f64>(BOUNDS + axis);
}

@inline
function longestAxis(): usize {
  const x = sizeAlong(0), y = sizeAlong(8), z = sizeAlong(16);
  return select<usize>(16, usize(y > x) << 3, i32(z > x) & i32(z > y));
}

@inline
function leafOf(start: usize, count: usize): u32 {
  return u32(start - TREE + 2 * count - 1);
}

/** Of coincident points only the first two can ever be answers. */
function leafOfCoincident(start: usize, end: usize): u32 {
  let second = Infinity;
  for (let point = start; point < end; point += POINT_SIZE) {
    const id = load<f64>(point, POINT_ID);
    if (id > f64(lowestId) && id < second) second = id;
  }
  store<f64>(start, f64(lowestId), POINT_ID);
  store<f64>(start, second, POINT_SIZE + POINT_ID);
  return leafOf(start, 2);
}

function buildSubtree(start: usize, end: usize, depth: i32): u32 {
  const count = (end - start) / POINT_SIZE;
  measure(start, end, (count / SAMPLES | 1) * POINT_SIZE);
  if (count <= MOST_IN_LEAF) return leafOf(start, count);
  if (sizeAlong(longestAxis()) == 0) measure(start, end, POINT_SIZE);
  const axis = longestAxis();
  if (sizeAlong(axis) == 0) return leafOfCoincident(start, end);
  const low = load<f64>(BOUNDS + axis),
    high = load<f64>(BOUNDS + axis, 32),
    half = (low + high) / 2;
  const middle = depth < DEEPEST_CUT
    ? partition(start, end, axis, half > low ? half : high)
    : start + count / 2 * POINT_SIZE;

  const node = allocate(KD_NODE_SIZE);
  writeChild(node, 0, buildSubtree(start, middle, depth + 1));
  writeChild(node, 1, buildSubtree(middle, end, depth + 1));
  for (let i: usize = 0; i < 3; i++) {
    const lows = node + 16 * i, highs = lows + KD_HIGH;
    store<f64>(BOUNDS + 8 * i, min(load<f64>(lows), load<f64>(lows, 8)));
    store<f64>(BOUNDS + 8 * i, max(load<f64>(highs), load<f64>(highs, 8)), 32);
  }
  lowestId = min(lowestId, load<u32>(node, KD_LOWEST_ID));
  return u32(node - TREE);
}

@inline
function writeChild(node: usize, side: usize, reference: u32): void {
  for (let i: usize = 0; i < 3; i++) {
    store<f64>(node + 16 * i + 8 * side, load<f64>(BOUNDS + 8 * i));
    store<f64>(node + 16 * i + 8 * side, load<f64>(BOUNDS + 8 * i, 32), KD_HIGH);
  }
  store<u32>(node + 4 * side, reference, KD_CHILDREN);
  store<u32>(node + 4 * side, lowestId, KD_LOWEST_ID);
}

function partition(start: usize, end: usize, axis: usize, plane: f64): usize {
  let middle = start;
  for (let point = start; point < end; point += POINT_SIZE) {
    middle = sortInto(middle, point, load<f64>(point + axis) < plane);
  }
  return middle;
}
