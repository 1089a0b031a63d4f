import { DisjointSets } from "../../../math/disjoint_sets.ts";
import { vectorAt } from "../../../math/vector.ts";
import { nextCorner } from "../index_lists.ts";
import { firstAtSamePosition, mixBits } from "./duplicates.ts";

/** Triangles over the nodes of one flat x, y, z array. */
export interface Triangles {
  readonly positions: Float64Array;
  readonly indices: Uint32Array;
}

/** What keeps a surface from enclosing a volume. */
export interface Closure {
  /** Edges with an odd number of faces. */
  openEdges: number;
  /** Other edges along which more faces run one way than the other. */
  conflictingEdges: number;
  /** The triangles, over joined nodes if that was needed. */
  indices: Uint32Array;
}

/** Nodes at exactly the same place count as one, so seams and triangle soups can be closed. */
export function closureOf({ positions, indices }: Triangles): Closure {
  const asGiven = countUnpairedEdges(indices, positions.length / 3);
  if (asGiven.openEdges + asGiven.conflictingEdges === 0) return asGiven;
  const first = firstAtSamePosition(positions);
  return countUnpairedEdges(indices.map((node) => first[node]), first.length);
}

/** How many edges are open only because the nodes on their two sides are not joined. */
export function seamEdges(mesh: Triangles): number {
  const small = withSameOpenEdges(mesh);
  const { openEdges } = countUnpairedEdges(small.indices, small.positions.length / 3);
  return openEdges && openEdges - closureOf(small).openEdges;
}

/**
 * A cone from a node without a place over the sides near open edges, if that is the smaller mesh.
 * An even number of those sides meets at each node, so the cone has no open edge of its own.
 */
function withSameOpenEdges(mesh: Triangles): Triangles {
  const { positions, indices } = mesh, unpaired = unpairedHashes(mesh);
  const numbers = new Map<number, number>(), places = [NaN, NaN, NaN], cone: number[] = [];
  const numberOf = (node: number): number => {
    if (!numbers.has(node)) numbers.set(node, places.push(...vectorAt(positions, node)) / 3 - 1);
    return numbers.get(node)!;
  };
  const most = Math.min(indices.length / 4, 2 ** 22);
  for (let corner = 0; corner < indices.length; corner++) {
    if (!unpaired[indices[corner]] || !unpaired[indices[nextCorner(corner)]]) continue;
    cone.push(0, numberOf(indices[corner]), numberOf(indices[nextCorner(corner)]));
    if (cone.length > most) return mesh;
  }
  return { positions: Float64Array.from(places), indices: Uint32Array.from(cone) };
}

/** 0 for a node without open edges. For one with four or more, the chance of 0 is 2⁻³². */
function unpairedHashes({ positions, indices }: Triangles): Int32Array {
  const hashes = new Int32Array(positions.length / 3);
  for (let corner = 0; corner < indices.length; corner += 3) {
    const a = indices[corner], b = indices[corner + 1], c = indices[corner + 2];
    const ofA = mixBits(a), ofB = mixBits(b), ofC = mixBits(c);
    hashes[a] ^= ofB ^ ofC;
    hashes[b] ^= ofA ^ ofC;
    hashes[c] ^= ofA ^ ofB;
  }
  return hashes;
}

/** The connected part that each node belongs to. A node without faces is a part of its own. */
export function partsOf({ positions, indices }: Triangles): { setOf: Uint32Array; count: number } {
  const parts = new DisjointSets(positions.length / 3);
  for (let corner = 0; corner < indices.length; corner += 3) {
    parts.join(indices[corner], indices[corner + 1]);
    parts.join(indices[corner], indices[corner + 2]);
  }
  return parts.numbered();
}

function countUnpairedEdges(indices: Uint32Array, nodeCount: number): Closure {
  // Chain the sides by their lower node; within a chain the higher node identifies the edge.
  const firstSide = new Int32Array(nodeCount).fill(-1), nextSide = new Int32Array(indices.length);
  for (let corner = 0; corner < indices.length; corner++) {
    const low = Math.min(indices[corner], indices[nextCorner(corner)]);
    nextSide[corner] = firstSide[low];
    firstSide[low] = corner;
  }
  const balance = new Int32Array(nodeCount);
  let openEdges = 0, conflictingEdges = 0;
  for (let low = 0; low < nodeCount; low++) {
    for (let corner = firstSide[low]; corner >= 0; corner = nextSide[corner]) {
      const from = indices[corner], to = indices[nextCorner(corner)];
      balance[Math.max(from, to)] += Math.sign(to - from);
    }
    for (let corner = firstSide[low]; corner >= 0; corner = nextSide[corner]) {
      const high = Math.max(indices[corner], indices[nextCorner(corner)]);
      if (balance[high] % 2 !== 0) openEdges++;
      else if (balance[high] !== 0) conflictingEdges++;
      balance[high] = 0;
    }
  }
  return { openEdges, conflictingEdges, indices };
}
