/** Contours for the slices between drawn ones, from a variational implicit surface. @module */
import { measureEvenOdd } from "../../geometry/contours/even_odd.ts";
import { surrounds } from "../../geometry/contours/nesting.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { UNIT_AXES } from "../../math/axes.ts";
import { boxAround } from "../../math/box.ts";
import { solve } from "../../math/linear_algebra.ts";
import { type Matrix4, multiply, transformDirection, translation } from "../../math/matrix.ts";
import { length, type Vec3 } from "../../math/vector.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import { reportProgress } from "../../network/progress.ts";
import { isoContours } from "./iso_contours.ts";

/** In voxels: how far inside a contour the function's slope is pinned. */
const INSET = 0.05;
const LEAST_SAMPLES = 8;
const MAX_PIXELS = 2048 ** 2;

/** The closed contours of one slice, as x, y in voxel coordinates. One inside another is a hole. */
export interface DrawnSlice {
  z: number;
  loops: Float64Array[];
}

export interface SplineBudget {
  /** The share of the contours' points that the function is fitted to. */
  quality: number;
  mostPoints: number;
}

/** A place in voxel coordinates, and the value that the function must have there. */
type Constraint = [x: number, y: number, z: number, value: number];

/** Closed lines in world space for each slice between `low` and `high`. */
export function contoursBetween(
  low: DrawnSlice,
  high: DrawnSlice,
  voxelToWorld: Matrix4,
  budget: SplineBudget,
): Float64Array[][] {
  const depth = high.z - low.z - 1;
  if (depth < 1) return [];
  const constraints = constraintsOf([low, high], budget);
  const box = boxAround(constraints.flatMap((constraint) => constraint.slice(0, 3)))!;
  if (new Set(constraints.map(([, , z]) => z)).size < 2) {
    return Array.from({ length: depth }, () => []);
  }
  // The surface may bulge a little past the contours.
  const margin = 2 + Math.ceil(0.1 * Math.max(box.max[0] - box.min[0], box.max[1] - box.min[1]));
  const [left, top] = box.min.map((min) => Math.floor(min) - margin);
  const [width, height] = [box.max[0] - left, box.max[1] - top].map((n) => Math.ceil(n) + margin);
  if (width * height > MAX_PIXELS) {
    throw new InvalidObjectError(
      `The contours span ${width} × ${height} voxels, more than ${MAX_PIXELS}: use a coarser grid`,
    );
  }
  const voxelSize = UNIT_AXES.map((axis) => length(transformDirection(voxelToWorld, axis))) as Vec3;
  const [driftX, driftY] = driftOf(low, high);
  const upright = (
    x: number,
    y: number,
    z: number,
  ): Vec3 => [x - driftX * (z - low.z), y - driftY * (z - low.z), z];
  const valueAt = fitSpline(
    constraints.map(([x, y, z, value]) => [...upright(x, y, z), value]),
    voxelSize,
  );
  return Array.from({ length: depth }, (_, i) => {
    reportProgress(i, depth);
    const z = low.z + 1 + i;
    const data = new Float64Array(width * height).map((_, at) =>
      valueAt(...upright(left + at % width + 0.5, top + Math.floor(at / width) + 0.5, z + 0.5))
    );
    const slice = PagedImage.from({
      data,
      extent: [width, height],
      voxelToWorld: multiply(voxelToWorld, translation([left, top, z])),
    });
    const tracing = { level: 0, interpolate: true, keeping: "All", leastPoints: 0 } as const;
    return isoContours(slice, { ...tracing, slices: [0], timePoints: [0] })
      .map(({ points }) => points);
  });
}

/**
 * How far a lone contour moves from slice to slice. Fitted as it lies, a slanting tube would get a
 * waist. Among several contours it is not known which becomes which.
 */
function driftOf(low: DrawnSlice, high: DrawnSlice): number[] {
  if (low.loops.length > 1 || high.loops.length > 1) return [0, 0];
  const [from, to] = [low, high].map(({ loops }) => measureEvenOdd(loops));
  return [to.x - from.x, to.y - from.y].map((shift) => shift / (high.z - low.z) || 0);
}

