import type { FindingGroup, WEMDiagnosis } from "../../geometry/wem/diagnosis/diagnosis.ts";
import { packLists } from "../../geometry/wem/index_lists.ts";
import { computeFaceNormals } from "../../geometry/wem/normals.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import { triangulate } from "../../geometry/wem/triangulation.ts";
import { boxAround, boxCenter, boxRadius } from "../../math/box.ts";
import { type Matrix4, transformPoints } from "../../math/matrix.ts";
import { indexRange } from "../../math/order.ts";
import { type Vec3, vectorAt } from "../../math/vector.ts";
import type { DrawAction } from "./draw_action.ts";
import type { ListedKind, Severity } from "./draw_list.ts";
import { gatherRows } from "./gather.ts";
import { memoize } from "./memoize.ts";
import { faceOfCorners } from "./shading.ts";
import { plainMaterial } from "./state.ts";

export const SEVERITY_COLORS: Record<Severity, Vec3> = {
  fatal: [0.72, 0.1, 0.7],
  error: [0.9, 0.16, 0.14],
  warning: [0.98, 0.76, 0.1],
  notice: [0.2, 0.55, 0.92],
};

/** The pixels of a node or edge at scale 1. */
const NODE_SIZE = 3, EDGE_WIDTH = 2;

/** The fields of SoWEMDiagnosis that shape its drawing. */
export interface FindingsLook {
  nodeAlpha: number;
  edgeAlpha: number;
  faceAlpha: number;
  scaleNodes: number;
  scaleEdges: number;
  faceElevation: number;
}

/** One group of findings, with what is needed to place them. */
export interface Findings {
  group: FindingGroup;
  diagnosis: WEMDiagnosis;
  patch: WEMPatch;
}

/** The drawable nodes of one finding. */
function nodesOf({ group, diagnosis, patch }: Findings, index: number): number[] {
  return diagnosis.nodesOf(group, index)
    .filter((node) => vectorAt(patch.positions, node).every(Number.isFinite));
}

/** Each finding as a ring of vertices of its own. */
const ringsOf = memoize((group: FindingGroup, diagnosis: WEMDiagnosis, patch: WEMPatch) => {
  const { starts, items } = packLists(
    Array.from(group.indices, (index) => nodesOf({ group, diagnosis, patch }, index)),
  );
  const rings = { starts, items: indexRange(items.length) }, ringOf = faceOfCorners(rings);
  const outline = new Uint32Array(2 * items.length).map((_, i) => {
    const corner = i >> 1, ring = ringOf[corner];
    return corner + i % 2 < starts[ring + 1] ? corner + i % 2 : starts[ring];
  });
  return { rings, outline, positions: gatherRows(patch.positions, items, 3) };
});

/** A face that is inside out would sink into the mesh, so each is lifted to both sides. */
const liftedFaces = memoize((own: ReturnType<typeof ringsOf>, elevation: number) => {
  const { rings, positions } = own;
  const normals = gatherRows(computeFaceNormals(positions, rings), faceOfCorners(rings), 3);
  const { indices } = triangulate(positions, rings);
  const lifted = (by: number): Float64Array => positions.map((value, i) => value + by * normals[i]);
  return [
    { positions: lifted(elevation), indices },
    { positions: lifted(-elevation), indices: indices.toReversed() },
  ];
});

export function drawFindings(action: DrawAction, findings: Findings, look: FindingsLook): void {
  const { group, diagnosis, patch } = findings;
  const own = ringsOf(group, diagnosis, patch), { positions, outline: indices } = own;
  const color = SEVERITY_COLORS[group.severity];
  if (group.subject === "node") {
    const material = plainMaterial(color, look.nodeAlpha);
    return action.add({ kind: "points", positions, material, size: NODE_SIZE * look.scaleNodes });
  }
  // Faces get an outline too, since those without area would not show at all.
  const material = plainMaterial(color, group.subject === "face" ? look.faceAlpha : look.edgeAlpha);
  action.add({ kind: "lines", positions, indices, material, width: EDGE_WIDTH * look.scaleEdges });
  if (group.subject !== "face") return;
  for (const side of liftedFaces(own, look.faceElevation)) {
    action.add({ ...side, kind: "mesh", material, cullBackFaces: true });
  }
}

/** The entry of one finding in the list beside the view. */
export function listEntry(
  findings: Findings,
  index: number,
  matrix: Matrix4,
): ListedKind["entries"][number] {
  const { group: { subject, patchIndex }, patch } = findings;
  const points = nodesOf(findings, index).flatMap((node) => vectorAt(patch.positions, node));
  const box = boxAround(transformPoints(matrix, points));
  return {
    subject: `${subject} ${index} of patch ${patchIndex}`,
    ...(box && { place: { center: boxCenter(box), radius: boxRadius(box) } }),
  };
}
