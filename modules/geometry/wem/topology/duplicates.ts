import { indexRange } from "../../../math/order.ts";
import { type IndexLists, listAt, listCount } from "../index_lists.ts";
import { nodeDistance } from "../measure/size.ts";

const cell = new Float64Array(3), cellWords = new Int32Array(cell.buffer);

/**
 * For each node, the first node that lies within `tolerance` of it and is not itself a duplicate.
 * That is the node itself for most. Linear in time, through a hashed grid.
 */
export function firstAtSamePosition(positions: Float64Array, tolerance = 0): Uint32Array {
  const first = new Uint32Array(positions.length / 3);
  const table = hashTable(first.length);
  const mask = table.length - 1;
  for (let node = 0; node < first.length; node++) {
    first[node] = node;
    if (!Number.isFinite(positions[3 * node] + positions[3 * node + 1] + positions[3 * node + 2])) {
      continue;
    }
    let slot = 0;
    // The node's own cell comes last, which leaves `slot` on the free place for it.
    for (let corner = tolerance > 0 ? 7 : 0; corner >= 0; corner--) {
      slot = hashCell(positions, node, tolerance, corner) & mask;
      for (; table[slot] >= 0; slot = (slot + 1) & mask) {
        const other = table[slot];
        if (other < first[node] && nodeDistance(positions, node, other) <= tolerance) {
          first[node] = other;
        }
      }
    }
    if (first[node] === node) table[slot] = node;
  }
  return first;
}

/** Cells are twice the tolerance wide, so the eight nearest hold every match. 0 is a node's own. */
function hashCell(
  positions: Float64Array,
  node: number,
  tolerance: number,
  corner: number,
): number {
  for (let axis = 0; axis < 3; axis++) {
    const value = positions[3 * node + axis], scaled = value / (2 * tolerance);
    const own = Math.floor(scaled), step = scaled - own < 0.5 ? -1 : 1;
    // Adding 0 turns -0 into 0.
    cell[axis] = (Number.isFinite(scaled) ? own + step * (corner >> axis & 1) : value) + 0;
  }
  let hash = 0;
  for (let i = 0; i < 6; i++) hash = mixBits(hash ^ cellWords[i]);
  return hash;
}

/** For each face, the first one with the same ring of nodes in either direction: mostly itself. */
export function firstWithSameRing(faces: IndexLists): Uint32Array {
  const { starts, items } = faces, first = indexRange(listCount(faces));
  const table = hashTable(first.length), mask = table.length - 1;
  const hashes = new Int32Array(first.length);
  for (let face = 0; face < first.length; face++) {
    if (starts[face] === starts[face + 1]) continue;
    // A sum does not depend on where a ring starts, or on its direction.
    for (let at = starts[face]; at < starts[face + 1]; at++) hashes[face] += mixBits(items[at]);
    let slot = hashes[face] & mask;
    for (; table[slot] >= 0 && first[face] === face; slot = (slot + 1) & mask) {
      const other = table[slot];
      if (hashes[other] === hashes[face] && sameRing(listAt(faces, face), listAt(faces, other))) {
        first[face] = other;
      }
    }
    if (first[face] === face) table[slot] = face;
  }
  return first;
}

function sameRing(a: Uint32Array, b: Uint32Array): boolean {
  const n = a.length, start = b.indexOf(a[0]);
  return n === b.length && start >= 0 &&
    [1, -1].some((step) => a.every((node, i) => node === b[(start + n + step * i) % n]));
}

/** Empty slots, at least twice `count` and a power of two. */
function hashTable(count: number): Int32Array {
  return new Int32Array(2 ** Math.ceil(Math.log2(2 * count + 2))).fill(-1);
}

export function mixBits(word: number): number {
  const once = Math.imul(word ^ word >>> 16, 0x85ebca6b);
  const twice = Math.imul(once ^ once >>> 13, 0xc2b2ae35);
  return twice ^ twice >>> 16;
}
