// Tells from checksums over its edges whether a closed mesh has faces that are wound against their
// neighbours. Edges are known by their coordinates, so the corners need not be joined.
import {
  CHILDREN,
  firstTriangle,
  LEAF,
  ROOT,
  TRIANGLE_SIZE,
  trianglesEnd,
  WINDING,
} from "./layout";
import { withoutNegativeZero } from "./triangle";

const enum Winding {
  Unknown,
  Mixed,
  ConsistentOrOpen,
}

/** Zero if each edge is run through equally often in both directions. */
let directed: i64 = 0;
/** Zero if each edge has an even number of faces. */
let undirected: i64 = 0;

function scramble(bits: i64): i64 {
  bits = (bits ^ bits >>> 32) * 0x2545f4914f6cdd1d;
  bits = (bits ^ bits >>> 29) * 0x2545f4914f6cdd1d;
  return bits ^ bits >>> 32;
}

function hashOf(vertex: usize): i64 {
  let hash: i64 = 1;
  for (let axis: usize = 0; axis < 24; axis += 8) {
    hash = scramble(hash + reinterpret<i64>(withoutNegativeZero(load<f64>(vertex + axis))));
  }
  return hash;
}

function addEdge(from: i64, to: i64): void {
  const oddInDirection = scramble(from + 2 * to) - scramble(to + 2 * from);
  directed += oddInDirection;
  undirected ^= abs(oddInDirection);
}

function addEdgesBelow(tree: usize, reference: u32): void {
  if (!(reference & LEAF)) {
    for (let slot: usize = 0; slot < 16; slot += 4) {
      addEdgesBelow(tree, load<u32>(tree + reference + slot, CHILDREN));
    }
    return;
  }
  const end = trianglesEnd(tree, reference);
  for (let at = firstTriangle(tree, reference); at < end; at += TRIANGLE_SIZE) {
    const a = hashOf(tree + load<u32>(at)), b = hashOf(tree + load<u32>(at, 4));
    const c = hashOf(tree + load<u32>(at, 8));
    addEdge(a, b);
    addEdge(b, c);
    addEdge(c, a);
  }
}

/** Few meshes are ever asked, so it is worked out on first use. Threads that race write the same. */
export function hasMixedWinding(tree: usize): bool {
  if (load<u32>(tree, WINDING) == Winding.Unknown) {
    directed = undirected = 0;
    addEdgesBelow(tree, load<u32>(tree, ROOT));
    const isMixed = undirected == 0 && directed != 0;
    store<u32>(tree, isMixed ? Winding.Mixed : Winding.ConsistentOrOpen, WINDING);
  }
  return load<u32>(tree, WINDING) == Winding.Mixed;
}
