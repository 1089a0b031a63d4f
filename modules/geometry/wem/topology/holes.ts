import { indexRange } from "../../../math/order.ts";
import type { EdgeTable } from "../edge_table.ts";
import { type IndexLists, indicesWhere, invertLists, listCount } from "../index_lists.ts";
import { edgeUses } from "./edge_uses.ts";
import { gapsBetweenFans } from "./fans.ts";
import { LoopSplitter } from "./loop_splitter.ts";

/**
 * The nodes around each hole, in the order of a face that would close it. Holes that touch at a
 * node come apart. A chain of boundary edges that does not close, as on a fin, is no hole.
 */
export function findHoles(positions: Float64Array, edges: EdgeTable): IndexLists {
  const nodeCount = edges.nodeEdges.starts.length - 1;
  const uses = edgeUses(edges);
  const boundary = indicesWhere(uses.length, (edge) => uses[edge] === 1);
  const takeEdgeFrom = boundaryWalker(edges, boundary, gapsBetweenFans(positions, edges, uses));
  const starts = [0], items = new Uint32Array(boundary.length);
  const walk = new LoopSplitter(nodeCount, (path, start) => {
    items.set(path.slice(start), starts.at(-1));
    starts.push(starts.at(-1)! + path.length - start);
  });
  for (const edge of boundary) {
    walk.stepTo(edges.head[edge]);
    while (walk.path.length > 0) {
      const next = takeEdgeFrom(walk.path.at(-1)!);
      if (next < 0) walk.cutBackTo(walk.path.length - 1);
      else walk.stepTo(next);
    }
  }
  return { starts: new Uint32Array(starts), items: items.slice(0, starts[starts.length - 1]) };
}

/**
 * Uses up a boundary edge at a node and gives its other end, or -1. It prefers the edge that
 * `across` names for the last one, and then those that it can follow from head to tail.
 */
function boundaryWalker(
  { head, tail, nodeEdges }: EdgeTable,
  boundary: Uint32Array,
  across: Map<number, number>,
): (node: number) => number {
  const taken = new Uint8Array(tail.length), singles = indexRange(boundary.length + 1);
  const [forward, backward] = [head, tail].map((from) => {
    const ends = { starts: singles, items: boundary.map((edge) => from[edge]) };
    const { starts, items } = invertLists(ends, listCount(nodeEdges));
    const cursor = starts.slice();
    return (node: number): number | undefined => {
      while (cursor[node] < starts[node + 1]) {
        const edge = boundary[items[cursor[node]++]];
        if (!taken[edge]) return edge;
      }
    };
  });
  let last = -1;
  return (node) => {
    const wanted = across.get(last) ?? -1;
    last = head[wanted] === node && !taken[wanted] ? wanted : forward(node) ?? backward(node) ?? -1;
    if (last < 0) return -1;
    taken[last] = 1;
    return head[last] + tail[last] - node;
  };
}
