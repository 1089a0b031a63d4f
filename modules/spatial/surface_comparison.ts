/** Distances between two surfaces as wholes: weighted by area, whatever their meshes are like. */
import { findPeak, type Peak, type SurfaceFunction } from "../geometry/wem/measure/surface_peak.ts";
import { sampleSurface, type SurfaceSamples } from "../geometry/wem/measure/surface_samples.ts";
import type { Triangles } from "../geometry/wem/topology/closure.ts";
import type { WEM } from "../geometry/wem/wem.ts";
import { boxRadius } from "../math/box.ts";
import { percentile } from "../math/statistics.ts";
import { meanOf } from "../math/sum.ts";
import { vectorAt } from "../math/vector.ts";
import { InvalidObjectError } from "../network/errors.ts";
import { reportProgress } from "../network/progress.ts";
import { bvhOf } from "./bvh_cache.ts";

/** Leaves a mean within about a thousandth of the spread of the distances. */
const FEWEST_SAMPLES = 2 ** 17;

export interface ComparisonOptions {
  /** How many points stand for each surface. By default one for each triangle, and at least 2¹⁷. */
  samples?: number;
  /** The distance up to which the surfaces count as agreeing, for `surfaceDice`. */
  tolerance?: number;
}

export interface SurfaceComparison {
  /** The mean over both surfaces together. */
  meanDistance: number;
  hausdorff: number;
  /** The greater of the two directions' 95th percentiles. */
  hausdorff95: number;
  /** The share of both areas that lies within `tolerance` of the other surface. */
  surfaceDice: number;
  /** The distances from the first surface to the second. */
  forward: SampledDistance;
}

/** A distance as a function on a surface. */
export class SampledDistance {
  /** The distance at each of `samples.points`. */
  readonly values: Float64Array;

  constructor(
    readonly mesh: Triangles,
    readonly samples: SurfaceSamples,
    private readonly valuesAt: SurfaceFunction,
    readonly nodeValues: Float64Array,
    /** How closely the extremes are sought. */
    readonly precision: number,
  ) {
    this.values = valuesAt(samples.points, samples.triangles);
  }

  /** The greatest distance anywhere on the surface, or with -1 the least. */
  extreme(sign: 1 | -1): Peak {
    const { values, samples } = this;
    const signed = (own: Float64Array): Float64Array => sign > 0 ? own : own.map((d) => -d);
    const best = values.reduce((at, value, i) => sign * value > sign * values[at] ? i : at, 0);
    const { value, position } = findPeak(this.mesh, {
      valuesAt: (points, triangles) => signed(this.valuesAt(points, triangles)),
      nodeValues: signed(this.nodeValues),
      start: { value: sign * values[best], position: vectorAt(samples.points, best) },
      tolerance: this.precision,
      width: Math.ceil(values.length / 8),
    });
    return { value: sign * value + 0, position };
  }
}

/** Both meshes need faces with some area; throws an `InvalidObjectError` otherwise. */
export function compareSurfaces(
  first: WEM,
  second: WEM,
  { samples, tolerance = 0 }: ComparisonOptions = {},
): SurfaceComparison {
  if (!first.isValid() || !second.isValid()) {
    throw new InvalidObjectError("Distances between surfaces need faces in both meshes");
  }
  const sides = [[first, second], [second, first]].map(([from, to], side) => {
    reportProgress(side, 2);
    const distance = distanceOn(from, to, samples), { values, precision } = distance;
    reportProgress(side + 0.5, 2);
    return {
      distance,
      area: distance.samples.area,
      mean: meanOf(values.length, (i) => values[i]),
      within: meanOf(values.length, (i) => Number(values[i] <= tolerance + precision)),
      greatest: distance.extreme(1).value,
      percentile95: percentile(values, 95),
    };
  });
  const [a, b] = sides;
  const byArea = (key: "mean" | "within"): number =>
    (a.area * a[key] + b.area * b[key]) / (a.area + b.area);
  return {
    meanDistance: byArea("mean"),
    hausdorff: Math.max(a.greatest, b.greatest),
    hausdorff95: Math.max(a.percentile95, b.percentile95),
    surfaceDice: byArea("within"),
    forward: a.distance,
  };
}

function distanceOn(from: WEM, to: WEM, count?: number): SampledDistance {
  const mesh = from.toTriangles(), box = from.getBoundingBox()!;
  // Samples are rounded off their faces, yet a surface must be at 0 from itself.
  const rounding = 64 * Number.EPSILON * Math.max(...[...box.min, ...box.max].map(Math.abs));
  const valuesAt = (points: Float64Array): Float64Array => {
    const { distance } = bvhOf(to).closestPointBatch(points);
    for (let i = 0; i < distance.length; i++) if (distance[i] <= rounding) distance[i] = 0;
    return distance;
  };
  const samples = sampleSurface(mesh, count ?? Math.max(FEWEST_SAMPLES, mesh.indices.length / 3));
  const precision = Math.max(rounding, 1e-10 * boxRadius(box));
  return new SampledDistance(mesh, samples, valuesAt, valuesAt(mesh.positions), precision);
}
