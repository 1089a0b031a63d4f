import type { EdgeTable } from "../edge_table.ts";
import { resolutionAt } from "../measure/degenerate.ts";
import { dotAt, nodeDistance } from "../measure/size.ts";
import type { WEMPatch } from "../patch.ts";
import { COS_ONE_DEGREE, sizeOf } from "./check_nodes.ts";
import type { Report } from "./kinds.ts";

/** What the checks of edges and faces both need, worked out once. */
export interface Evidence {
  readonly patch: WEMPatch;
  /** How many faces list each edge, up to 3. */
  readonly uses: Uint8Array;
  /** The normals that the winding gives, whatever normals are stored. */
  readonly windingNormals: Float64Array;
}

export function checkEdges(evidence: Evidence, report: Report): void {
  const { patch, uses, windingNormals } = evidence;
  const { positions, edges } = patch;
  const nodeCount = patch.getNumNodes();
  const checkWings = wingChecker(edges, uses, report);
  for (let edge = 0; edge < edges.tail.length; edge++) {
    const tail = edges.tail[edge], head = edges.head[edge];
    const left = edges.leftFace[edge], right = edges.rightFace[edge];
    const hasTail = tail >= 0 && tail < nodeCount, hasHead = head >= 0 && head < nodeCount;
    if (!hasTail) report("edgeNullTail", edge);
    if (!hasHead) report("edgeNullHead", edge);
    if (!hasTail || !hasHead) continue;
    const size = nodeDistance(positions, tail, head);
    if (size <= resolutionAt(positions, tail) && size < Infinity) report("edgeZeroLength", edge);
    if (left < 0 !== right < 0) report("edgeBoundary", edge);
    // Two faces of several say nothing about order or folds.
    if (uses[edge] > 2) {
      report("edgeNonManifold", edge);
      continue;
    }
    // An inverted neighbour has the opposite normal where the surface is flat, not folded.
    const sign = checkWings(edge) ? 1 : -1;
    if (left < 0 || right < 0) continue;
    if (sign * dotAt(windingNormals, left, windingNormals, right) < -COS_ONE_DEGREE) {
      report("edgeFold", edge);
    }
  }
}

/** Checks the four neighbours of an edge, and tells whether they are in order. */
function wingChecker(
  edges: EdgeTable,
  uses: Uint8Array,
  report: Report,
): (edge: number) => boolean {
  const { tail, head, leftFace, rightFace, leftPred, leftSucc, rightPred, rightSucc } = edges;
  const wings = new Int32Array(4);
  const touches = (edge: number, node: number): boolean =>
    tail[edge] === node || head[edge] === node;
  const linksTo = (from: number, to: number): boolean =>
    leftPred[from] === to || leftSucc[from] === to || rightPred[from] === to ||
    rightSucc[from] === to;
  // Where only two edges meet, both faces rightly name the same neighbour.
  const onlyOtherAt = (wing: number, node: number): boolean =>
    touches(wing, node) && sizeOf(edges.nodeEdges, node) === 2;

  return (edge) => {
    wings[0] = leftPred[edge];
    wings[1] = leftSucc[edge];
    wings[2] = rightPred[edge];
    wings[3] = rightSucc[edge];
    if ((wings[0] & wings[1] & wings[2] & wings[3]) < 0) {
      report("edgeNeighborhoodNotSet", edge);
      return true;
    }
    let ordered = true;
    for (let i = 0; i < 4; i++) {
      const wing = wings[i];
      if (wing < 0 || wing >= tail.length) {
        if (wing >= 0 || (i < 2 ? leftFace : rightFace)[edge] >= 0) report("edgeNullPointer", edge);
        continue;
      }
      const meeting = i === 0 || i === 3 ? tail[edge] : head[edge];
      const otherEnd = tail[edge] + head[edge] - meeting;
      if (wing === edge) report("edgeCircularPointer", edge);
      else if (!touches(wing, meeting)) {
        if (touches(wing, otherEnd)) ordered = false;
        else report("edgeNonConnectedPointer", edge);
      }
      if (uses[wing] <= 2 && !linksTo(wing, edge)) report("edgePointerLink", edge);
      for (let j = 0; j < i; j++) {
        if (wings[j] !== wing) continue;
        const excused = j < 2 && i >= 2 &&
          (onlyOtherAt(wing, meeting) || onlyOtherAt(wing, otherEnd));
        if (!excused) report("edgeEqualPointer", edge);
      }
    }
    if (!ordered) report("edgeOrder", edge);
    return ordered;
  };
}
