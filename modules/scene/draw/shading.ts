import { type IndexLists, invertLists, listCount } from "../../geometry/wem/index_lists.ts";
import { dotAt } from "../../geometry/wem/measure/size.ts";
import { faceAreaVectors } from "../../geometry/wem/normals.ts";
import { WEMPatch } from "../../geometry/wem/patch.ts";
import { indexRange } from "../../math/order.ts";
import { norm, normalizeAll } from "../../math/vector.ts";
import { gatherRows } from "./gather.ts";
import { memoize } from "./memoize.ts";

/** Above this mean angle between faces and their nodes' normals, smooth shading looks wrong. */
const FACETED_ANGLE = 25 * Math.PI / 180;
/** Comparing all faces around a node is quadratic, so busier nodes are shaded flat. */
const MAX_CREASE_VALENCE = 256;

/** The same faces with nodes of their own, so that each corner can have its colour and normal. */
export const withSeparateCorners = memoize((patch: WEMPatch): WEMPatch => {
  const { starts, items } = patch.faces;
  const positions = gatherRows(patch.positions, items, 3);
  items.forEach((node, corner) => node >= patch.getNumNodes() && (positions[3 * corner] = NaN));
  return new WEMPatch({ positions, faces: { starts, items: indexRange(items.length) } });
});

export const faceOfCorners = memoize((faces: IndexLists): Uint32Array => {
  const result = new Uint32Array(faces.items.length);
  for (let face = 0; face < listCount(faces); face++) {
    result.fill(face, faces.starts[face], faces.starts[face + 1]);
  }
  return result;
});

/** For each corner, the mean normal of its node's faces within `degrees` of its own face. */
export const creasedNormals = memoize((patch: WEMPatch, degrees: number): Float64Array => {
  const { faces, faceNormals } = patch;
  const around = invertLists(faces, patch.getNumNodes());
  const least = Math.cos(degrees * Math.PI / 180) - 1e-12;
  const normals = gatherRows(faceNormals, faceOfCorners(faces), 3);
  faceOfCorners(faces).forEach((face, corner) => {
    const from = around.starts[faces.items[corner]], to = around.starts[faces.items[corner] + 1];
    if (to - from > MAX_CREASE_VALENCE) return;
    for (let i = from; i < to; i++) {
      const other = around.items[i];
      if (other === face || dotAt(faceNormals, face, faceNormals, other) < least) continue;
      for (let k = 0; k < 3; k++) normals[3 * corner + k] += faceNormals[3 * other + k];
    }
  });
  return normalizeAll(normals);
});

/** Whether a patch is a thing of flat sides, like a cube, and not a sampled smooth surface. */
export const looksFaceted = memoize((patch: WEMPatch): boolean => {
  const { faces: { starts, items }, normals } = patch;
  const areas = faceAreaVectors(patch.positions, patch.faces);
  let total = 0, aligned = 0;
  for (let face = 0; face < patch.getNumFaces(); face++) {
    const area = norm(areas[3 * face], areas[3 * face + 1], areas[3 * face + 2]);
    for (let corner = starts[face]; corner < starts[face + 1] && area > 0; corner++) {
      total += area;
      aligned += dotAt(areas, face, normals, items[corner]);
    }
  }
  return aligned < total * Math.cos(FACETED_ANGLE);
});
