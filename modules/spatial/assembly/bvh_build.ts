// Builds a four-wide BVH. Call `prepareTriangles`, fill the two inputs, then `buildHierarchy`.
import {
  alignAllocator,
  allocate,
  allocateAligned,
  borrow,
  resetAllocator,
  scaleFor,
} from "./allocate";
import {
  CENTER,
  CHILDREN,
  HEADER_SIZE,
  LEAF,
  NODE_SIZE,
  RADIUS,
  ROOT,
  SCALE,
  VERTEX_SIZE,
  WINDING,
} from "./layout";
import { writeLeaves } from "./leaves";
import { BINS_SIZE, BOX_SIZE, halve, split } from "./sah_split";
import { toFloat32 } from "./triangle";
import { BOX_KEY, CELLS, COUNTS_SIZE, keyOf, PAIR_SIZE, sortPairs, splitByKey } from "./z_order";

const MOST_IN_LEAF: usize = 6;
/** Below this depth runs are halved, which bounds the stack of every query. */
const DEEPEST_SAH = 40;
/** For each depth: five ends of runs, then at BOUNDS the box of the node last finished there. */
const FRAME_SIZE: usize = 64;
const BOUNDS: usize = 32;
/** Makes a triangle's number read as an ordinary float; subnormal ones slow SIMD down. */
const ID_BIAS: u32 = 0x40000000;
const CENTER_SAMPLES: usize = 31;

let positions: usize = 0, indices: usize = 0, vertexCount: usize = 0, triangleCount: usize = 0;
let bins: usize = 0, frames: usize = 0, boxes: usize = 0, placeOfVertex: usize = 0;
let tree: usize = 0, isQuick = false;

/** Returns where the positions go. The indices follow them directly. */
export function prepareTriangles(vertices: usize, faces: usize): usize {
  vertexCount = vertices;
  triangleCount = faces;
  resetAllocator();
  bins = allocate(max(BINS_SIZE, COUNTS_SIZE));
  frames = allocateAligned(64 * FRAME_SIZE);
  positions = allocate(vertices * VERTEX_SIZE);
  indices = allocate(faces * 12);
  return positions;
}

/**
 * Returns the tree, which ends at `allocatedEnd()`. If `compact`, leaves share their vertices;
 * otherwise each has its own copies, in as few cache lines as can be.
 */
export function buildHierarchy(quick: bool, compact: bool): usize {
  isQuick = quick;
  const placeOfVertex = allocateAligned(4 * vertexCount);
  memory.fill(placeOfVertex, 0, 4 * vertexCount);
  boxes = allocateAligned(triangleCount * BOX_SIZE);
  tree = allocateAligned(HEADER_SIZE);
  alignAllocator();

  scalePositions();
  for (let axis: usize = 0; axis < 3; axis++) store<f64>(tree + 8 * axis, median(axis), CENTER);
  const end = quick ? writeSortedBoxes() : writeBoxes();
  store<u32>(tree, buildNode(boxes, end, 0), ROOT);
  store<u32>(tree, 0, WINDING);
  copyCorners(end);
  writeLeaves(tree, boxes, positions, placeOfVertex, compact);

  let radius: f32 = 0;
  for (let i: usize = 0; i < 3 && end != boxes; i++) {
    const side = frames + BOUNDS + 4 * i;
    radius = max(radius, max(abs(load<f32>(side)), abs(load<f32>(side, 16))));
  }
  store<f64>(tree, f64(radius) * 1.000001 + 1e-30, RADIUS);
  return tree;
}

function scalePositions(): void {
  let largest: f64 = 0;
  for (let at = positions; at < indices; at += 8) {
    const size = abs(load<f64>(at));
    if (size > largest && size < Infinity) largest = size;
  }
  const scale = scaleFor(largest);
  store<f64>(tree, scale, SCALE);
  for (let at = positions; at < indices; at += 8) store<f64>(at, load<f64>(at) * scale);
}

