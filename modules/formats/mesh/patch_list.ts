/**
 * PLY and VTP files get all patches as one mesh, which any program can read, and a JSON list that
 * lets Fieldbook take them apart again.
 *
 * @module
 */
import { listCount } from "../../geometry/wem/index_lists.ts";
import type { PatchData, WEMPatch } from "../../geometry/wem/patch.ts";
import { storedColor } from "../io/color_spaces.ts";
import { checkLimit } from "./mesh_checks.ts";
import { splitPatch } from "./patches.ts";

/** The word that marks the list in a file. */
export const PATCH_LIST = "PATCHES";

type PatchRecord = Record<string, unknown>;

/** Printable ASCII without spaces; `""` for a lone patch with nothing to say. */
export function patchList(patches: readonly WEMPatch[], merged: WEMPatch): string {
  const names = merged.getPrimitiveValueLists().map((list) => list.getName());
  const records = patches.map((patch) => {
    const lacks = names.filter((name) => !patch.getPrimitiveValueList(name));
    return {
      nodes: patch.getNumNodes(),
      faces: patch.getNumFaces(),
      id: patch.getId(),
      label: patch.getLabel() || undefined,
      description: patch.getDescription() || undefined,
      color: patch.color ?? undefined,
      uncolored: (merged.colors && !patch.colors) || undefined,
      lacks: lacks.length > 0 ? lacks : undefined,
    };
  });
  if (records.length <= 1 && !records.some((r) => r.id || r.label || r.description || r.color)) {
    return "";
  }
  return JSON.stringify(records)
    .replace(
      /[^!-~]/g,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
}

/** Stays one patch if the list does not fit: other programs keep it while they change the mesh. */
export function listedPatches(whole: PatchData, json: string): PatchData[] {
  const records = parseRecords(json);
  if (records.length === 0) return [whole];
  checkLimit(records.length, "patches", {});
  checkLimit(records.length * (whole.valueLists?.length ?? 0), "lists", {});
  const { starts, items } = whole.faces;
  const node = owners(records.map(({ nodes }) => nodes), whole.positions.length / 3);
  const face = owners(records.map(({ faces }) => faces), listCount(whole.faces));
  if (!node || !face) return [whole];
  for (let i = 0; i < face.length; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) if (node[items[k]] !== face[i]) return [whole];
  }
  return splitPatch(whole, { node, face }, records.length).map((part, i) =>
    restored(part, records[i])
  );
}

/** A list of records, or none if the text is damaged. */
export function parseRecords(json: string): PatchRecord[] {
  try {
    const records = JSON.parse(json);
    return Array.isArray(records) ? records.map((record) => Object(record)) : [];
  } catch {
    return [];
  }
}

/** The patch of each item, if the counts add up to `total`. */
function owners(counts: readonly unknown[], total: number): Uint32Array | null {
  const owner = new Uint32Array(total);
  let start = 0;
  for (const [patch, count] of counts.entries()) {
    if (typeof count !== "number" || count >>> 0 !== count) return null;
    owner.fill(patch, start, start += count);
  }
  return start === total ? owner : null;
}

function restored(part: PatchData, record: PatchRecord): PatchData {
  const { id, label, description, uncolored, lacks } = record;
  const color = storedColor(record.color);
  const lacking = new Set(Array.isArray(lacks) ? lacks : []);
  return {
    ...part,
    id: Number.isSafeInteger(id) ? id as number : undefined,
    label: typeof label === "string" ? label : undefined,
    description: typeof description === "string" ? description : undefined,
    color,
    // Merging painted the nodes, in bytes at the worst, for the programs that know no patches.
    colors:
      uncolored && part.colors?.every((value, i) => Math.abs(value - (color?.[i % 4] ?? 1)) < 0.002)
        ? undefined
        : part.colors,
    valueLists: part.valueLists?.filter((list) =>
      !lacking.has(list.getName()) || !list.values.every(Number.isNaN)
    ),
  };
}