/** Evenly spaced points of value 0 along the loops, each with a twin just inside. */
function constraintsOf(slices: DrawnSlice[], { quality, mostPoints }: SplineBudget): Constraint[] {
  const lines = slices.flatMap((slice) =>
    slice.loops.map((loop) => ({ slice, line: new ClosedLine(loop) }))
  ).filter(({ line }) => line.length > 0);
  const total = lines.reduce((sum, { line }) => sum + line.length, 0);
  // A polygon's few corners say too little, so a line counts as a point for each voxel.
  const spacing = total / Math.min(mostPoints, quality * total);
  return lines.flatMap(({ slice: { z, loops }, line }) => {
    const isInside = (x: number, y: number): boolean =>
      loops.filter((loop) => surrounds(loop, x, y)).length % 2 === 1;
    const count = Math.max(LEAST_SAMPLES, Math.round(line.length / spacing));
    const step = line.length / count;
    return Array.from({ length: count }, (_, i): Constraint[] => {
      const arc = (i + 0.5) * step, [x, y] = line.at(arc);
      const [sideX, sideY] = line.normalAt(arc, 1e-6);
      const [isLeft, isRight] = [1e-4, -1e-4].map((by) => isInside(x + by * sideX, y + by * sideY));
      // Two lines that lie on each other bound nothing.
      if (isLeft === isRight) return [];
      // The wider chord evens out the stairs of a line that runs from voxel to voxel.
      const [nx, ny] = line.normalAt(arc, Math.min(1, step / 2)), inset = isLeft ? INSET : -INSET;
      return [[x, y, z + 0.5, 0], [x + inset * nx, y + inset * ny, z + 0.5, INSET]];
    }).flat();
  });
}

class ClosedLine {
  /** The length up to each point, and last the whole. */
  readonly #arcs: number[] = [0];

  constructor(readonly loop: Float64Array) {
    for (let i = 0; i < loop.length; i += 2) {
      const next = (i + 2) % loop.length;
      this.#arcs.push(this.length + Math.hypot(loop[next] - loop[i], loop[next + 1] - loop[i + 1]));
    }
  }

  get length(): number {
    return this.#arcs.at(-1)!;
  }

  at(arc: number): [number, number] {
    const arcs = this.#arcs, { loop } = this, within = (arc + this.length) % this.length;
    const i = arcs.findLastIndex((start) => start <= within), next = (2 * i + 2) % loop.length;
    const share = (within - arcs[i]) / (arcs[i + 1] - arcs[i]);
    const mix = (axis: number): number =>
      (1 - share) * loop[2 * i + axis] + share * loop[next + axis];
    return [mix(0), mix(1)];
  }

  /** To the left of the chord that reaches so far to either side. */
  normalAt(arc: number, reach: number): [number, number] {
    const [ax, ay] = this.at(arc - reach), [bx, by] = this.at(arc + reach);
    const size = Math.hypot(bx - ax, by - ay) || 1;
    return [(ay - by) / size, (bx - ax) / size];
  }
}

/**
 * The triharmonic spline through the constraints: cubes of distances plus a quadratic trend. The
 * trend lacks z², which two planes cannot tell from z.
 */
function fitSpline(
  constraints: Constraint[],
  voxelSize: Vec3,
): (x: number, y: number, z: number) => number {
  const { min, max } = boxAround(constraints.flatMap((constraint) => constraint.slice(0, 3)))!;
  const reach = Math.max(...max.map((end, axis) => (end - min[axis]) * voxelSize[axis]));
  const unit = (value: number, axis: number): number =>
    (value - (min[axis] + max[axis]) / 2) * voxelSize[axis] / reach;
  const [xs, ys, zs] = [0, 1, 2].map((axis) =>
    Float64Array.from(constraints, (constraint) => unit(constraint[axis], axis))
  );
  const trend = (x: number, y: number, z: number): number[] =>
    [1, x, y, x * x, x * y, y * y].flatMap((term, i) => i < 3 ? [term, term * z] : [term]);
  const cubeOf = (i: number, x: number, y: number, z: number): number => {
    const square = (xs[i] - x) ** 2 + (ys[i] - y) ** 2 + (zs[i] - z) ** 2;
    return square * Math.sqrt(square);
  };
  const trends = constraints.map((_, i) => trend(xs[i], ys[i], zs[i])), [terms] = trends;
  const system = [
    ...trends.map((own, i) => [...xs.map((_, j) => cubeOf(j, xs[i], ys[i], zs[i])), ...own]),
    ...terms.map((_, k) => [...trends.map((own) => own[k]), ...terms.map(() => 0)]),
  ];
  const values = system.map((_, i) => [constraints[i]?.[3] ?? 0]);
  const weights = Float64Array.from(solve(system, values).flat());
  return (voxelX, voxelY, voxelZ) => {
    const x = unit(voxelX, 0), y = unit(voxelY, 1), z = unit(voxelZ, 2);
    let sum = trend(x, y, z).reduce((all, term, k) => all + term * weights[xs.length + k], 0);
    for (let i = 0; i < xs.length; i++) sum += weights[i] * cubeOf(i, x, y, z);
    return sum;
  };
}
