import { listCount } from "../../geometry/wem/index_lists.ts";
import type { PatchData } from "../../geometry/wem/patch.ts";
import { indexRange } from "../../math/order.ts";
import { toValueLists } from "./mesh_file.ts";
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
  const { groupOfNode, leaderOf } = connectGroups(whole, groupOfFace, labels.length);
  const members: string[][] = [], patchOfGroup = new Uint32Array(labels.length);
  labels.forEach((label, group) => {
    const leader = leaderOf(group);
    patchOfGroup[group] = leader === group ? members.push([]) - 1 : patchOfGroup[leader];
    members[patchOfGroup[group]].push(label);
  });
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

/** Union-find, in which the lowest group of a set leads it. */
function connectGroups(
  { positions, faces }: PatchData,
  groupOfFace: Uint32Array,
  groupCount: number,
): { groupOfNode: Int32Array; leaderOf: (group: number) => number } {
  const parents = indexRange(groupCount);
  const leaderOf = (group: number): number => {
    while (parents[group] !== group) group = parents[group] = parents[parents[group]];
    return group;
  };
  const groupOfNode = new Int32Array(positions.length / 3).fill(-1);
  for (let face = 0; face < listCount(faces); face++) {
    for (let i = faces.starts[face]; i < faces.starts[face + 1]; i++) {
      const node = faces.items[i];
      if (groupOfNode[node] < 0) groupOfNode[node] = groupOfFace[face];
      const a = leaderOf(groupOfNode[node]), b = leaderOf(groupOfFace[face]);
      parents[Math.max(a, b)] = Math.min(a, b);
    }
  }
  return { groupOfNode, leaderOf };
}
