/** Splits a patch into the pieces that hang together. @module */
import { rebuildPatch } from "../../geometry/wem/edit/rebuild.ts";
import { invertLists, listAt, pickLists } from "../../geometry/wem/index_lists.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import { DisjointSets } from "../../math/disjoint_sets.ts";
import { indexRange } from "../../math/order.ts";
import { joinedSurface } from "./surface.ts";

export interface Piece {
  faceCount: number;
  make(): WEMPatch;
}

/** Faces hang together if they share a node, or a place on a seam. Nodes without a face are dropped. */
export function piecesOf(patch: WEMPatch): Piece[] {
  const { faces } = patch,
    count = patch.getNumFaces(),
    { standIn } = joinedSurface(patch.triangles);
  const sets = new DisjointSets(standIn.length);
  for (let face = 0; face < count; face++) {
    const first = standIn[faces.items[faces.starts[face]]];
    for (let at = faces.starts[face] + 1; at < faces.starts[face + 1]; at++) {
      sets.join(first, standIn[faces.items[at]]);
    }
  }
  const { setOf, count: setCount } = sets.numbered();
  const setOfFace = indexRange(count).map((face) =>
    setOf[standIn[faces.items[faces.starts[face]]]]
  );
  const members = invertLists({ starts: indexRange(count + 1), items: setOfFace }, setCount);
  const newIndex = new Uint32Array(standIn.length), pieces: Piece[] = [];
  for (let set = 0; set < setCount; set++) {
    const faceCount = members.starts[set + 1] - members.starts[set];
    if (faceCount === 0) continue;
    const make = (): WEMPatch => {
      const faceSources = Uint32Array.from(listAt(members, set)),
        { starts, items } = pickLists(faces, faceSources);
      const keptNodes = items.toSorted().filter((node, i, sorted) =>
        i === 0 || node !== sorted[i - 1]
      );
      keptNodes.forEach((node, index) => newIndex[node] = index);
      return rebuildPatch(patch, {
        faces: { starts, items: items.map((node) => newIndex[node]) },
        faceSources,
        keptNodes,
      });
    };
    pieces.push({ faceCount, make });
  }
  return pieces;
}
