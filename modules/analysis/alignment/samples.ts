/** The points that stand for a mesh, cloud or marker list while it is aligned. @module */
import { PointCloud } from "../../geometry/cloud/point_cloud.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { sampleSurface } from "../../geometry/wem/measure/surface_samples.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { describe, firstNotFinite } from "../../math/checks.ts";
import { vectorsAt } from "../../math/vector.ts";
import { InvalidObjectError } from "../../network/errors.ts";

export type Shape = WEM | PointCloud | XMarkerList;

/** The points of a shape, with triangles if it is a surface and normals if a cloud has them. */
export interface ShapeData {
  positions: Float64Array;
  indices?: Uint32Array;
  normals?: Float64Array;
}

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

export function dataOf(shape: unknown, input: string): ShapeData {
  const data = uncheckedData(shape, input), { positions } = data;
  if (positions.length === 0) throw new InvalidObjectError(`${input} is empty`);
  const i = firstNotFinite(positions);
  if (i >= 0) {
    throw new InvalidObjectError(
      `${input} has ${positions[i]} in point ${Math.floor(i / 3)}. WEMPurge removes that`,
    );
  }
  return data;
}

function uncheckedData(shape: unknown, input: string): ShapeData {
  if (shape instanceof XMarkerList) return { positions: shape.positions };
  if (shape instanceof PointCloud) {
    return { positions: shape.positions, normals: shape.normals ?? undefined };
  }
  if (!(shape instanceof WEM)) {
    throw new InvalidObjectError(
      `${input} needs a WEM, PointCloud or XMarkerList, got ${describe(shape)}`,
    );
  }
  // A lone patch's own arrays find the BVH that rays may have built already.
  const [first] = shape.patches;
  const { positions, indices } = shape.patches.length === 1
    ? { positions: first.positions, indices: first.triangulation.indices }
    : shape.toTriangles();
  return indices.length > 0 ? { positions, indices } : { positions };
}

/** At most `count` points. Those of a surface are spread by area, whatever its mesh. */
export function samplesOf({ positions, indices }: ShapeData, count: number): Float64Array {
  return indices
    ? sampleSurface({ positions, indices }, count).points
    : evenlyChosen(positions, count);
}

/** One point from each of `count` equal runs. */
export function evenlyChosen(points: Float64Array, count: number): Float64Array {
  const run = points.length / 3 / count;
  if (run <= 1) return points;
  return vectorsAt(points, new Uint32Array(count).map((_, i) => placeInRun(i, run)));
}

/** An index in the `i`th run, at a place that no grid falls into step with. */
export function placeInRun(i: number, run: number): number {
  return Math.floor(run * (i + i * GOLDEN_RATIO % 1));
}
