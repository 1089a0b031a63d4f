import { mergePatches } from "../../geometry/wem/edit/merge.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import type { Triangles } from "../../geometry/wem/topology/closure.ts";
import { isClosed } from "../../geometry/wem/measure/solid.ts";
import { cachedByTriangles } from "../../geometry/wem/triangle_cache.ts";

/** Patches that are cut as one surface. */
export interface Body {
  parts: readonly WEMPatch[];
  /** The nodes and faces of all parts, one part after another. */
  patch: WEMPatch;
  mesh: Triangles;
}

const standsAlone = cachedByTriangles(isClosed);

/** A closed patch is a body of its own. Open ones may close each other, so they share one. */
export function bodiesOf(all: readonly WEMPatch[]): Body[] {
  const patches = all.filter((patch) => patch.getNumFaces() > 0);
  const sets = Map.groupBy(
    patches,
    (patch) => patches.length > 1 && standsAlone(patch.triangles) && patch,
  );
  return Array.from(sets.values(), (parts) => {
    const patch = mergePatches(parts);
    return { parts, patch, mesh: patch.triangles };
  });
}

/** The part that has all those nodes of the body, if there is one. */
export function partWith({ parts }: Body, nodes: Iterable<number>): WEMPatch | undefined {
  if (parts.length === 1) return parts[0];
  let least = Infinity, most = -Infinity, end = 0;
  for (const node of nodes) [least, most] = [Math.min(least, node), Math.max(most, node)];
  const part = parts.find((part) => least < (end += part.getNumNodes()));
  return most < end ? part : undefined;
}
