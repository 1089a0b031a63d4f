import { length, vectorAt } from "../../../math/vector.ts";
import { faceAreaVectors } from "../normals.ts";
import type { WEMPatch } from "../patch.ts";
import { type PrimitiveKind, PrimitiveValueList } from "../value_list.ts";
import { dotAt, nodeDistance } from "./size.ts";

type Measure = [primitive: PrimitiveKind, compute: (patch: WEMPatch) => Float64Array];

const MEASURES = new Map<string, Measure>([
  ["Node Curvature", ["node", nodeCurvatures]],
  ["Edge Length", ["edge", edgeLengths]],
  ["Face Area", ["face", faceAreas]],
  ["Face Quality", ["face", faceQualities]],
  ["Node Valence", ["node", nodeValences]],
]);

/** The value lists that can be worked out from any patch. */
export const STANDARD_LISTS: readonly string[] = [...MEASURES.keys()];

/** Computes one of the {@link STANDARD_LISTS}; `null` for any other name. */
export function standardList(patch: WEMPatch, name: string): PrimitiveValueList | null {
  const measure = MEASURES.get(name);
  return measure ? new PrimitiveValueList(name, measure[1](patch), measure[0]) : null;
}

/**
 * The widest angle, in degrees, between a node's normal and that of one of its faces. A face
 * without area counts as 90°, as it does in the figures that MeVisLab saves.
 */
function nodeCurvatures(patch: WEMPatch): Float64Array {
  const { normals, faceNormals, faces: { starts, items } } = patch;
  const cosines = new Float64Array(patch.getNumNodes()).fill(1);
  for (let face = 0; face + 1 < starts.length; face++) {
    for (let corner = starts[face]; corner < starts[face + 1]; corner++) {
      const node = items[corner];
      cosines[node] = Math.min(cosines[node], dotAt(normals, node, faceNormals, face));
    }
  }
  return cosines.map((cosine) => Math.acos(Math.max(-1, cosine)) * 180 / Math.PI);
}

function edgeLengths({ positions, edges: { tail, head } }: WEMPatch): Float64Array {
  return new Float64Array(tail.length).map((_, i) => nodeDistance(positions, tail[i], head[i]));
}

function faceAreas({ positions, faces }: WEMPatch): Float64Array {
  const vectors = faceAreaVectors(positions, faces);
  return new Float64Array(vectors.length / 3).map((_, face) => length(vectorAt(vectors, face)));
}

/** The area over that of the regular polygon with the same mean square side: 1 at best. */
function faceQualities(patch: WEMPatch): Float64Array {
  const { starts, items } = patch.faces;
  return faceAreas(patch).map((area, face) => {
    const end = starts[face + 1];
    let squares = 0;
    for (let at = starts[face], before = end - 1; at < end; before = at++) {
      squares += nodeDistance(patch.positions, items[before], items[at]) ** 2;
    }
    return area && 4 * Math.tan(Math.PI / (end - starts[face])) * area / squares;
  });
}

function nodeValences(patch: WEMPatch): Float64Array {
  const { starts } = patch.edges.nodeEdges;
  return new Float64Array(patch.getNumNodes()).map((_, node) => starts[node + 1] - starts[node]);
}

/** The patch with all the standard lists, measured on its present shape. */
export function withStandardLists(patch: WEMPatch): WEMPatch {
  return patch.withValueLists(STANDARD_LISTS.map((name) => standardList(patch, name)!))
    .with({ hasStandardLists: true });
}
