// The stack of nodes that a BVH query has yet to visit. It lives in the lane, after the ray.
import { CHILDREN } from "./layout";

/** A few numbers that a query needs in memory. */
export const SPARE: usize = 320;
export const SINK: usize = 368;
const KEYS: usize = 384;
export const STACK: usize = 400;
/** A reference, and the float32 distance at which its box starts. */
export const ENTRY_SIZE: usize = 8;

@inline
function entryOf(lane: usize, node: usize, child: i32): u64 {
  return u64(load<u32>(lane + 4 * child, KEYS)) << 32 | u64(load<u32>(node + 4 * child, CHILDREN));
}

/**
 * Pushes the two or more children named in `mask`, furthest first. Returns the place of the last,
 * which the caller visits next. Entries compare as integers, so sorting needs no branches.
 */
@inline
export function pushInOrder(lane: usize, top: usize, node: usize, mask: i32, keys: v128): usize {
  v128.store(lane, keys, KEYS);
  const a = i64(entryOf(lane, node, ctz(mask)));
  mask &= mask - 1;
  const b = i64(entryOf(lane, node, ctz(mask)));
  mask &= mask - 1;
  const low = min(a, b), high = max(a, b);
  if (!mask) {
    store<i64>(top, high);
    store<i64>(top, low, 8);
    return top + 8;
  }
  const c = i64(entryOf(lane, node, ctz(mask)));
  mask &= mask - 1;
  const first = min(low, c), second = max(low, min(high, c)), third = max(high, c);
  if (!mask) {
    store<i64>(top, third);
    store<i64>(top, second, 8);
    store<i64>(top, first, 16);
    return top + 16;
  }
  const d = i64(entryOf(lane, node, 3));
  store<i64>(top, max(third, d));
  store<i64>(top, max(second, min(third, d)), 8);
  store<i64>(top, max(first, min(second, d)), 16);
  store<i64>(top, min(first, d), 24);
  return top + 24;
}
