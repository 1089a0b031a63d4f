/** How modules list the patches of a mesh, and choose among them. @module */
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import { describe } from "../../math/checks.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";

export const PATCH_IDS_FIELD = field.string("", {
  doc: "The ids of the input's patches, each followed by `@`.",
  hidden: true,
});

export function patchIds(patches: readonly WEMPatch[]): string {
  return patches.map((patch) => `${patch.getId()}@`).join("");
}

/** The patches whose ids `selectedWEMs` lists, in the order of the mesh. */
export function selectedPatches(patches: readonly WEMPatch[], selectedWEMs: string): WEMPatch[] {
  const ids = new Set(patches.map((patch) => String(patch.getId())));
  const wanted = new Set(selectedWEMs.split(/[\s@,;]+/).filter((id) => id !== ""));
  for (const id of wanted) {
    if (ids.has(id)) continue;
    const some = [...ids].slice(0, 10).join(", ") + (ids.size > 10 ? ", …" : "");
    throw new InvalidParameterError(
      `selectedWEMs names ${describe(id)}; the patch ids are ${some}`,
    );
  }
  return patches.filter((patch) => wanted.has(String(patch.getId())));
}
