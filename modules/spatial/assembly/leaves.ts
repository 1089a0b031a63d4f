// The last step of building a BVH: writes each leaf's triangles behind the nodes, and directly
// behind those the vertices that they need.
import { allocate, allocatedEnd, borrow } from "./allocate";
import {
  CHILDREN,
  DEGENERATE,
  LEAF,
  LEAF_COUNT,
  NODE_SIZE,
  ROOT,
  TRIANGLE_ID,
  TRIANGLE_SIZE,
  VERTEX_SIZE,
} from "./layout";
import { BOX_SIZE } from "./sah_split";
import { hasArea } from "./triangle";

const LARGEST_LEAF: usize = LEAF_COUNT * (TRIANGLE_SIZE + 3 * VERTEX_SIZE);

/**
 * Until now a leaf refers to its first of `boxes`, which hold three indices and a number each.
 * `placeOfVertex` is a u32 of 0 for each vertex.
 */
export function writeLeaves(
  tree: usize,
  boxes: usize,
  positions: usize,
  placeOfVertex: usize,
  compact: bool,
): void {
  const end = allocatedEnd();
  for (let node = tree + load<u32>(tree, ROOT); node < end; node += NODE_SIZE) {
    for (let slot = node + CHILDREN; slot < node + CHILDREN + 16; slot += 4) {
      const child = load<u32>(slot), count = child & LEAF_COUNT;
      if (count == 0) continue;
      const first = boxes + (child & ~(LEAF | LEAF_COUNT));
      const offset = writeLeaf(tree, first, count, positions, placeOfVertex, compact);
      store<u32>(slot, offset | LEAF | count);
    }
  }
  // Rays read ahead of a leaf.
  allocate(LARGEST_LEAF);
}

function writeLeaf(
  tree: usize,
  box: usize,
  count: usize,
  positions: usize,
  placeOfVertex: usize,
  compact: bool,
): u32 {
  const start = borrow(LARGEST_LEAF) - tree, end = start + count * TRIANGLE_SIZE;
  const oldestUsed = compact ? 1 : start;
  let next = end;
  for (let triangle = tree + start; triangle < tree + end; triangle += TRIANGLE_SIZE) {
    const a = load<u32>(box), b = load<u32>(box, 4), c = load<u32>(box, 8);
    next = writeCorner(tree, triangle, positions, placeOfVertex, a, next, oldestUsed);
    next = writeCorner(tree, triangle + 4, positions, placeOfVertex, b, next, oldestUsed);
    next = writeCorner(tree, triangle + 8, positions, placeOfVertex, c, next, oldestUsed);
    const isFlat = !hasArea(
      positions + VERTEX_SIZE * a,
      positions + VERTEX_SIZE * b,
      positions + VERTEX_SIZE * c,
    );
    store<u32>(triangle, load<u32>(box, 12) | (isFlat ? DEGENERATE : 0), TRIANGLE_ID);
    box += BOX_SIZE;
  }
  allocate(next - start + 15 & ~15);
  return u32(start);
}

/** Copies the vertex to the offset `next`, and moves on only if it is needed there. */
@inline
function writeCorner(
  tree: usize,
  corner: usize,
  positions: usize,
  placeOfVertex: usize,
  index: usize,
  next: usize,
  oldestUsed: usize,
): usize {
  const known = placeOfVertex + 4 * index, old = load<usize>(known), isNew = old < oldestUsed;
  const from = positions + VERTEX_SIZE * index, offset = select(next, old, isNew);
  v128.store(tree + next, v128.load(from));
  store<f64>(tree + next, load<f64>(from, 16), 16);
  store<usize>(known, offset);
  store<usize>(corner, offset);
  return next + usize(isNew) * VERTEX_SIZE;
}
