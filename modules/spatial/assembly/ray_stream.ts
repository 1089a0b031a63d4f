// First hits of many rays. One ray alone spends its time waiting for memory and for mispredicted
// branches. So dozens take turns, one step each: their loads overlap, and a step needs no branch.
import {
  CHILDREN,
  firstTriangle,
  LEAF,
  LEAF_COUNT,
  ROOT,
  TRIANGLE_SIZE,
  trianglesEnd,
} from "./layout";
import { farOf, nearOf, Ray, RAY_INPUT_SIZE, RAY_SIZE } from "./ray";
import { entryDepths, exitDepths } from "./ray_box";
import { describeFirstHit, keepIfFirst } from "./ray_queries";
import { nextCandidate } from "./ray_triangle";

const RAYS_IN_FLIGHT: usize = 64;

// A ray's slot: the ray, then its stack as one array of references and one of entry depths.
const REFERENCES: usize = RAY_SIZE;
const TO_DEPTHS: usize = 704;
const SLOT_SIZE: usize = REFERENCES + 2 * TO_DEPTHS;
/** At the bottom of each stack. No real leaf is at offset 0 and has triangles. */
const FINISHED: u32 = LEAF | 1;
/** The bits of a key that hold its depth. */
const DEPTH_BITS: i32 = 0x7fffff00;

// A queue lists rays, each with the reference that it visits next.
const ITEM_SIZE: usize = 8;
const QUEUE_SIZE: usize = (RAYS_IN_FLIGHT + 1) * ITEM_SIZE;

// A thread's scratch memory: three queues, constants, a word that keeps loads alive, the slots.
const FINISHED_QUEUE: usize = 2 * QUEUE_SIZE;
const CONSTANTS: usize = 1920;
const SINK: usize = 2044;
const SLOTS: usize = 2048;

/** Where this thread keeps its queues and slots. */
export let scratch: usize = 0;
let nodesEnd: usize = 0, leavesEnd: usize = 0;

/** Queues the top of a ray's stack. Returns how far that moves the end of the leaves. */
@inline
function enqueue(ray: Ray, nodes: usize, leaves: usize): usize {
  const reference = load<u32>(ray.top);
  store<u64>(
    select(leaves, nodes, reference & LEAF),
    u64(reference) << 32 | u64(changetype<usize>(ray)),
  );
  return reference & LEAF;
}

/**
 * WebAssembly cannot prefetch, but a run of plain loads has the same effect. The fewer instructions
 * lie between them, the more of them overlap. Each of these straddles both cache lines of a node.
 */
@inline
function warm(tree: usize, queue: usize, end: usize): void {
  let sum: u32 = 0;
  for (let item = queue; item < end; item += ITEM_SIZE) {
    sum += load<u32>(tree + load<u32>(item, 4), 62);
  }
  store<u32>(scratch, sum, SINK);
}

/** Sorts four integers, largest first. */
@inline
function descending(keys: v128): v128 {
  let other = v128.shuffle<i32>(keys, keys, 1, 0, 3, 2);
  keys = v128.shuffle<i32>(i32x4.max_s(keys, other), i32x4.min_s(keys, other), 0, 5, 2, 7);
  other = v128.shuffle<i32>(keys, keys, 2, 3, 0, 1);
  keys = v128.shuffle<i32>(i32x4.max_s(keys, other), i32x4.min_s(keys, other), 0, 1, 6, 7);
  other = v128.shuffle<i32>(keys, keys, 0, 2, 1, 3);
  return v128.shuffle<i32>(i32x4.max_s(keys, other), i32x4.min_s(keys, other), 0, 1, 6, 7);
}

/** Each ray in the queue tests its node. The queue is refilled in place. */
function visitNodes(tree: usize, queue: usize): void {
  const end = nodesEnd;
  warm(tree, queue, end);
  // Literals would be assembled again on every turn.
  const constants = scratch + CONSTANTS, depthBits = v128.load(constants);
  const childOffsets = v128.load(constants, 16), byteOffsets = v128.load(constants, 32);
  const lowestBytes = v128.load(constants, 48);
  for (let item = queue; item < end; item += ITEM_SIZE) {
    const both = load<u64>(item), ray = changetype<Ray>(usize(both));
    const node = tree + usize(both >> 32), inverse = ray.inverse;
    const sidesAndTop = load<u64>(usize(both), offsetof<Ray>("sides"));
    const sides = u32(sidesAndTop), top = usize(sidesAndTop >> 32);
    const entry = entryDepths(node, sides, inverse, ray.entryOffset);
    const misses = f32x4.gt(entry, exitDepths(node, sides, inverse, ray.exitOffset));
    // The lowest byte of each key says which child it belongs to. Misses become -1 and sort last.
    const keys = descending(v128.or(v128.or(v128.and(entry, depthBits), childOffsets), misses));
    const bytes = v128.or(v128.relaxed_swizzle(keys, lowestBytes), byteOffsets);
    const children = v128.relaxed_swizzle(v128.load(node, CHILDREN), bytes);
    v128.store(top, children);
    v128.store(top, keys, TO_DEPTHS);
    ray.top = top + 12 - 4 * popcnt(i32x4.bitmask(misses));
  }
  let nodes = queue, leaves = leavesEnd;
  for (let item = queue; item < end; item += ITEM_SIZE) {
    const isLeaf = enqueue(load<Ray>(item), nodes, leaves);
    leaves += isLeaf;
    nodes += isLeaf ^ ITEM_SIZE;
  }
  nodesEnd = nodes;
  leavesEnd = leaves;
}

