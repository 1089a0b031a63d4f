// First hits of rays that run side by side, such as a camera's. A packet of them walks the tree as
// one thick ray, and its rays are tested one by one only in nodes that have leaves.
import { CHILDREN, firstTriangle, LEAF, ROOT, TRIANGLE_SIZE, trianglesEnd } from "./layout";
import { Ray, RAY_SIZE } from "./ray";
import { entryDepths, exitDepths } from "./ray_box";
import { keepIfFirst } from "./ray_queries";
import { nextCandidate } from "./ray_triangle";
import { ENTRY_SIZE, pushInOrder, STACK } from "./stack";

export const PACKET_SIZE: usize = 8;
/** A packet is given up after this many box tests for each ray. */
const TESTS_PER_RAY: usize = 20;

@inline
function furthestEnd(first: usize, end: usize): f32 {
  let far = f32x4.splat(-Infinity);
  for (let at = first; at < end; at += RAY_SIZE) {
    far = f32x4.pmax(far, changetype<Ray>(at).exitOffset);
  }
  return f32x4.extract_lane(far, 3);
}

/** Tests each ray against those children of a node that `leaves` names. */
function visitLeaves(tree: usize, node: usize, leaves: i32, first: usize, end: usize): void {
  const sides = changetype<Ray>(first).sides;
  for (let at = first; at < end; at += RAY_SIZE) {
    const ray = changetype<Ray>(at), inverse = ray.inverse;
    const entry = entryDepths(node, sides, inverse, ray.entryOffset);
    const exit = exitDepths(node, sides, inverse, ray.exitOffset);
    for (let hits = leaves & i32x4.bitmask(f32x4.le(entry, exit)); hits; hits &= hits - 1) {
      const leaf = load<u32>(node + 4 * ctz(hits), CHILDREN), stop = trianglesEnd(tree, leaf);
      let triangle = firstTriangle(tree, leaf);
      for (; (triangle = nextCandidate(ray, tree, triangle, stop)) < stop; triangle += TRIANGLE_SIZE) {
        keepIfFirst(ray, tree, triangle);
      }
    }
  }
}

/**
 * The rays must have the same `sides`. Returns false if it gave up: the hits found until then are
 * true, but may not be the first.
 */
export function walkPacket(tree: usize, lane: usize, first: usize, end: usize): bool {
  // The thick ray has the packet's extreme origins and slopes, so it meets all that its rays do.
  const sides = changetype<Ray>(first).sides;
  const sign = v128.and(changetype<Ray>(first).inverse, f32x4.splat(-0.0));
  let back = f32x4.splat(Infinity), front = f32x4.neg(back), slowest = back, fastest = front;
  for (let at = first; at < end; at += RAY_SIZE) {
    const ray = changetype<Ray>(at), inverse = v128.xor(ray.inverse, sign);
    front = f32x4.pmax(front, v128.xor(ray.entryOrigin, sign));
    back = f32x4.pmin(back, v128.xor(ray.exitOrigin, sign));
    slowest = f32x4.pmin(slowest, inverse);
    fastest = f32x4.pmax(fastest, inverse);
  }
  const entryInverse = v128.xor(slowest, sign), entryOffset = f32x4.neg(f32x4.mul(front, slowest));
  const exitInverse = v128.xor(fastest, sign), exitOffset = f32x4.neg(f32x4.mul(back, fastest));
  const rays = i32((end - first) / RAY_SIZE), bottom = lane + STACK;
  let far = furthestEnd(first, end), testsLeft = TESTS_PER_RAY * rays;
  let top = bottom, reference = load<u32>(tree, ROOT);
  while (i32(--testsLeft) >= 0) {
    const node = tree + reference, entry = entryDepths(node, sides, entryInverse, entryOffset);
    const exit = exitDepths(node, sides, exitInverse, f32x4.replace_lane(exitOffset, 3, far));
    let hits = i32x4.bitmask(f32x4.le(entry, exit));
    const leaves = hits & i32x4.bitmask(i32x4.shl(v128.load(node, CHILDREN), 31 - ctz(LEAF)));
    if (leaves) {
      visitLeaves(tree, node, leaves, first, end);
      far = furthestEnd(first, end);
      testsLeft -= rays;
      hits ^= leaves;
    }
    if (hits & (hits - 1)) {
      top = pushInOrder(lane, top, node, hits, entry);
      reference = load<u32>(top);
    } else if (hits) {
      reference = load<u32>(node + 4 * ctz(hits), CHILDREN);
    } else {
      do {
        if (top == bottom) return true;
        top -= ENTRY_SIZE;
      } while (load<f32>(top, 4) > far);
      reference = load<u32>(top);
    }
  }
  return false;
}
