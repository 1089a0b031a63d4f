import { DisjointSets } from "../../../math/disjoint_sets.ts";
import { buildEdgeTable } from "../edge_table.ts";
import { type IndexLists, indicesWhere, listAt } from "../index_lists.ts";
import { firstWithSameRing } from "./duplicates.ts";

/**
 * 1 for each face that repeats an earlier one. Where doubled faces form a flap on a surface, or a
 * wall within it, the surface is whole without them, and the first of each pair is marked too.
 */
export function surplusFaces(faces: IndexLists, nodeCount: number): Uint8Array {
  const first = firstWithSameRing(faces);
  // A ring is doubled if its copies pair up; of an odd number, one is part of the surface.
  const surplus = new Uint8Array(first.length), doubled = new Uint8Array(first.length);
  first.forEach((original, face) => {
    if (original === face) return;
    surplus[face] = 1;
    doubled[original] ^= 1;
  });
  const originals = indicesWhere(first.length, (face) => doubled[face] === 1);
  if (originals.length === 0) return surplus;

  const { faceEdges, tail } = buildEdgeTable(faces, nodeCount);
  const singleUses = new Uint32Array(tail.length);
  for (let face = 0; face < first.length; face++) {
    if (doubled[face] || surplus[face]) continue;
    for (let at = faces.starts[face]; at < faces.starts[face + 1]; at++) {
      singleUses[faceEdges.items[at]]++;
    }
  }
  // Doubled faces that share an edge stay or go together.
  const groups = new DisjointSets(tail.length);
  for (const face of originals) {
    for (const edge of listAt(faceEdges, face)) {
      groups.join(edge, faceEdges.items[faces.starts[face]]);
    }
  }
  const attached = new Uint8Array(tail.length), needed = new Uint8Array(tail.length);
  singleUses.forEach((uses, edge) => {
    if (uses > 0) (uses % 2 === 0 ? attached : needed)[groups.leaderOf(edge)] = 1;
  });
  for (const face of originals) {
    const group = groups.leaderOf(faceEdges.items[faces.starts[face]]);
    if (attached[group] && !needed[group]) surplus[face] = 1;
  }
  return surplus;
}
