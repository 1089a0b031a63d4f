import { length } from "../../../math/vector.ts";
import { type IndexLists, invertLists } from "../index_lists.ts";
import { turnAt } from "../measure/degenerate.ts";
import { dotAt } from "../measure/size.ts";
import type { WEMPatch } from "../patch.ts";
import { nodesOfEdges } from "../topology/edge_uses.ts";
import type { Report } from "./kinds.ts";

export const COS_ONE_DEGREE = Math.cos(Math.PI / 180);

/** A sine below this is a straight angle. */
export const STRAIGHT = 1e-6;

/** Whether a normal has length 1, to the few digits that text files keep. */
export function isUnit(normals: Float64Array, index: number): boolean {
  return Math.abs(dotAt(normals, index, normals, index) - 1) < 2e-3;
}

/** The length of a list; 0 for one that a broken table lacks. */
export function sizeOf({ starts }: IndexLists<Int32Array | Uint32Array>, list: number): number {
  return starts[list + 1] - starts[list] || 0;
}

export function checkNodes(patch: WEMPatch, report: Report): void {
  const { positions, normals, edges } = patch;
  const { leftFace, rightFace } = edges;
  const onBoundary = nodesOfEdges(
    edges,
    patch.getNumNodes(),
    (edge) => leftFace[edge] < 0 !== rightFace[edge] < 0,
  );
  for (let node = 0; node < onBoundary.length; node++) {
    const edgeCount = sizeOf(edges.nodeEdges, node), faceCount = sizeOf(edges.nodeFaces, node);
    for (let i = 3 * node; i < 3 * node + 3; i++) {
      if (!Number.isFinite(positions[i])) report("nodeNotFinite", node);
    }
    if (edgeCount === 0) report(faceCount === 0 ? "nodeOrphan" : "nodeNeighborhoodNotSet", node);
    if (edgeCount === 1) report("nodeDeadEnd", node);
    if (onBoundary[node]) report("nodeBoundary", node);
    if (faceCount === 0) continue;
    if (edgeCount === 2 && faceCount === 2) {
      report(isCollinear(patch, node) ? "nodeCollinear" : "nodeRedundant", node);
    }
    if (edgeCount === 3 && faceCount === 3 && hasOnlyTriangles(patch, node)) {
      report("nodeValence3", node);
    }
    if (!isUnit(normals, node)) report("nodeBadNormalLength", node);
    else if (isFlat(patch, node)) report("nodeFlatRegion", node);
  }
  checkEdgeLists(patch, report);
  checkFaceLists(patch, report);
}

function isCollinear({ positions, edges }: WEMPatch, node: number): boolean {
  const [before, after] = [0, 1].map((i) => {
    const edge = edges.nodeEdges.items[edges.nodeEdges.starts[node] + i];
    return edges.tail[edge] + edges.head[edge] - node;
  });
  return length(turnAt(positions, before, node, after)) < STRAIGHT;
}

function hasOnlyTriangles({ faces, edges: { nodeFaces } }: WEMPatch, node: number): boolean {
  return [0, 1, 2].every((i) => sizeOf(faces, nodeFaces.items[nodeFaces.starts[node] + i]) === 3);
}

function isFlat({ normals, faceNormals, edges: { nodeFaces } }: WEMPatch, node: number): boolean {
  const least = COS_ONE_DEGREE * Math.sqrt(dotAt(normals, node, normals, node));
  for (let at = nodeFaces.starts[node]; at < nodeFaces.starts[node + 1]; at++) {
    if (!(dotAt(normals, node, faceNormals, nodeFaces.items[at]) > least)) return false;
  }
  return true;
}

function checkEdgeLists(patch: WEMPatch, report: Report): void {
  const { tail, head, nodeEdges: { starts, items } } = patch.edges;
  const ending = new Uint32Array(patch.getNumNodes());
  for (let edge = 0; edge < tail.length; edge++) {
    ending[tail[edge]]++;
    ending[head[edge]]++;
  }
  const listedBy = new Int32Array(tail.length).fill(-1);
  for (let node = 0; node < ending.length; node++) {
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      const edge = items[at];
      if (listedBy[edge] === node) report("nodeDoubleEntry", node);
      if (tail[edge] !== node && head[edge] !== node) report("nodeNonConnected", node);
      listedBy[edge] = node;
    }
    const listed = starts[node + 1] - starts[node];
    if (listed > 0 && listed < ending[node]) report("nodeNonConnected", node);
  }
}

/** Holds the faces that each node lists against the faces that list it, in both directions. */
function checkFaceLists(patch: WEMPatch, report: Report): void {
  const listed = patch.edges.nodeFaces, actual = invertLists(patch.faces, patch.getNumNodes());
  const listedBy = new Int32Array(patch.getNumFaces()).fill(-1), holds = listedBy.slice();
  for (let node = 0; node < patch.getNumNodes(); node++) {
    const first = actual.starts[node], end = actual.starts[node + 1];
    for (let at = first; at < end; at++) holds[actual.items[at]] = node;
    for (let at = listed.starts[node]; at < listed.starts[node + 1]; at++) {
      const face = listed.items[at];
      if (listedBy[face] === node) report("nodeDoubleEntry", node);
      if (holds[face] !== node) report("nodeNonConnected", node);
      listedBy[face] = node;
    }
    for (let at = first; at < end; at++) {
      if (listedBy[actual.items[at]] !== node) report("faceNonConnected", actual.items[at]);
    }
  }
}
