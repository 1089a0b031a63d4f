import { computeFaceNormals } from "../geometry/wem/normals.ts";
import { triangleLists } from "../geometry/wem/index_lists.ts";
import type { WEM } from "../geometry/wem/wem.ts";
import { concatenated, percentile, statisticsOf } from "../math/statistics.ts";
import { type Vec3, vectorAt, vectorsAt } from "../math/vector.ts";
import { InvalidObjectError } from "../network/errors.ts";
import { reportProgress } from "../network/progress.ts";
import { bvhOf } from "./bvh_cache.ts";
import { nearestPoints } from "./nearest.ts";
import { compareSurfaces, SampledDistance } from "./surface_comparison.ts";

export const DISTANCE_MODES = ["NodeToNode", "NodeToSurface", "SurfaceToSurface"] as const;

export interface SurfaceDistanceOptions {
  mode: typeof DISTANCE_MODES[number];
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

/** A distance for each node of the first mesh, patch after patch, and the figures of the mode. */
interface Distances {
  distances: Float64Array;
  summary: DistanceSummary;
}

interface Nearest {
  distance: Float64Array;
  position: Float64Array;
}

/** Gives distances their sign. `normals` are those of the first mesh at `points`. */
type Signer = (points: Float64Array, nearest: Nearest, normals: () => Float64Array) => Float64Array;

/** How far `first` lies from `second`. Both need nodes. */
export function surfaceDistance(
  first: WEM,
  second: WEM,
  { mode, negativeWhere }: SurfaceDistanceOptions,
): Distances {
  const toSurface = mode !== "NodeToNode";
  if (toSurface && !(first.isValid() && second.isValid())) {
    throw new InvalidObjectError("Distances to a surface need faces in both meshes");
  }
  if (negativeWhere && !(negativeWhere === "InsideSecond" ? second : first).isValid()) {
    throw new InvalidObjectError("The mesh that decides the sign has no faces");
  }
  const signed: Signer | undefined = negativeWhere && ((points, nearest, normals) => {
    const negative = negativeWhere === "InsideSecond"
      ? bvhOf(second).isPointInsideBatch(points)
      : liesBeneath(points, normals(), nearest.position);
    return nearest.distance.map((distance, i) => negative[i] ? 0 - distance : distance);
  });
  return mode === "SurfaceToSurface"
    ? betweenSurfaces(first, second, signed)
    : fromNodes(first, second, toSurface, signed);
}

function fromNodes(first: WEM, second: WEM, toSurface: boolean, signed?: Signer): Distances {
  const nodes = nodesOf(first), there = nearestOn(second, nodes, toSurface);
  reportProgress(first.getNumNodes(), first.getNumNodes() + second.getNumNodes());
  const back = nearestOn(first, nodesOf(second), toSurface).distance;
  const distances = signed?.(nodes, there, () => normalsOf(first)) ?? there.distance;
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

function betweenSurfaces(first: WEM, second: WEM, signed?: Signer): Distances {
  const { forward, meanDistance, hausdorff, hausdorff95 } = compareSurfaces(first, second);
  const { mesh, samples, precision } = forward, closest = forward.extreme(-1);
  let written = forward;
  if (signed) {
    const normals = computeFaceNormals(mesh.positions, triangleLists(mesh.indices));
    const at = (points: Float64Array, ownNormals: () => Float64Array): Float64Array =>
      signed(points, nearestOn(second, points, true), ownNormals);
    written = new SampledDistance(
      mesh,
      samples,
      (points, triangles) => at(points, () => vectorsAt(normals, triangles)),
      at(mesh.positions, () => normalsOf(first)),
      precision,
    );
  }
  const { mean, rms } = statisticsOf(written.values);
  const summary = {
    minimumDistance: (signed ? written.extreme(-1) : closest).value,
    maximumDistance: written.extreme(1).value,
    meanDistance: mean,
    rmsDistance: rms,
    meanSymmetricDistance: meanDistance,
    hausdorffDistance: hausdorff,
    hausdorffDistance95: hausdorff95,
    closestPosition: closest.position,
    closestPosition2: bvhOf(second).closestPoint(closest.position)!.position,
  };
  return { distances: written.nodeValues, summary };
}

function normalsOf(wem: WEM): Float64Array {
  return concatenated(Float64Array, wem.patches.map((patch) => patch.normals));
}

function nodesOf(wem: WEM): Float64Array {
  return concatenated(Float64Array, wem.patches.map((patch) => patch.positions));
}

function nearestOn(wem: WEM, points: Float64Array, toSurface: boolean): Nearest {
  if (toSurface) return bvhOf(wem).closestPointBatch(points);
  const targets = nodesOf(wem);
  const { distance, index } = nearestPoints(points, targets, ["euclidean"]).euclidean;
  return { distance, position: vectorsAt(targets, index) };
}

/** 1 for each node whose nearest point lies behind it, going by its normal. */
function liesBeneath(
  nodes: Float64Array,
  normals: Float64Array,
  nearest: Float64Array,
): Uint8Array {
  return new Uint8Array(nodes.length / 3).map((_, node) => {
    let height = 0;
    for (let i = 3 * node; i < 3 * node + 3; i++) height += (nearest[i] - nodes[i]) * normals[i];
    return Number(height < 0);
  });
}