/** Of a sample, so that a stray vertex cannot pull float32's fine range away from the rest. */
function median(axis: usize): f64 {
  let end = bins;
  for (let i: usize = 0; i < triangleCount; i += triangleCount / CENTER_SAMPLES + 1) {
    const value = load<f64>(cornerOf(i, 0) + 8 * axis);
    if (!isFinite(value)) continue;
    let at = end;
    for (; at > bins && load<f64>(at - 8) > value; at -= 8) store<f64>(at, load<f64>(at - 8));
    store<f64>(at, value);
    end += 8;
  }
  return end == bins ? 0 : load<f64>(bins + (end - bins) / 16 * 8);
}

@inline
function cornerOf(id: usize, corner: usize): usize {
  return positions + VERTEX_SIZE * load<u32>(indices + 12 * id + 4 * corner);
}

@inline
function centered(vertex: usize): v128 {
  const xy = f64x2.sub(v128.load(vertex), v128.load(tree, CENTER));
  const z = f64x2.sub(v128.load64_zero(vertex, 16), v128.load64_zero(tree, CENTER + 16));
  return toFloat32(xy, z);
}

/** Returns whether all corners are finite. */
function writeBox(id: usize, box: usize): bool {
  const a = centered(cornerOf(id, 0)), b = centered(cornerOf(id, 1)), c = centered(cornerOf(id, 2));
  v128.store(box, i32x4.replace_lane(f32x4.pmin(a, f32x4.pmin(b, c)), 3, u32(id) | ID_BIAS));
  v128.store(box, f32x4.pmax(a, f32x4.pmax(b, c)), 16);
  return i32x4.all_true(f32x4.lt(f32x4.abs(f32x4.add(a, f32x4.add(b, c))), f32x4.splat(Infinity)));
}

/** Returns where they end. */
function writeBoxes(): usize {
  let end = boxes;
  for (let id: usize = 0; id < triangleCount; id++) end += usize(writeBox(id, end)) * BOX_SIZE;
  return end;
}

/** The same along a Z curve. The sort works in the room that the tree will take. */
function writeSortedBoxes(): usize {
  let low = f32x4.splat(Infinity), high = f32x4.neg(low);
  for (let vertex = positions; vertex < indices; vertex += VERTEX_SIZE) {
    low = f32x4.pmin(low, centered(vertex));
    high = f32x4.pmax(high, centered(vertex));
  }
  const pairs = borrow(2 * triangleCount * PAIR_SIZE), sorted = pairs + triangleCount * PAIR_SIZE;
  const size = f32x4.sub(high, low);
  const x = f32x4.extract_lane(size, 0), y = f32x4.extract_lane(size, 1);
  const factor = f32x4.splat((CELLS - 1) / (2 * max(max(x, y), f32x4.extract_lane(size, 2))));
  for (let id: usize = 0; id < triangleCount; id++) {
    const a = centered(cornerOf(id, 0)), b = centered(cornerOf(id, 1));
    const c = centered(cornerOf(id, 2));
    const twice = f32x4.add(f32x4.pmin(a, f32x4.pmin(b, c)), f32x4.pmax(a, f32x4.pmax(b, c)));
    const key = keyOf(f32x4.mul(f32x4.sub(twice, f32x4.add(low, low)), factor));
    store<u64>(pairs + id * PAIR_SIZE, u64(key) << 32 | u64(id));
  }
  sortPairs(pairs, sorted, triangleCount, bins);
  let end = boxes;
  for (let pair = sorted; pair < sorted + triangleCount * PAIR_SIZE; pair += PAIR_SIZE) {
    const isKept = writeBox(load<u32>(pair), end);
    store<u32>(end, load<u32>(pair, 4) | ID_BIAS, BOX_KEY);
    end += usize(isKept) * BOX_SIZE;
  }
  return end;
}

