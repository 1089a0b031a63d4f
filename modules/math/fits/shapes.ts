/** The plane, line, circle or sphere with the least sum of squared distances to points. @module */
import { NormalEquations } from "../linear_algebra.ts";
import { meanOf } from "../sum.ts";
import {
  add,
  cross,
  dot,
  length,
  normalize,
  scale,
  subtract,
  type Vec3,
  vectorAt,
} from "../vector.ts";
import { type PrincipalAxes, spanning, withPositiveLead } from "./principal_axes.ts";

const MOST_STEPS = 200;
/** A circle or sphere this many times as large as the points' spread is a line or a plane. */
const LARGEST_RADIUS = 1e6;

export interface Fit {
  center: Vec3;
  /** Of each point from the shape. Those from a plane or sphere are negative behind or inside it. */
  distances: Float64Array;
}

export function fitPlane(points: Float64Array): Fit & { normal: Vec3 } {
  const { center, axes } = spanning(points, 2, { job: "A plane", what: "points" });
  const normal = withPositiveLead(axes[2]);
  return { center, normal, distances: measured(points, center, (p) => dot(p, normal)) };
}

/** `direction` leads from the first point toward the last. `start` and `end` span all points. */
export function fitLine(points: Float64Array): Fit & { direction: Vec3; start: Vec3; end: Vec3 } {
  const { center, axes: [axis] } = spanning(points, 1, { job: "A line", what: "points" });
  const way = subtract(vectorAt(points, points.length / 3 - 1), vectorAt(points, 0));
  const direction = dot(way, axis) < 0 ? scale(axis, -1) : axis;
  const places = measured(points, center, (p) => dot(p, direction));
  const [start, end] = [Math.min, Math.max].map((outer) =>
    add(center, scale(direction, places.reduce((a, b) => outer(a, b))))
  );
  const distances = measured(points, center, (p) => length(cross(p, direction)));
  return { center, direction, start, end, distances };
}

export function fitSphere(points: Float64Array): Fit & { radius: number } {
  const frame = spanning(points, 3, { job: "A sphere", what: "points" });
  const local = inFrame(points, frame);
  const found = descend(algebraicBall(local, 3), ([x, y, z, radius], equations) => {
    for (let i = 0; i < local.length / 3; i++) {
      const offset = subtract(vectorAt(local, i), [x, y, z]);
      equations.add([...normalize(offset), 1], length(offset) - radius);
    }
  });
  const { center, radius } = ballOutOfFrame(found, frame, "sphere");
  return { center, radius, distances: measured(points, center, (p) => length(p) - radius) };
}

export function fitCircle(points: Float64Array): Fit & { radius: number; normal: Vec3 } {
  const frame = spanning(points, 2, { job: "A circle", what: "points" });
  const local = inFrame(points, frame);
  // The last two unknowns tilt the normal from the frame's third axis.
  const found = descend(
    [...algebraicBall(local, 2), 0, 0],
    ([x, y, z, radius, u, v], equations) => {
      const normal = normalize([u, v, 1]), stretch = length([u, v, 1]);
      for (let i = 0; i < local.length / 3; i++) {
        const offset = subtract(vectorAt(local, i), [x, y, z]), height = dot(offset, normal);
        const flat = subtract(offset, scale(normal, height)), outward = normalize(flat);
        equations.add([...normal, 0, -flat[0] / stretch, -flat[1] / stretch], height);
        const tilt = scale(outward, height / stretch);
        equations.add([...outward, 1, tilt[0], tilt[1]], length(flat) - radius);
      }
    },
  );
  const { center, radius } = ballOutOfFrame(found, frame, "circle");
  const normal = withPositiveLead(normalize(along(frame, [found[4], found[5], 1])));
  const distances = measured(
    points,
    center,
    (p) => Math.hypot(dot(p, normal), length(cross(p, normal)) - radius),
  );
  return { center, radius, normal, distances };
}

export function rootMeanSquare(values: ArrayLike<number>): number {
  return Math.sqrt(meanOf(values.length, (i) => values[i] ** 2));
}

function measured(
  points: Float64Array,
  from: Vec3,
  measure: (offset: Vec3) => number,
): Float64Array {
  return new Float64Array(points.length / 3).map((_, i) =>
    measure(subtract(vectorAt(points, i), from))
  );
}

/** Along the principal axes and in units of their radius, so that all unknowns are about 1. */
function inFrame(points: Float64Array, { center, axes, radius }: PrincipalAxes): Float64Array {
  return points.map((_, i) =>
    dot(subtract(vectorAt(points, Math.floor(i / 3)), center), axes[i % 3]) / radius
  );
}

function along({ axes }: PrincipalAxes, local: number[]): Vec3 {
  return axes.map((axis, i) => scale(axis, local[i])).reduce(add);
}

function ballOutOfFrame(
  local: number[],
  frame: PrincipalAxes,
  shape: string,
): { center: Vec3; radius: number } {
  if (!(local[3] > 0 && local[3] < LARGEST_RADIUS)) {
    throw new RangeError(`The points do not curve enough to give a ${shape}`);
  }
  return {
    center: add(frame.center, scale(along(frame, local), frame.radius)),
    radius: local[3] * frame.radius,
  };
}

/** A first x, y, z and radius, from |p|² = 2 c·p + k. It is too small for a noisy arc. */
function algebraicBall(local: Float64Array, dimensions: 2 | 3): number[] {
  const equations = new NormalEquations(4);
  for (let i = 0; i < local.length / 3; i++) {
    const point = vectorAt(local, i);
    if (dimensions === 2) point[2] = 0;
    equations.add([...scale(point, 2), 1], dot(point, point));
  }
  const [x, y, z, rest] = equations.solve().solution;
  return [x, y, z, Math.sqrt(rest + x * x + y * y + z * z)];
}

/** Gauss–Newton steps. `linearize` adds the equations that the next step should meet. */
function descend(
  start: number[],
  linearize: (unknowns: number[], equations: NormalEquations) => void,
): number[] {
  let unknowns = start;
  for (let count = 0; count < MOST_STEPS; count++) {
    const equations = new NormalEquations(start.length);
    linearize(unknowns, equations);
    const { solution } = equations.solve(1e-15);
    const size = Math.hypot(...unknowns), step = Math.hypot(...solution);
    // A longer step could jump through the points, to a ball that curves the other way.
    const share = Math.min(1, size / 2 / step);
    unknowns = unknowns.map((value, i) => value + share * solution[i]);
    if (step <= 1e-10 * size * Math.max(1, size) || unknowns[3] > LARGEST_RADIUS) return unknowns;
  }
  throw new RangeError("The fit does not settle: the points are far from such a shape");
}
