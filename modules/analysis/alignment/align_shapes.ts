/** Aligns one mesh or cloud with another: many poses on few points, then one on all. @module */
import type { AlignmentMode } from "../../math/fits/point_pairs.ts";
import { spanning } from "../../math/fits/principal_axes.ts";
import { rootMeanSquare } from "../../math/fits/shapes.ts";
import { linearDeterminant, type Matrix4, transformPoints } from "../../math/matrix.ts";
import { statisticsOf } from "../../math/statistics.ts";
import { reportProgress } from "../../network/progress.ts";
import { expectQueries } from "../../spatial/batch.ts";
import { type Pose, type Problem, refine } from "./icp.ts";
import { evenlyChosen, samplesOf, type ShapeData } from "./samples.ts";
import { startingPoses } from "./starting_poses.ts";
import { targetOf } from "./target.ts";

/** Each round refines the poses on so many points, and passes the best ones on. */
const ROUNDS = [{ points: 100, steps: 6, kept: 12 }, { points: 300, steps: 12, kept: 4 }];
const COARSE = { points: 1500, steps: 40 }, MEDIUM = { points: 10_000, steps: 10 };
/** Poses whose scores differ by less than this factor fit alike. */
const TIE = 1.25;
/** Poses that put the points this far apart, in parts of their radius, are different ones. */
const DISTINCT = 0.2;

export interface AlignmentOptions {
  mode: AlignmentMode;
  start: Matrix4;
  /** Tries other poses beside `start`. */
  searches: boolean;
  minOverlap: number;
  samples: number;
  maxIterations: number;
}

export interface Alignment {
  matrix: Matrix4;
  /** Of the samples that overlap. */
  rms: number;
  rmsAll: number;
  /** The share of the samples that overlap. */
  overlap: number;
  /** The radius of the moved shape. */
  size: number;
  converged: boolean;
  /** Whether no other pose was seen to fit as well. */
  unique: boolean;
}

export function alignShapes(
  moving: ShapeData,
  fixed: ShapeData,
  options: AlignmentOptions,
): Alignment {
  const { mode, minOverlap, maxIterations, start } = options;
  const points = samplesOf(moving, options.samples), coarse = evenlyChosen(points, COARSE.points);
  expectQueries(points.length / 3);
  const from = spanning(points, 2, { job: "An alignment", what: "moving points" });
  // Only the search needs axes that do not depend on the mesh, and sampling reads every face.
  const outline = samplesOf(options.searches ? fixed : { positions: fixed.positions }, 5000);
  const to = spanning(outline, 2, { job: "An alignment", what: "fixed points" });
  const problem = { target: targetOf(fixed, to.radius), mode, minOverlap, size: from.radius };
  // Far from the answer, an affine step would flatten the shape onto whatever is near.
  const rough: Problem = { ...problem, mode: mode === "Affine" ? "Similarity" : mode };
  const settle = (matrix: Matrix4, lenient: boolean): Pose => {
    const drawn = lenient
      ? refine(rough, coarse, matrix, { steps: COARSE.steps, lenient }).matrix
      : matrix;
    return refine(rough, coarse, drawn, COARSE);
  };
  const others = options.searches ? startingPoses(from, to, mode !== "Rigid") : [];
  const poses = [settle(start, false), settle(start, true)]
    .concat(mostPromising(others, coarse, problem).map((matrix) => settle(matrix, true)));
  const winner = poses.reduce((a, b) => b.score < a.score ? b : a);
  // The given start comes first, so it wins a tie.
  const [best, ...rivals] = poses.filter((pose) => fitsAsWell(pose, winner, to.radius));

  let matrix = best.matrix, steps = 0;
  if (mode === "Affine") {
    matrix =
      refine(problem, coarse, matrix, { steps: COARSE.steps, lenient: best !== poses[0] }).matrix;
  }
  if (points.length / 3 > 4 * MEDIUM.points) {
    matrix = refine(problem, evenlyChosen(points, MEDIUM.points), matrix, MEDIUM).matrix;
  }
  const onStep = (): void => reportProgress(++steps, maxIterations);
  const last = refine(problem, points, matrix, { steps: maxIterations, onStep });
  const near = upTo(last.cutoff, last.distances);
  const size = from.radius * Math.cbrt(linearDeterminant(last.matrix));
  return {
    matrix: last.matrix,
    rms: rootMeanSquare(near),
    rmsAll: rootMeanSquare(last.distances),
    overlap: near.length / last.distances.length,
    size,
    converged: last.converged,
    unique: !last.slides() &&
      rivals.every((rival) => gapBetween(rival.matrix, best.matrix, coarse) < DISTINCT * size),
  };
}

/** As `filter`, without a call for each value. */
function upTo(most: number, values: Float64Array): Float64Array {
  const kept = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i] <= most) kept[count++] = values[i];
  return kept.subarray(0, count);
}

/** The score alone would overlook a small knob that tells two poses apart. */
function fitsAsWell(pose: Pose, best: Pose, size: number): boolean {
  const [mean, bestMean] = [pose, best].map(({ distances }) => statisticsOf(distances).mean);
  return pose.score <= TIE * best.score + 1e-6 && mean <= TIE * bestMean + 1e-6 * size;
}

/** Rigid steps only, since a scale would let a wrong pose shrink into a corner. */
function mostPromising(starts: Matrix4[], samples: Float64Array, problem: Problem): Matrix4[] {
  const rigid: Problem = { ...problem, mode: "Rigid" };
  return ROUNDS.reduce((matrices, { points, steps, kept }) => {
    const few = evenlyChosen(samples, points), distinct: Matrix4[] = [];
    const poses = matrices.map((matrix) => refine(rigid, few, matrix, { steps, lenient: true }));
    for (const { matrix } of poses.sort((a, b) => a.score - b.score)) {
      const apart = DISTINCT * problem.size * Math.cbrt(linearDeterminant(matrix));
      if (distinct.every((other) => gapBetween(matrix, other, few) > apart)) distinct.push(matrix);
      if (distinct.length === kept) break;
    }
    return distinct;
  }, starts);
}

/** The RMS distance between the places that two matrices give to the same points. */
function gapBetween(a: Matrix4, b: Matrix4, points: Float64Array): number {
  const other = transformPoints(b, points);
  return Math.sqrt(3) *
    rootMeanSquare(transformPoints(a, points).map((value, i) => value - other[i]));
}
