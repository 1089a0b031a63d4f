/** Iterative closest points, point to plane, from a pose that is roughly right. @module */
import { type AlignmentMode, between, linearMatrix } from "../../math/fits/point_pairs.ts";
import { NormalEquations } from "../../math/linear_algebra.ts";
import {
  linearDeterminant,
  type Matrix4,
  multiply,
  rotationMatrix,
  scaling,
  transformPoints,
} from "../../math/matrix.ts";
import { meanPoint } from "../../math/statistics.ts";
import { meanOf } from "../../math/sum.ts";
import { add, length, scale, type Vec3 } from "../../math/vector.ts";
import { placeInRun } from "./samples.ts";
import type { Matches, Target } from "./target.ts";

const UNKNOWNS: Record<AlignmentMode, number> = { Rigid: 6, Similarity: 7, Affine: 12 };
/** Tukey's constant: it keeps 95% of the efficiency under Gaussian noise. */
const CUTOFF = 4.685;
/** In parts of the size: distances that count as none, and the longest step. */
const EXACT = 1e-9, LONGEST_STEP = 0.5;
/** After a step below this share of the noise, what is left to gain is lost in that noise. */
const LAST_STEP = 0.15;
/** So many distances tell the noise well enough. */
const MOST_SORTED = 4000;

export interface Problem {
  target: Target;
  mode: AlignmentMode;
  /** The radius of the moving shape, before it is moved. */
  size: number;
  /** The least share of the moving shape that has a counterpart. */
  minOverlap: number;
}

export interface Pose {
  matrix: Matrix4;
  /** Less is better: the residual over the cube of the overlap, in parts of the size. */
  score: number;
  /** Of each point from the target. */
  distances: Float64Array;
  /** The points within this distance count as overlapping. */
  cutoff: number;
  converged: boolean;
  /** Whether the overlapping points would let the shape slide or spin. */
  slides(): boolean;
}

export interface Effort {
  steps: number;
  /** Lets all points pull, however far. That draws a whole shape in, and drags a part off. */
  lenient?: boolean;
  onStep?(): void;
}

export function refine(
  problem: Problem,
  points: Float64Array,
  start: Matrix4,
  effort: Effort,
): Pose {
  for (let matrix = start, count = 0;; count++) {
    const size = problem.size * Math.cbrt(linearDeterminant(matrix));
    const moved = transformPoints(matrix, points), matches = problem.target(moved);
    const { distances } = matches,
      { noise, overlap } = trimmed(distances, problem.minOverlap, EXACT * size);
    const cutoff = CUTOFF * noise;
    const weights = effort.lenient
      ? cauchy(distances, 2 * meanOf(distances.length, (i) => distances[i]) + EXACT * size)
      : tukey(distances, cutoff);
    const { change, reach, slides } = stepOf(moved, matches, weights, problem.mode, size);
    const score = noise / size / overlap ** 3;
    if (reach <= Math.max(EXACT * size, LAST_STEP * noise) && count < effort.steps) {
      const last = multiply(change, matrix), after = distancesAfter(change, moved, matches);
      return { matrix: last, score, distances: after, cutoff, converged: true, slides };
    }
    if (count >= effort.steps) {
      return { matrix, score, distances, cutoff, converged: false, slides };
    }
    matrix = multiply(change, matrix);
    effort.onStep?.();
  }
}

/** Over so short a step the target is flat, so it need not be searched again. */
function distancesAfter(change: Matrix4, points: Float64Array, matches: Matches): Float64Array {
  const moved = transformPoints(change, points), distances = matches.distances.slice();
  const { directions } = matches;
  for (let i = 0, end = distances.length; i < end; i++) {
    let distance = distances[i];
    for (let at = 3 * i; at < 3 * i + 3; at++) {
      distance += directions[at] * (moved[at] - points[at]);
    }
    distances[i] = Math.abs(distance);
  }
  return distances;
}

