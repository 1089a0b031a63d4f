/**
 * Triangles that know their neighbours. A side is named by the corner that it starts at, so side s
 * belongs to triangle ⌊s / 3⌋.
 *
 * @module
 */
import {
  type IndexLists,
  indicesWhere,
  invertLists,
  nextCorner,
  triangleLists,
} from "../../geometry/wem/index_lists.ts";
import type { Triangles } from "../../geometry/wem/topology/closure.ts";
import { firstAtSamePosition } from "../../geometry/wem/topology/duplicates.ts";
import { indexRange } from "../../math/order.ts";
import { pickRows } from "../../math/rows.ts";
import { length, normalizeAll, type Vec3 } from "../../math/vector.ts";

export class Surface implements Triangles {
  /** The next side along the same edge, in a ring. A side on the boundary leads to itself. */
  readonly sibling: Uint32Array;
  /** The number of each side's edge. */
  readonly edgeOf: Uint32Array;
  /** One side of each edge. */
  readonly sideOf: Uint32Array;
  #around?: IndexLists<Int32Array>;

  /** No triangle may have a node twice. */
  constructor(readonly positions: Float64Array, readonly indices: Uint32Array) {
    const count = indices.length, sideOf = new Uint32Array(count);
    const sibling = this.sibling = new Uint32Array(count),
      edgeOf = this.edgeOf = new Uint32Array(count);
    // Sides are chained by their lower node, and told apart by their higher one.
    const first = new Int32Array(this.nodeCount).fill(-1), chain = new Int32Array(count);
    for (let side = count - 1; side >= 0; side--) {
      const low = Math.min(indices[side], indices[nextCorner(side)]);
      chain[side] = first[low];
      first[low] = side;
    }
    const lastEdgeTo = new Int32Array(this.nodeCount).fill(-1);
    let edges = 0;
    for (let low = 0; low < first.length; low++) {
      for (let side = first[low], firstEdge = edges; side >= 0; side = chain[side]) {
        const high = Math.max(indices[side], indices[nextCorner(side)]);
        if (lastEdgeTo[high] < firstEdge) sideOf[lastEdgeTo[high] = edges++] = sibling[side] = side;
        const leader = sideOf[edgeOf[side] = lastEdgeTo[high]];
        sibling[side] = sibling[leader];
        sibling[leader] = side;
      }
    }
    this.sideOf = sideOf.slice(0, edges);
  }

  get nodeCount(): number {
    return this.positions.length / 3;
  }

  /** The triangles at each node. */
  get around(): IndexLists<Int32Array> {
    return this.#around ??= invertLists(triangleLists(this.indices), this.nodeCount);
  }

  trianglesAt(node: number): Int32Array {
    const { starts, items } = this.around;
    return items.subarray(starts[node], starts[node + 1]);
  }

  /** The other nodes of the triangles at a node. */
  neighborsOf(node: number): Set<number> {
    const neighbors = new Set<number>();
    for (const triangle of this.trianglesAt(node)) {
      for (let k = 0; k < 3; k++) neighbors.add(this.indices[3 * triangle + k]);
    }
    neighbors.delete(node);
    return neighbors;
  }

  /** Whether exactly one other side shares the edge, and runs the other way. */
  isRegular(side: number): boolean {
    const other = this.sibling[side];
    return this.sibling[other] === side && this.indices[other] !== this.indices[side];
  }

  /** The unit normal of each triangle; zero for one without area. */
  faceNormals(): Float64Array {
    const { positions, indices } = this, normals = new Float64Array(indices.length);
    for (let at = 0; at < indices.length; at += 3) {
      normals.set(areaVector(positions, indices[at], indices[at + 1], indices[at + 2]), at);
    }
    return normalizeAll(normals);
  }
}

/** A surface in which the nodes on the two sides of a seam are one. */
export interface Joined {
  surface: Surface;
  /** The node that stands for each of the given ones. */
  standIn: Uint32Array;
}

/** Only nodes on open edges are joined, so closed parts that touch stay apart. */
export function joinedSurface({ positions, indices }: Triangles): Joined {
  const standIn = indexRange(positions.length / 3);
  const build = (corners: Uint32Array): Joined => {
    const sources = wholeTriangles(corners);
    const kept = 3 * sources.length < corners.length ? pickRows(corners, 3, sources) : corners;
    return { surface: new Surface(positions, kept), standIn };
  };
  const given = build(indices), { sibling, indices: corners } = given.surface;
  const isOpen = new Uint8Array(standIn.length);
  for (let side = 0; side < sibling.length; side++) {
    if (sibling[side] === side) isOpen[corners[side]] = isOpen[corners[nextCorner(side)]] = 1;
  }
  const open = indicesWhere(isOpen.length, (node) => isOpen[node] === 1);
  const first = firstAtSamePosition(pickRows(positions, 3, open));
  if (first.every((twin, i) => twin === i)) return given;
  first.forEach((twin, i) => standIn[open[i]] = open[twin]);
  return build(indices.map((node) => standIn[node]));
}

/** The triangles that have three different nodes. */
export function wholeTriangles(indices: Uint32Array): Uint32Array {
  return indicesWhere(indices.length / 3, (triangle) => {
    const a = indices[3 * triangle], b = indices[3 * triangle + 1], c = indices[3 * triangle + 2];
    return a !== b && b !== c && c !== a;
  });
}

/** The triangles over just their own nodes. `renumbered` is all -1, before and after. */
export function withOwnNodes(
  { positions, indices }: Triangles,
  renumbered: Int32Array = new Int32Array(positions.length / 3).fill(-1),
): Triangles {
  const nodes: number[] = [], own = new Uint32Array(indices.length);
  for (let at = 0; at < indices.length; at++) {
    if (renumbered[indices[at]] < 0) renumbered[indices[at]] = nodes.push(indices[at]) - 1;
    own[at] = renumbered[indices[at]];
  }
  for (const node of nodes) renumbered[node] = -1;
  return { positions: pickRows(positions, 3, nodes), indices: own };
}

/** Along the normal of a triangle, and twice as long as its area. */
export function areaVector(p: Float64Array, a: number, b: number, c: number): Vec3 {
  const ux = p[3 * b] - p[3 * a],
    uy = p[3 * b + 1] - p[3 * a + 1],
    uz = p[3 * b + 2] - p[3 * a + 2];
  const vx = p[3 * c] - p[3 * a],
    vy = p[3 * c + 1] - p[3 * a + 1],
    vz = p[3 * c + 2] - p[3 * a + 2];
  return [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
}

/** The node of a side's triangle that is not on it. */
export function apexOf(indices: Uint32Array, side: number): number {
  return indices[nextCorner(nextCorner(side))];
}

/** A third of the area of the triangles at each node. */
export function nodeAreas({ positions, indices }: Triangles): Float64Array {
  const areas = new Float64Array(positions.length / 3);
  for (let side = 0; side < indices.length; side++) {
    areas[indices[side]] += length(
      areaVector(positions, indices[side], indices[nextCorner(side)], apexOf(indices, side)),
    ) / 6;
  }
  return areas;
}
