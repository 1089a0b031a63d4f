import { cross, dot, subtract, type Vec3, vectorAt } from "../../../math/vector.ts";
import {
  type IndexLists,
  indicesWhere,
  listCount,
  pickLists,
  triangleLists,
} from "../index_lists.ts";
import type { WEMPatch } from "../patch.ts";
import { faceAreaVectors } from "../normals.ts";
import { indexRange, sortedBy } from "../../../math/order.ts";
import { listMeans, rebuildPatch } from "./rebuild.ts";

/** How polygons become triangles: over their own nodes, or around a new node in the middle. */
export type TriangulationMode = "Strip" | "Center node";

/** Reverses the faces that pass a test. Each keeps its first node. */
export function reverseFaces(
  { starts, items }: IndexLists,
  test: (face: number) => boolean = () => true,
): IndexLists {
  const reversed = items.slice();
  for (let face = 0; face + 1 < starts.length; face++) {
    if (!test(face)) continue;
    for (let at = starts[face] + 1, from = starts[face + 1] - 1; from > starts[face]; from--) {
      reversed[at++] = items[from];
    }
  }
  return { starts, items: reversed };
}

/** Turns a patch inside out. */
export function mirrorFaces(patch: WEMPatch): WEMPatch {
  const mirrored = rebuildPatch(patch, { faces: reverseFaces(patch.faces) });
  return mirrored.with({ normals: patch.data.normals?.map((value) => 0 - value) });
}

/** Orders the faces by the rising z of their centroids. Ties keep their order. */
export function sortFaces(patch: WEMPatch): WEMPatch {
  const z = new Float64Array(patch.getNumNodes()).map((_, node) => patch.positions[3 * node + 2]);
  const heights = listMeans(z, 1, patch.faces);
  const order = sortedBy(indexRange(heights.length), (face) => heights[face]);
  return rebuildPatch(patch, { faces: pickLists(patch.faces, order), faceSources: order });
}

/** Splits all polygons into triangles. */
export function triangulateFaces(patch: WEMPatch, mode: TriangulationMode): WEMPatch {
  const { indices, faceOfTriangle } = patch.triangulation;
  if (!faceOfTriangle) return patch;
  if (mode === "Strip") {
    return rebuildPatch(patch, { faces: triangleLists(indices), faceSources: faceOfTriangle });
  }
  const { starts, items } = patch.faces;
  const fanned = polygonsAroundTheirCenter(patch);
  const corners = new Uint32Array(indices.length + 6 * fanned.length);
  const faceSources = new Uint32Array(corners.length / 3);
  let count = 0, fan = 0;
  const add = (a: number, b: number, c: number, face: number): void => {
    corners[3 * count] = a;
    corners[3 * count + 1] = b;
    corners[3 * count + 2] = c;
    faceSources[count++] = face;
  };
  for (let triangle = 0; triangle < faceOfTriangle.length;) {
    const face = faceOfTriangle[triangle], first = starts[face], end = starts[face + 1];
    if (face === fanned[fan]) {
      const center = patch.getNumNodes() + fan++;
      for (let at = first; at < end; at++) {
        add(items[at], items[at + 1 < end ? at + 1 : first], center, face);
      }
      while (faceOfTriangle[triangle] === face) triangle++;
    } else {
      add(indices[3 * triangle], indices[3 * triangle + 1], indices[3 * triangle + 2], face);
      triangle++;
    }
  }
  const addedNodes = pickLists(patch.faces, fanned);
  return rebuildPatch(patch, { faces: triangleLists(corners), faceSources, addedNodes });
}

/** The polygons whose centroid sees every side from within. A fan would fold over in the others. */
function polygonsAroundTheirCenter({ positions, faces }: WEMPatch): Uint32Array {
  const { starts, items } = faces;
  const centers = listMeans(positions, 3, faces), normals = faceAreaVectors(positions, faces);
  return indicesWhere(listCount(faces), (face) => {
    const first = starts[face], end = starts[face + 1];
    if (end - first <= 3) return false;
    const center = vectorAt(centers, face), normal = vectorAt(normals, face);
    const spoke = (at: number): Vec3 => subtract(vectorAt(positions, items[at]), center);
    for (let at = first, before = end - 1; at < end; before = at++) {
      if (!(dot(cross(spoke(before), spoke(at)), normal) > 0)) return false;
    }
    return true;
  });
}