/** Drops the boxes that start behind a new hit. */
@inline
function prune(ray: Ray): void {
  const first = changetype<usize>(ray) + REFERENCES + 4;
  const end = ray.top, last = reinterpret<i32>(ray.boxFar) | ~DEPTH_BITS & i32.MAX_VALUE;
  let top = first;
  for (let at = first; at < end; at += 4) {
    const key = load<i32>(at, TO_DEPTHS);
    store<u32>(top, load<u32>(at));
    store<i32>(top, key, TO_DEPTHS);
    top += usize(key <= last) << 2;
  }
  ray.top = top;
}

// The rays that have yet to start.
let nextInput: usize = 0, inputEnd: usize = 0, nextOutput: usize = 0;
let rowWidth: usize = 0, rayNear: f64 = 0, rayFar: f64 = 0;

/** Puts the next ray, if there is one, into that slot. */
function launch(ray: Ray, tree: usize): void {
  if (nextInput == inputEnd) return;
  ray.aim(tree, nextInput, nearOf(nextOutput, rayNear), farOf(nextOutput, rayFar));
  ray.row = nextOutput;
  nextInput += RAY_INPUT_SIZE;
  nextOutput += 8 * rowWidth;
  const bottom = changetype<usize>(ray) + REFERENCES;
  store<u32>(bottom, FINISHED);
  store<u32>(bottom, load<u32>(tree, ROOT), 4);
  ray.top = bottom + 4;
  enqueue(ray, nodesEnd, nodesEnd);
  nodesEnd += ITEM_SIZE;
}

/** Takes the finished rays out of the queue of leaves, and starts new ones. Returns its new end. */
@inline
function replaceFinished(tree: usize, queue: usize): usize {
  const first = scratch + FINISHED_QUEUE, end = leavesEnd;
  let kept = queue, finished = first;
  for (let item = queue; item < end; item += ITEM_SIZE) {
    const both = load<u64>(item), step = usize(u32(both >> 32) == FINISHED) * ITEM_SIZE;
    store<u64>(kept, both);
    store<u64>(finished, both);
    finished += step;
    kept += step ^ ITEM_SIZE;
  }
  for (let item = first; item < finished; item += ITEM_SIZE) {
    describeFirstHit(load<Ray>(item), tree, rowWidth, rayNear, rayFar);
    launch(load<Ray>(item), tree);
  }
  return kept;
}

/** Reads each leaf as far as most with that many triangles reach. */
@inline
function warmLeaves(tree: usize, queue: usize, end: usize): void {
  let sum: u32 = 0;
  for (let item = queue; item < end; item += ITEM_SIZE) {
    const reference = load<u32>(item, 4), first = firstTriangle(tree, reference);
    const step = (reference & LEAF_COUNT) * 8 + 12;
    sum += load<u32>(first) + load<u32>(first + step) + load<u32>(first + 2 * step) +
      load<u32>(first + 3 * step) + load<u32>(first + 4 * step) + load<u32>(first + 5 * step);
  }
  store<u32>(scratch, sum, SINK);
}

/** Each ray in the queue tests its triangles, or makes room for a new ray. */
function visitLeaves(tree: usize, queue: usize): void {
  const end = replaceFinished(tree, queue);
  let leaves = queue;
  warmLeaves(tree, queue, end);
  for (let item = queue; item < end; item += ITEM_SIZE) {
    const ray = load<Ray>(item), reference = load<u32>(item, 4);
    const stop = trianglesEnd(tree, reference);
    let triangle = firstTriangle(tree, reference);
    for (; (triangle = nextCandidate(ray, tree, triangle, stop)) < stop; triangle += TRIANGLE_SIZE) {
      if (keepIfFirst(ray, tree, triangle)) prune(ray);
    }
    ray.top -= 4;
    const isLeaf = enqueue(ray, nodesEnd, leaves);
    leaves += isLeaf;
    nodesEnd += isLeaf ^ ITEM_SIZE;
  }
  leavesEnd = leaves;
}

/** Answers the input rows from `input` to `end`, in the rows from `output` on. */
export function streamRays(
  tree: usize,
  input: usize,
  end: usize,
  output: usize,
  width: usize,
  near: f64,
  far: f64,
): void {
  nextInput = input;
  inputEnd = end;
  nextOutput = output;
  rowWidth = width;
  rayNear = near;
  rayFar = far;
  v128.store(scratch, i32x4.splat(DEPTH_BITS), CONSTANTS);
  v128.store(scratch, i32x4(0, 4, 8, 12), CONSTANTS + 16);
  v128.store(scratch, i32x4.splat(0x03020100), CONSTANTS + 32);
  v128.store(scratch, i32x4(0, 0x04040404, 0x08080808, 0x0c0c0c0c), CONSTANTS + 48);
  const nodes = nodesEnd = scratch, leaves = leavesEnd = scratch + QUEUE_SIZE;
  for (let i: usize = 0; i < RAYS_IN_FLIGHT; i++) {
    launch(changetype<Ray>(scratch + SLOTS + i * SLOT_SIZE), tree);
  }
  while (nodesEnd != nodes || leavesEnd != leaves) {
    visitNodes(tree, nodes);
    if (leavesEnd - leaves >= nodesEnd - nodes) visitLeaves(tree, leaves);
  }
}