/** The share of nearest points whose RMS over its cube is least, after Phillips, Liu and Tomasi. */
function trimmed(
  distances: Float64Array,
  least: number,
  floor: number,
): { noise: number; overlap: number } {
  const run = Math.max(1, distances.length / MOST_SORTED);
  const sorted = new Float64Array(Math.min(distances.length, MOST_SORTED))
    .map((_, i) => distances[placeInRun(i, run)]).sort();
  let best = { noise: Infinity, overlap: 1 }, lowest = Infinity;
  for (let i = 0, sum = 0; i < sorted.length; i++) {
    sum += sorted[i] ** 2;
    const overlap = (i + 1) / sorted.length, noise = Math.sqrt(sum / (i + 1)) + floor;
    const cost = noise / (overlap * overlap * overlap);
    if (overlap >= least && cost <= lowest) [best, lowest] = [{ noise, overlap }, cost];
  }
  return best;
}

function cauchy(distances: Float64Array, width: number): Float64Array {
  const weights = distances.slice();
  for (let i = 0; i < weights.length; i++) weights[i] = 1 / (1 + (weights[i] / width) ** 2);
  return weights;
}

function tukey(distances: Float64Array, cutoff: number): Float64Array {
  const weights = distances.slice();
  for (let i = 0; i < weights.length; i++) {
    weights[i] = Math.max(0, 1 - (weights[i] / cutoff) ** 2) ** 2;
  }
  return weights;
}

/** One Gauss–Newton step. `reach` is about how far it moves a point. */
function stepOf(
  points: Float64Array,
  matches: Matches,
  weights: Float64Array,
  mode: AlignmentMode,
  size: number,
): { change: Matrix4; reach: number; slides(): boolean } {
  const center = meanPoint(points), unknowns = UNKNOWNS[mode];
  const equations = equationsOf(points, center, matches, weights, mode, size);
  const { solution } = equations.solve(1e-10), reach = Math.hypot(...solution);
  const step = solution.map((value) => value * Math.min(1, LONGEST_STEP / reach || 1));
  const to = add(center, scale(step.slice(0, 3), size));
  const slides = (): boolean => equations.solve(2e-3).rank < unknowns;
  return { change: between(center, linearChange(step), to), reach: reach * size, slides };
}

function equationsOf(
  points: Float64Array,
  center: Vec3,
  { distances, directions }: Matches,
  weights: Float64Array,
  mode: AlignmentMode,
  size: number,
): NormalEquations {
  const equations = new NormalEquations(UNKNOWNS[mode]), row = new Float64Array(UNKNOWNS.Affine);
  for (let i = 0, at = 0; i < distances.length; i++, at += 3) {
    const weight = weights[i], gap = distances[i] / size;
    if (weight === 0) continue;
    const x = (points[at] - center[0]) / size, y = (points[at + 1] - center[1]) / size;
    const z = (points[at + 2] - center[2]) / size;
    const u = row[0] = directions[at],
      v = row[1] = directions[at + 1],
      w = row[2] = directions[at + 2];
    row[3] = y * w - z * v;
    row[4] = z * u - x * w;
    row[5] = x * v - y * u;
    // Distances count in the moving shape's own size. Otherwise shrinking would always pay.
    row[6] = x * u + y * v + z * w - gap;
    if (mode === "Affine") {
      row.set([x * u - z * w, y * v - z * w, x * v + y * u, x * w + z * u, y * w + z * v], 7);
    }
    equations.add(row, -gap, weight);
  }
  return equations;
}

/** A turn, then an even scaling, then a strain that keeps the volume. */
function linearChange(step: number[]): Matrix4 {
  const spin = step.slice(3, 6) as Vec3, angle = length(spin);
  const [growth = 0, xx = 0, yy = 0, xy = 0, xz = 0, yz = 0] = step.slice(6);
  const strain = [[xx, xy, xz], [xy, yy, yz], [xz, yz, -xx - yy]], factor = Math.exp(growth);
  return multiply(
    linearMatrix((i, j) => Number(i === j) + strain[i][j]),
    scaling([factor, factor, factor]),
    rotationMatrix(angle > 0 ? [...spin, angle] : [0, 0, 1, 0]),
  );
}
