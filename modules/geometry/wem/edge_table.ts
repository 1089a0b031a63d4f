import { type IndexLists, invertLists, listCount } from "./index_lists.ts";

/**
 * The winged edges of a patch; -1 stands for none. An edge runs from `tail` to `head` in its left
 * face and the other way in its right face. In each face, `Pred` comes before it and `Succ` after.
 * A table read from a file is kept as it was, so it may contradict itself.
 */
export interface EdgeTable {
  /** The node at which each edge starts. */
  readonly tail: Int32Array;
  /** The node at which each edge ends. */
  readonly head: Int32Array;
  /** The first face that uses each edge. */
  readonly leftFace: Int32Array;
  /** The second face that uses each edge; -1 on a boundary. */
  readonly rightFace: Int32Array;
  /** The edge before this one in the left face. */
  readonly leftPred: Int32Array;
  /** The edge after this one in the left face. */
  readonly leftSucc: Int32Array;
  /** The edge before this one in the right face. */
  readonly rightPred: Int32Array;
  /** The edge after this one in the right face. */
  readonly rightSucc: Int32Array;
  /** The edges of each face: edge i joins its nodes i and i + 1. */
  readonly faceEdges: IndexLists<Int32Array>;
  /** The edges that meet at each node. */
  readonly nodeEdges: IndexLists<Int32Array>;
  /** The faces that meet at each node. */
  readonly nodeFaces: IndexLists<Int32Array>;
}

/**
 * Builds one edge for each pair of joined nodes, in linear time. A third face on an edge lists the
 * edge, but the edge cannot list it back; diagnosis reports that as non-manifold.
 */
export function buildEdgeTable(faces: IndexLists, nodeCount: number): EdgeTable {
  const { starts, items } = faces;
  const following = followingCorners(faces);
  const { edgeOfCorner, count } = numberEdges(items, following, nodeCount);
  const column = (): Int32Array => new Int32Array(count).fill(-1);
  const tail = column(), head = column(), leftFace = column(), rightFace = column();
  const leftPred = column(), leftSucc = column(), rightPred = column(), rightSucc = column();
  const ends = new Uint32Array(2 * count);

  for (let face = 0; face < listCount(faces); face++) {
    let previous = starts[face + 1] - 1;
    for (let corner = starts[face]; corner < starts[face + 1]; previous = corner++) {
      const edge = edgeOfCorner[corner];
      if (edge < 0) continue;
      if (leftFace[edge] < 0) {
        ends[2 * edge] = tail[edge] = items[corner];
        ends[2 * edge + 1] = head[edge] = items[following[corner]];
        leftFace[edge] = face;
        leftPred[edge] = edgeOfCorner[previous];
        leftSucc[edge] = edgeOfCorner[following[corner]];
      } else if (rightFace[edge] < 0) {
        rightFace[edge] = face;
        rightPred[edge] = edgeOfCorner[previous];
        rightSucc[edge] = edgeOfCorner[following[corner]];
      }
    }
  }
  const pairStarts = new Uint32Array(count + 1).map((_, edge) => 2 * edge);
  return {
    ...{ tail, head, leftFace, rightFace, leftPred, leftSucc, rightPred, rightSucc },
    faceEdges: { starts, items: edgeOfCorner },
    nodeEdges: invertLists({ starts: pairStarts, items: ends }, nodeCount),
    nodeFaces: invertLists(faces, nodeCount),
  };
}

/** The edge that joins two nodes, or -1. */
export function edgeBetween({ tail, head, nodeEdges }: EdgeTable, a: number, b: number): number {
  const { starts, items } = nodeEdges;
  // Searching from the node with fewer edges keeps a large fan linear.
  const from = starts[a + 1] - starts[a] <= starts[b + 1] - starts[b] ? a : b;
  for (let at = starts[from]; at < starts[from + 1]; at++) {
    if (tail[items[at]] + head[items[at]] === a + b) return items[at];
  }
  return -1;
}

/** For each corner of each face, the next one around that face. */
export function followingCorners({ starts, items }: IndexLists): Uint32Array {
  const following = new Uint32Array(items.length);
  for (let face = 0; face + 1 < starts.length; face++) {
    for (let corner = starts[face]; corner < starts[face + 1]; corner++) {
      following[corner] = corner + 1 < starts[face + 1] ? corner + 1 : starts[face];
    }
  }
  return following;
}

/** Gives sides that join the same two nodes the same number, counting in order of first use. */
function numberEdges(
  nodes: Uint32Array,
  following: Uint32Array,
  nodeCount: number,
): { edgeOfCorner: Int32Array; count: number } {
  // Chain the sides by their lower node; within a chain the higher node identifies the edge.
  const firstSide = new Int32Array(nodeCount).fill(-1);
  const nextSide = new Int32Array(nodes.length);
  for (let corner = nodes.length - 1; corner >= 0; corner--) {
    const a = nodes[corner], b = nodes[following[corner]];
    if (a >= nodeCount || b >= nodeCount) continue;
    nextSide[corner] = firstSide[Math.min(a, b)];
    firstSide[Math.min(a, b)] = corner;
  }
  const edgeOfCorner = new Int32Array(nodes.length).fill(-1);
  const seenFrom = new Int32Array(nodeCount).fill(-1);
  const firstUse = new Int32Array(nodeCount);
  for (let low = 0; low < nodeCount; low++) {
    for (let corner = firstSide[low]; corner >= 0; corner = nextSide[corner]) {
      const high = Math.max(nodes[corner], nodes[following[corner]]);
      if (seenFrom[high] !== low) firstUse[high] = corner;
      seenFrom[high] = low;
      edgeOfCorner[corner] = firstUse[high];
    }
  }
  let count = 0;
  for (let corner = 0; corner < nodes.length; corner++) {
    const first = edgeOfCorner[corner];
    if (first >= 0) edgeOfCorner[corner] = first === corner ? count++ : edgeOfCorner[first];
  }
  return { edgeOfCorner, count };
}
