/** The surfaces of a drawn scene, as patches in world space. @module */
import { purgePatch } from "../../geometry/wem/edit/purge.ts";
import { transformPatch } from "../../geometry/wem/edit/transform.ts";
import { triangleLists } from "../../geometry/wem/index_lists.ts";
import { WEMPatch } from "../../geometry/wem/patch.ts";
import type { WEM } from "../../geometry/wem/wem.ts";
import type { MeshItem } from "../../scene/draw/draw_list.ts";
import { withSeparateCorners } from "../../scene/draw/shading.ts";

/** `meshes` are those that the scene drew. Their patches come through with all that they carry. */
export function patchesOf(items: readonly MeshItem[], meshes: Iterable<WEM>): WEMPatch[] {
  const byPositions = Map.groupBy([...meshes].flatMap((wem) => wem.patches), (p) => p.positions);
  let byCorners: Map<Float64Array, WEMPatch> | undefined;
  const sourceOf = ({ positions, indices }: MeshItem): WEMPatch | undefined =>
    byPositions.get(positions)?.find((patch) => patch.triangulation.indices === indices) ??
      (byCorners ??= new Map(
        [...byPositions.values()].flat().map((p) => [withSeparateCorners(p).positions, p]),
      )).get(positions);
  return items.map((item) => {
    const patch = sourceOf(item) ?? joinedPatch(item);
    return transformPatch(patch, item.matrix).with({
      label: patch.getLabel() || item.label,
      color: patch.color ?? [...item.material.color],
    });
  });
}

/** Shapes repeat their nodes along sharp edges and seams, for the sake of the normals. */
function joinedPatch({ positions, indices, colors }: MeshItem): WEMPatch {
  const loose = new WEMPatch({
    positions,
    faces: triangleLists(indices),
    colors: colors && Float64Array.from(colors, (byte) => byte / 255),
  });
  return purgePatch(loose, {
    joinDuplicateNodes: true,
    tolerance: 0,
    removeOrphans: true,
    removeDuplicateFaces: false,
    removeZeroAreaFaces: false,
    fixWinding: false,
  }).patch;
}