@inline
function splitRun(start: usize, end: usize, depth: i32): usize {
  if (depth >= DEEPEST_SAH) return halve(start, end);
  const byKey = isQuick ? splitByKey(start, end) : 0;
  return byKey ? byKey : split(start, end, bins);
}

/** Cuts the longest run in two until there are four. Returns how many there are. */
function splitIntoRuns(start: usize, end: usize, depth: i32): usize {
  const ends = frames + depth * FRAME_SIZE;
  store<usize>(ends, start);
  store<usize>(ends, end, 4);
  let runs: usize = 1;
  for (; runs < 4; runs++) {
    let longest = ends;
    for (let run = ends + 4; run < ends + 4 * runs; run += 4) {
      const isLonger =
        load<u32>(run, 4) - load<u32>(run) > load<u32>(longest, 4) - load<u32>(longest);
      longest = select(run, longest, isLonger);
    }
    const from = load<usize>(longest), to = load<usize>(longest, 4);
    if (to - from <= BOX_SIZE) break;
    for (let run = ends + 4 * runs; run > longest; run -= 4) store<u32>(run, load<u32>(run), 4);
    store<usize>(longest, splitRun(from, to, depth), 4);
  }
  return runs;
}

function buildNode(start: usize, end: usize, depth: i32): u32 {
  const node = allocate(NODE_SIZE), frame = frames + depth * FRAME_SIZE;
  const runs = splitIntoRuns(start, end, depth);
  let allLow = f32x4.splat(Infinity), allHigh = f32x4.splat(-Infinity);
  for (let i: usize = 0; i < 4; i++) {
    const from = load<usize>(frame + 4 * i), to = load<usize>(frame + 4 * i, 4);
    let low = f32x4.splat(Infinity), high = f32x4.splat(-Infinity), child = LEAF;
    if (i < runs && to - from > MOST_IN_LEAF * BOX_SIZE) {
      child = buildNode(from, to, depth + 1);
      low = v128.load(frame, FRAME_SIZE + BOUNDS);
      high = v128.load(frame, FRAME_SIZE + BOUNDS + 16);
    } else if (i < runs) {
      child = u32(from - boxes + (to - from) / BOX_SIZE) | LEAF;
      for (let box = from; box < to; box += BOX_SIZE) {
        low = f32x4.pmin(low, v128.load(box));
        high = f32x4.pmax(high, v128.load(box, 16));
      }
    }
    writeChild(node + 4 * i, child, low, high);
    allLow = f32x4.pmin(allLow, low);
    allHigh = f32x4.pmax(allHigh, high);
  }
  v128.store(frame, allLow, BOUNDS);
  v128.store(frame, allHigh, BOUNDS + 16);
  return u32(node - tree);
}

/** Widens the box by more than rounding to float32 can have taken from it. */
@inline
function writeChild(slot: usize, child: u32, low: v128, high: v128): void {
  const more = f32x4.splat(1.0000002), less = f32x4.splat(0.9999998);
  low = f32x4.pmin(f32x4.mul(low, more), f32x4.mul(low, less));
  high = f32x4.pmax(f32x4.mul(high, more), f32x4.mul(high, less));
  v128.store32_lane(slot, low, 0, 0);
  v128.store32_lane(slot, high, 0, 16);
  v128.store32_lane(slot, low, 1, 32);
  v128.store32_lane(slot, high, 1, 48);
  v128.store32_lane(slot, low, 2, 64);
  v128.store32_lane(slot, high, 2, 80);
  store<u32>(slot, child, CHILDREN);
}

/** Puts the triangles in the place of their boxes. As a pass of its own, its cache misses overlap. */
function copyCorners(boxesEnd: usize): void {
  for (let box = boxes; box < boxesEnd; box += BOX_SIZE) {
    const id = load<u32>(box, 12) ^ ID_BIAS;
    v128.store(box, i32x4.replace_lane(v128.load(indices + 12 * id), 3, id));
  }
}
