import { dot, vectorAt } from "../../../math/vector.ts";
import { facesWithoutArea, turnAt } from "../measure/degenerate.ts";
import { dotAt } from "../measure/size.ts";
import type { Evidence } from "./check_edges.ts";
import { isUnit, sizeOf, STRAIGHT } from "./check_nodes.ts";
import type { Report } from "./kinds.ts";

export function checkFaces(evidence: Evidence, report: Report): void {
  checkNodeLists(evidence, report);
  checkEdgeLists(evidence, report);
  const { patch, windingNormals } = evidence;
  const { faceNormals } = patch, withoutArea = facesWithoutArea(patch);
  for (let face = 0; face < withoutArea.length; face++) {
    if (!isUnit(faceNormals, face)) report("faceBadNormalLength", face);
    if (withoutArea[face]) report("faceZeroArea", face);
    else {
      if (dotAt(faceNormals, face, windingNormals, face) < 0) report("faceNormalInverted", face);
      if (sizeOf(patch.faces, face) > 3 && isConcave(evidence, face)) report("faceConcave", face);
    }
  }
}

function checkNodeLists({ patch }: Evidence, report: Report): void {
  const { starts, items } = patch.faces;
  const listedBy = new Int32Array(patch.getNumNodes()).fill(-1);
  for (let face = 0; face + 1 < starts.length; face++) {
    if (starts[face + 1] - starts[face] < 3) report("faceInvalid", face);
    for (let corner = starts[face]; corner < starts[face + 1]; corner++) {
      const node = items[corner];
      if (!(node < listedBy.length)) report("faceNullNode", face);
      else if (listedBy[node] === face) report("faceDoubleEntry", face);
      else listedBy[node] = face;
    }
  }
}

function checkEdgeLists({ patch, uses }: Evidence, report: Report): void {
  const { tail, head, leftFace, rightFace, faceEdges } = patch.edges;
  const { starts, items: nodes } = patch.faces;
  const listedBy = new Int32Array(tail.length).fill(-1);
  for (let face = 0; face + 1 < starts.length; face++) {
    const count = sizeOf(faceEdges, face), complete = count === starts[face + 1] - starts[face];
    if (!complete) report(count === 0 ? "faceNeighborhoodNotSet" : "faceInvalid", face);
    for (let i = 0; i < count; i++) {
      const edge = faceEdges.items[faceEdges.starts[face] + i];
      if (!(edge >= 0 && edge < tail.length)) {
        report("faceNullEdge", face);
        continue;
      }
      if (listedBy[edge] === face) report("faceDoubleEntry", face);
      listedBy[edge] = face;
      // A non-manifold edge has no room for all its faces, and is reported as what it is.
      if (leftFace[edge] !== face && rightFace[edge] !== face && uses[edge] <= 2) {
        report("faceNonConnected", face);
      }
      const a = nodes[starts[face] + i], b = nodes[starts[face] + (i + 1 < count ? i + 1 : 0)];
      const joins = tail[edge] === a ? head[edge] === b : tail[edge] === b && head[edge] === a;
      if (complete && !joins) report("faceEdgeOffset", face);
    }
  }
}

function isConcave({ patch, windingNormals }: Evidence, face: number): boolean {
  const { starts, items } = patch.faces;
  const normal = vectorAt(windingNormals, face), end = starts[face + 1];
  for (let a = end - 2, b = end - 1, c = starts[face]; c < end; a = b, b = c++) {
    if (dot(turnAt(patch.positions, items[a], items[b], items[c]), normal) < -STRAIGHT) return true;
  }
  return false;
}
