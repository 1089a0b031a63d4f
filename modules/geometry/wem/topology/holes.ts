import { indexRange } from "../../../math/order.ts";
import type { EdgeTable } from "../edge_table.ts";
import { type IndexLists, indicesWhere, invertLists } from "../index_lists.ts";
import { edgeUses } from "./edge_uses.ts";

/**
 * The nodes around each hole, in the order of a face that would close it. Holes that touch at a
 * node come apart. A chain of boundary edges that does not close, as on a fin, is no hole.
 */
export function findHoles(edges: EdgeTable): IndexLists {
  const nodeCount = edges.nodeEdges.starts.length - 1;
  const uses = edgeUses(edges);
  const boundary = indicesWhere(uses.length, (edge) => uses[edge] === 1);
  const takeEdgeFrom = boundaryWalker(edges, boundary, nodeCount);
  const starts = [0], items = new Uint32Array(boundary.length);
  const path: number[] = [], placeOnPath = new Int32Array(nodeCount).fill(-1);
  for (const edge of boundary) {
    placeOnPath[edges.head[edge]] = path.push(edges.head[edge]) - 1;
    while (path.length > 0) {
      const next = takeEdgeFrom(path[path.length - 1]);
      if (next < 0) placeOnPath[path.pop()!] = -1;
      else if (placeOnPath[next] < 0) placeOnPath[next] = path.push(next) - 1;
      else {
        const hole = [next, ...path.splice(placeOnPath[next] + 1)];
        for (let i = 1; i < hole.length; i++) placeOnPath[hole[i]] = -1;
        if (hole.length < 3) continue;
        items.set(hole, starts[starts.length - 1]);
        starts.push(starts[starts.length - 1] + hole.length);
      }
    }
  }
  return { starts: new Uint32Array(starts), items: items.slice(0, starts[starts.length - 1]) };
}

/** Uses up a boundary edge at a node and gives its other end, or -1. Prefers head to tail. */
function boundaryWalker(
  { head, tail }: EdgeTable,
  boundary: Uint32Array,
  nodeCount: number,
): (node: number) => number {
  const taken = new Uint8Array(boundary.length);
  const singles = indexRange(boundary.length + 1);
  const [forward, backward] = [[head, tail], [tail, head]].map(([from, to]) => {
    const ends = boundary.map((edge) => from[edge]);
    const { starts, items } = invertLists({ starts: singles, items: ends }, nodeCount);
    const cursor = starts.slice();
    return (node: number): number => {
      while (cursor[node] < starts[node + 1]) {
        const side = items[cursor[node]++];
        if (taken[side]) continue;
        taken[side] = 1;
        return to[boundary[side]];
      }
      return -1;
    };
  });
  return (node) => {
    const next = forward(node);
    return next >= 0 ? next : backward(node);
  };
}
