import { concatenated } from "../../../math/statistics.ts";
import { InvalidObjectError } from "../../../network/errors.ts";
import { joinLists } from "../index_lists.ts";
import { WEMPatch } from "../patch.ts";
import { type PrimitiveKind, PrimitiveValueList } from "../value_list.ts";
import { nodeColors } from "./node_values.ts";
import { rebuildPatch } from "./rebuild.ts";

/**
 * One patch with the nodes and faces of all, under the id and texts of the first. No nodes are
 * joined. Where only some patches have colours the rest are white; where a value list, NaN.
 */
export function mergePatches(given: readonly WEMPatch[]): WEMPatch {
  if (given.length === 1) return given[0];
  // Edges from a file have an order of their own, which the merged patch would not share.
  const patches = given.map((p) => p.data.edges ? rebuildPatch(p, { faces: p.faces }) : p);
  let nodeCount = 0;
  const offsets = patches.map((patch) => (nodeCount += patch.getNumNodes()) - patch.getNumNodes());
  const ofAll = (get: (patch: WEMPatch) => Float64Array): Float64Array =>
    concatenated(Float64Array, patches.map(get));
  const { color } = patches[0].data;
  const oneColor = patches.every(({ data }) => !data.colors && `${data.color}` === `${color}`);
  const { id, label, description } = patches[0].data;
  return new WEMPatch({
    ...{ id, label, description },
    positions: ofAll((patch) => patch.positions),
    faces: joinLists(patches.map((patch) => patch.faces), offsets),
    normals: patches.some(({ data }) => data.normals) ? ofAll((patch) => patch.normals) : undefined,
    ...(oneColor ? { color } : { colors: ofAll(nodeColors) }),
    hasStandardLists: patches.every(({ data }) => data.hasStandardLists),
    valueLists: mergeValueLists(patches),
  });
}

function mergeValueLists(patches: readonly WEMPatch[]): PrimitiveValueList[] {
  const kinds = new Map<string, PrimitiveKind>();
  for (const list of patches.flatMap((patch) => patch.getPrimitiveValueLists())) {
    const name = list.getName(), kind = kinds.get(name) ?? list.primitive;
    if (kind !== list.primitive) {
      throw new InvalidObjectError(
        `Value list "${name}" is for ${kind}s in one patch and for ${list.primitive}s in another`,
      );
    }
    kinds.set(name, kind);
  }
  return [...kinds].map(([name, kind]) => {
    const parts = patches.map((patch) =>
      patch.getPrimitiveValueList(name)?.values ?? new Float64Array(patch.count(kind)).fill(NaN)
    );
    return new PrimitiveValueList(name, concatenated(Float64Array, parts), kind);
  });
}
