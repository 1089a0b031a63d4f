import type { WEMPatch } from "../geometry/wem/patch.ts";
import type { WEM } from "../geometry/wem/wem.ts";
import type { Vec3Like } from "../math/vector.ts";
import { WEMBoundingVolumeHierarchy } from "./bvh.ts";
import { hierarchyOf } from "./hierarchy_cache.ts";

const byPatches = new WeakMap<readonly WEMPatch[], WEMBoundingVolumeHierarchy>();

/** The BVH of a mesh as it is now. It is built once and lives as long as the mesh is unchanged. */
export function bvhOf(wem: WEM): WEMBoundingVolumeHierarchy {
  let bvh = byPatches.get(wem.patches);
  if (!bvh) byPatches.set(wem.patches, bvh = new WEMBoundingVolumeHierarchy(wem));
  return bvh;
}

/** Whether one patch encloses a point, by the rules of the BVH's `isPointInside`. */
export function isInsidePatch(patch: WEMPatch, point: Vec3Like): boolean {
  const hierarchy = hierarchyOf(patch.positions, patch.triangulation.indices);
  return hierarchy.measurePoint("insidePoints", point) === 1;
}
