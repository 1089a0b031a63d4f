import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { requireRoomFor } from "../../geometry/markers/requirements.ts";
import { toDigits } from "../../math/digits.ts";
import { distance, type Vec3 } from "../../math/vector.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { centeredLine, type TubeLine } from "./centering.ts";
import { Flood } from "./flood.ts";
import type { Lumen } from "./lumen.ts";

/** The line along the middle of the mask, between the cross-sections of two points. */
export function centerline(lumen: Lumen, start: Vec3, end: Vec3, spacing: number): TubeLine {
  const source = voxelNear(lumen, start, "start"), target = voxelNear(lumen, end, "end");
  if (source === target) throw new InvalidParameterError("start and end lie in the same voxel");
  const { depths } = lumen;
  const flood = new Flood(lumen, (voxel) => 1 / (depths[voxel] * depths[voxel]));
  if (!flood.spread(source, target)) {
    throw new InvalidParameterError(
      "start and end lie in separate pieces of the mask. Bridge the gap with CleanMask's closeRadius",
    );
  }
  const chain = flood.wayTo(target).map((voxel) => lumen.centerOf(voxel));
  requireRoomFor(Math.ceil(chain.length * lumen.coarsest / spacing), "raise the spacing");
  return centeredLine(lumen, chain, [start, end], spacing);
}

/** Each marker's vector points along the line, and is as long as the radius. */
export function markersOf({ positions, tangents, radii }: TubeLine): XMarkerList {
  return new XMarkerList({
    positions,
    vectors: tangents.map((x, i) => x * radii[Math.floor(i / 3)]),
  });
}

/** A point picked on the mask's surface may lie just outside, so one voxel's diagonal is allowed. */
function voxelNear(lumen: Lumen, point: Vec3, name: string): number {
  let nearest = lumen.voxelAt(point), least = Infinity;
  if (nearest >= 0) return nearest;
  const { mask } = lumen;
  for (let voxel = mask.indexOf(1); voxel >= 0; voxel = mask.indexOf(1, voxel + 1)) {
    const gap = distance(lumen.centerOf(voxel), point);
    if (gap < least) [nearest, least] = [voxel, gap];
  }
  if (least <= Math.max(...lumen.steps)) return nearest;
  const brief = (value: number): number => toDigits(value, 5);
  throw new InvalidParameterError(
    `${name} lies ${brief(least)} mm outside the mask, whose nearest voxel is at ` +
      `${lumen.centerOf(nearest).map(brief).join(" ")} in world space`,
  );
}
