import { save } from "../formats/save.ts";
import { bindLate } from "../geometry/late_bound.ts";
import { isInsidePatch } from "../spatial/bvh_cache.ts";

/** Supplies `patch.isPointInside` and `wem.saveWEMSurface`. */
export function installWrapperMethods(): void {
  bindLate({ isPointInside: isInsidePatch, saveWEM: save });
}
