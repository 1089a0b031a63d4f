import { buildEdgeTable, type EdgeTable } from "../edge_table.ts";
import type { WEMPatch } from "../patch.ts";

/** The edges that the faces imply. A table that came with a file may be broken; this one is not. */
export function impliedEdges(patch: WEMPatch): EdgeTable {
  return patch.data.edges ? buildEdgeTable(patch.faces, patch.getNumNodes()) : patch.edges;
}

/** How many sides of faces lie on each edge, up to 3: 1 on a boundary, 3 where not manifold. */
export function edgeUses({ tail, faceEdges: { items } }: EdgeTable): Uint8Array {
  const uses = new Uint8Array(tail.length);
  for (let corner = 0; corner < items.length; corner++) {
    if (uses[items[corner]] < 3) uses[items[corner]]++;
  }
  return uses;
}

/** 1 for both nodes of each edge that passes a test. */
export function nodesOfEdges(
  { tail, head }: EdgeTable,
  nodeCount: number,
  test: (edge: number) => boolean,
): Uint8Array {
  const marks = new Uint8Array(nodeCount);
  for (let edge = 0; edge < tail.length; edge++) {
    if (test(edge)) marks[tail[edge]] = marks[head[edge]] = 1;
  }
  return marks;
}

/** Whether the two faces of an edge run along it the same way, so that one of them is inverted. */
export function facesDisagree(edges: EdgeTable, { faces }: Pick<WEMPatch, "faces">): Uint8Array {
  const { starts, items } = faces;
  const disagree = new Uint8Array(edges.tail.length);
  for (let face = 0; face + 1 < starts.length; face++) {
    for (let corner = starts[face]; corner < starts[face + 1]; corner++) {
      const edge = edges.faceEdges.items[corner];
      if (edges.rightFace[edge] === face && edges.tail[edge] === items[corner]) disagree[edge] = 1;
    }
  }
  return disagree;
}

/** 1 for each node whose faces form several fans that touch only there, as in a bow tie. */
export function pinchedNodes(edges: EdgeTable): Uint8Array {
  const { nodeEdges: { starts, items }, tail, head } = edges;
  const pinched = new Uint8Array(starts.length - 1);
  const reachedFrom = new Int32Array(tail.length).fill(-1);
  const wings = [edges.leftPred, edges.leftSucc, edges.rightPred, edges.rightSucc];
  const open: number[] = [];
  for (let node = 0; node < pinched.length; node++) {
    if (starts[node] === starts[node + 1]) continue;
    open.push(items[starts[node]]);
    reachedFrom[open[0]] = node;
    while (open.length > 0) {
      const edge = open.pop()!;
      for (let wing = 0; wing < 4; wing++) {
        const next = wings[wing][edge];
        if (next < 0 || reachedFrom[next] === node) continue;
        if (tail[next] !== node && head[next] !== node) continue;
        reachedFrom[next] = node;
        open.push(next);
      }
    }
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      if (reachedFrom[items[at]] !== node) pinched[node] = 1;
    }
  }
  return pinched;
}
