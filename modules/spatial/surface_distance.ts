import type { WEM } from "../geometry/wem/wem.ts";
import { concatenated, percentile, statisticsOf } from "../math/statistics.ts";
import { type Vec3, vectorAt, vectorsAt } from "../math/vector.ts";
import { InvalidObjectError } from "../network/errors.ts";
import { bvhOf } from "./bvh_cache.ts";
import { nearestPoints } from "./nearest.ts";

export interface SurfaceDistanceOptions {
  /** Measures to the nearest point of the faces, not to the nearest node. */
  toSurface: boolean;
  /** Where a distance is negative; nowhere if left out. */
  negativeWhere?: "SecondIsBeneath" | "InsideSecond";
}

/** What sums up the distances between two meshes, under the names of WEMSurfaceDistance's fields. */
export interface DistanceSummary {
  minimumDistance: number;
  maximumDistance: number;
  meanDistance: number;
  rmsDistance: number;
  meanSymmetricDistance: number;
  hausdorffDistance: number;
  hausdorffDistance95: number;
  closestPosition: Vec3;
  closestPosition2: Vec3;
}

/** The distance of each node of `first`, patch after patch, from `second`. Both need nodes. */
export function surfaceDistance(
  first: WEM,
  second: WEM,
  { toSurface, negativeWhere }: SurfaceDistanceOptions,
): { distances: Float64Array; summary: DistanceSummary } {
  if (toSurface && !(first.isValid() && second.isValid())) {
    throw new InvalidObjectError("Distances to a surface need faces in both meshes");
  }
  if (negativeWhere && !(negativeWhere === "InsideSecond" ? second : first).isValid()) {
    throw new InvalidObjectError("The mesh that decides the sign has no faces");
  }
  const nodes = nodesOf(first);
  const there = nearestOn(second, nodes, toSurface);
  const back = nearestOn(first, nodesOf(second), toSurface).distance;
  const negative = negativeWhere === "InsideSecond"
    ? bvhOf(second).isPointInsideBatch(nodes)
    : negativeWhere && liesBeneath(first, nodes, there.position);
  const distances = negative
    ? there.distance.map((distance, node) => negative[node] ? 0 - distance : distance)
    : there.distance;
  const written = statisticsOf(distances);
  const [forward, backward] = [there.distance, back].map(statisticsOf);
  const closest = there.distance.indexOf(forward.min);
  const summary = {
    minimumDistance: written.min,
    maximumDistance: written.max,
    meanDistance: written.mean,
    rmsDistance: written.rms,
    meanSymmetricDistance: (forward.mean * distances.length + backward.mean * back.length) /
      (distances.length + back.length),
    hausdorffDistance: Math.max(forward.max, backward.max),
    hausdorffDistance95: Math.max(percentile(there.distance, 95), percentile(back, 95)),
    closestPosition: vectorAt(nodes, closest),
    closestPosition2: vectorAt(there.position, closest),
  };
  return { distances, summary };
}

function nodesOf(wem: WEM): Float64Array {
  return concatenated(Float64Array, wem.patches.map((patch) => patch.positions));
}

function nearestOn(
  wem: WEM,
  points: Float64Array,
  toSurface: boolean,
): { distance: Float64Array; position: Float64Array } {
  if (toSurface) return bvhOf(wem).closestPointBatch(points);
  const targets = nodesOf(wem);
  const { distance, index } = nearestPoints(points, targets, ["euclidean"]).euclidean;
  return { distance, position: vectorsAt(targets, index) };
}

/** 1 for each node whose nearest point lies behind it, going by its normal. */
function liesBeneath(wem: WEM, nodes: Float64Array, nearest: Float64Array): Uint8Array {
  const normals = concatenated(Float64Array, wem.patches.map((patch) => patch.normals));
  return new Uint8Array(nodes.length / 3).map((_, node) => {
    let height = 0;
    for (let i = 3 * node; i < 3 * node + 3; i++) height += (nearest[i] - nodes[i]) * normals[i];
    return Number(height < 0);
  });
}
