import { describe } from "../../../math/checks.ts";
import { InvalidObjectError } from "../../../network/errors.ts";
import { reportProgress, withProgress } from "../../../network/progress.ts";
import { type IndexLists, indicesWhere, listCount } from "../index_lists.ts";
import { computeFaceNormals } from "../normals.ts";
import type { WEMPatch } from "../patch.ts";
import { firstAtSamePosition, firstWithSameRing } from "../topology/duplicates.ts";
import { edgeUses, impliedEdges, nodesOfEdges, pinchedNodes } from "../topology/edge_uses.ts";
import { findHoles } from "../topology/holes.ts";
import { invertedFaces } from "../topology/winding.ts";
import { WEM } from "../wem.ts";
import { checkEdges } from "./check_edges.ts";
import { checkFaces } from "./check_faces.ts";
import { checkNodes } from "./check_nodes.ts";
import { type FindingGroup, WEMDiagnosis } from "./diagnosis.ts";
import { type FindingKind, findingTypes, type Report } from "./kinds.ts";

/** Checks every node, edge and face of a mesh, however broken, in linear time. Changes nothing. */
export function diagnoseWEM(wem: WEM): WEMDiagnosis {
  if (!(wem instanceof WEM)) throw new InvalidObjectError(`Expected a WEM, got ${describe(wem)}`);
  const patches = withProgress(
    "Diagnosis",
    () =>
      wem.patches.map((patch, index) =>
        diagnosePatch(patch, (share) => reportProgress(index + share, wem.patches.length))
      ),
  );
  const groups = findingTypes().flatMap((type) =>
    patches.flatMap(({ flags }, patchIndex): FindingGroup[] => {
      const marks = flags.get(type.kind);
      if (!marks) return [];
      const indices = indicesWhere(marks.length, (index) => marks[index] === 1);
      return [{ ...type, patchIndex, indices }];
    })
  );
  return new WEMDiagnosis(groups, { patches: wem.patches, holes: patches.map((p) => p.holes) });
}

function diagnosePatch(
  patch: WEMPatch,
  progress: (share: number) => void,
): { flags: Map<FindingKind, Uint8Array>; holes: IndexLists } {
  const most = Math.max(patch.getNumNodes(), patch.count("edge"), patch.faces.starts.length);
  const flags = new Map<FindingKind, Uint8Array>();
  const report: Report = (kind, index) => {
    const marks = flags.get(kind) ?? flags.set(kind, new Uint8Array(most)).get(kind)!;
    marks[index] = 1;
  };
  const windingNormals = patch.data.faceNormals
    ? computeFaceNormals(patch.positions, patch.faces)
    : patch.faceNormals;
  const evidence = { patch, uses: edgeUses(patch.edges), windingNormals };
  progress(0.2);
  checkNodes(patch, report);
  progress(0.4);
  checkEdges(evidence, report);
  progress(0.6);
  checkFaces(evidence, report);
  progress(0.8);
  const holes = checkSurface(patch, report);
  if (listCount(holes) > 0) flags.set("hole", new Uint8Array(listCount(holes)).fill(1));
  return { flags, holes };
}

/** The faults that show only in the surface as a whole. Returns its holes. */
function checkSurface(patch: WEMPatch, report: Report): IndexLists {
  const edges = impliedEdges(patch), uses = edgeUses(edges);
  const onNonManifoldEdge = nodesOfEdges(edges, patch.getNumNodes(), (edge) => uses[edge] > 2);
  const pinched = pinchedNodes(edges);
  firstAtSamePosition(patch.positions).forEach((first, node) => {
    if (first !== node) report("nodeDuplicate", node);
    if (pinched[node] && !onNonManifoldEdge[node]) report("nodeNonManifold", node);
  });
  const inverted = invertedFaces(patch, edges);
  firstWithSameRing(patch.faces).forEach((first, face) => {
    if (first !== face) report("faceDuplicate", face);
    if (inverted[face]) report("faceInverted", face);
  });
  return findHoles(patch.positions, edges);
}
