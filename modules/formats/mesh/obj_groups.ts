import { listCount } from "../../geometry/wem/index_lists.ts";
import type { PatchData } from "../../geometry/wem/patch.ts";
import { DisjointSets } from "../../math/disjoint_sets.ts";
import { toValueLists } from "./columns.ts";
import { splitPatch } from "./patches.ts";

/**
 * Makes a patch of each group. Groups that share nodes are regions of one surface, which cutting
 * would open: they stay together, and the face list `group` tells them apart.
 */
export function patchesOfGroups(
  whole: PatchData,
  groupOfFace: Uint32Array,
  labels: readonly string[],
): PatchData[] {
  if (labels.length <= 1) return [{ ...whole, label: labels[0] || undefined }];
  const { groupOfNode, sets } = connectGroups(whole, groupOfFace, labels.length);
  const { setOf: patchOfGroup, count } = sets.numbered();
  const members = Array.from({ length: count }, (): string[] => []);
  labels.forEach((label, group) => members[patchOfGroup[group]].push(label));
  // A node that no face uses goes with the one before it.
  const node = new Uint32Array(groupOfNode.length);
  groupOfNode.forEach((group, i) => node[i] = group < 0 ? node[i - 1] ?? 0 : patchOfGroup[group]);
  const face = groupOfFace.map((group) => patchOfGroup[group]);
  const valueLists = members.length < labels.length
    ? toValueLists([], [{ name: "group", values: new Float64Array(groupOfFace) }])
    : [];
  return splitPatch({ ...whole, valueLists }, { node, face }, members.length)
    .map((patch, i) => ({ ...patch, label: members[i].filter(Boolean).join(", ") || undefined }));
}

function connectGroups(
  { positions, faces }: PatchData,
  groupOfFace: Uint32Array,
  groupCount: number,
): { groupOfNode: Int32Array; sets: DisjointSets } {
  const sets = new DisjointSets(groupCount);
  const groupOfNode = new Int32Array(positions.length / 3).fill(-1);
  for (let face = 0; face < listCount(faces); face++) {
    for (let i = faces.starts[face]; i < faces.starts[face + 1]; i++) {
      const node = faces.items[i];
      if (groupOfNode[node] < 0) groupOfNode[node] = groupOfFace[face];
      sets.join(groupOfNode[node], groupOfFace[face]);
    }
  }
  return { groupOfNode, sets };
}
