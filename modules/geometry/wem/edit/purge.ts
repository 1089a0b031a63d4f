import { indexRange } from "../../../math/order.ts";
import { type IndexLists, indicesWhere, listCount, pickLists } from "../index_lists.ts";
import { facesWithoutArea } from "../measure/degenerate.ts";
import type { WEMPatch } from "../patch.ts";
import { firstAtSamePosition } from "../topology/duplicates.ts";
import { LoopSplitter } from "../topology/loop_splitter.ts";
import { surplusFaces } from "../topology/surplus_faces.ts";
import { invertedFaces } from "../topology/winding.ts";
import { reverseFaces } from "./faces.ts";
import { keepingNodes, rebuildPatch, usedNodes } from "./rebuild.ts";

export interface PurgeOptions {
  joinDuplicateNodes: boolean;
  /** Nodes this close count as duplicates. */
  tolerance: number;
  removeDuplicateFaces: boolean;
  /** Also removes faces whose distinct nodes lie on a line, which leaves a slit. */
  removeZeroAreaFaces: boolean;
  removeOrphans: boolean;
  fixWinding: boolean;
}

/** How much a purge changed. */
export interface PurgeCounts {
  numJoinedNodes: number;
  numRemovedNodes: number;
  numRemovedFaces: number;
  numFlippedFaces: number;
}

/**
 * Repairs a patch. Nodes that are not finite always go, and so do faces that use one, use a missing
 * one, or have fewer than three distinct nodes. The edge table is built anew.
 */
export function purgePatch(
  patch: WEMPatch,
  options: PurgeOptions,
): { patch: WEMPatch; counts: PurgeCounts } {
  const { positions } = patch, nodeCount = patch.getNumNodes();
  const isFinite = (node: number): boolean =>
    Number.isFinite(positions[3 * node] + positions[3 * node + 1] + positions[3 * node + 2]);
  const standIn = options.joinDuplicateNodes
    ? firstAtSamePosition(positions, options.tolerance)
    : indexRange(nodeCount);
  const rings = simpleRings(patch.faces, standIn, isFinite);
  const flat = options.removeZeroAreaFaces && facesWithoutArea(patch.with({ faces: rings.faces }));
  const repeated = options.removeDuplicateFaces && surplusFaces(rings.faces, nodeCount);
  const keptRings = indicesWhere(
    rings.sources.length,
    (ring) => !(flat && flat[ring]) && !(repeated && repeated[ring]),
  );
  const faces = pickLists(rings.faces, keptRings), used = usedNodes(faces, nodeCount);
  const keptNodes = indicesWhere(
    nodeCount,
    (node) => options.removeOrphans ? used[node] === 1 : standIn[node] === node && isFinite(node),
  );
  const faceSources = keptRings.map((ring) => rings.sources[ring]);
  const clean = rebuildPatch(patch, keepingNodes({ faces, faceSources }, keptNodes));
  const inverted = options.fixWinding ? invertedFaces(clean, clean.edges) : new Uint8Array();
  const numFlippedFaces = inverted.reduce((sum, flag) => sum + flag, 0);
  const numJoinedNodes = standIn.reduce((sum, first, node) => sum + Number(first !== node), 0);
  const survivors = faceSources.reduce(
    (sum, face, i) => sum + Number(face !== faceSources[i - 1]),
    0,
  );
  return {
    patch: numFlippedFaces === 0
      ? clean
      : rebuildPatch(clean, { faces: reverseFaces(clean.faces, (face) => inverted[face] === 1) }),
    counts: {
      numJoinedNodes,
      numRemovedNodes: nodeCount - keptNodes.length - numJoinedNodes,
      numRemovedFaces: patch.getNumFaces() - survivors,
      numFlippedFaces,
    },
  };
}

/** The faces over the nodes' stand-ins. A face that meets a node twice is split there. */
function simpleRings(
  old: IndexLists,
  standIn: Uint32Array,
  isFinite: (node: number) => boolean,
): { faces: IndexLists; sources: Uint32Array } {
  const items = new Uint32Array(old.items.length), most = Math.floor(items.length / 3);
  const starts = new Uint32Array(most + 1), sources = new Uint32Array(most);
  let count = 0, face = 0;
  const walk = new LoopSplitter(standIn.length, (path, start) => {
    for (let i = start; i < path.length; i++) items[starts[count] + i - start] = path[i];
    starts[count + 1] = starts[count] + path.length - start;
    sources[count++] = face;
  });
  for (; face < listCount(old); face++) {
    const first = old.starts[face], end = old.starts[face + 1];
    let usable = first < end;
    for (let at = first; at < end; at++) usable &&= isFinite(old.items[at]);
    if (!usable) continue;
    for (let at = first; at < end; at++) walk.stepTo(standIn[old.items[at]]);
    walk.stepTo(walk.path[0]);
    walk.cutBackTo(0);
  }
  return {
    faces: { starts: starts.slice(0, count + 1), items: items.slice(0, starts[count]) },
    sources: sources.slice(0, count),
  };
}
