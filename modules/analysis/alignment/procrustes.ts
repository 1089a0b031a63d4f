import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { transformMarkers } from "../../geometry/markers/transform.ts";
import { describe, finiteNumber } from "../../math/checks.ts";
import { between, fitRotation } from "../../math/fits/point_pairs.ts";
import { spanning } from "../../math/fits/principal_axes.ts";
import { singularValues } from "../../math/linear_algebra.ts";
import { type Matrix4, multiply, scaling, transformPoints } from "../../math/matrix.ts";
import type { PointsLike } from "../../math/points.ts";
import { meanOf } from "../../math/sum.ts";
import { logLine } from "../../network/log.ts";
import { checkOptions, unknownName } from "../../network/suggest.ts";
import { fitsMirrored } from "./landmarks.ts";
import { PAIRINGS, pairMarkers } from "./pairing.ts";

const MOST_ROUNDS = 1000;

/** How {@link procrustes} aligns. */
export interface ProcrustesOptions {
  /** Brings all lists to their mean size, so that only shape is left. On by default. */
  scale?: boolean;
  /** By default, landmarks are matched by name if all lists have names, and else by index. */
  pairBy?: "Automatic" | "Name" | "Index";
}

/** One way in which the aligned shapes vary. */
export interface ShapeMode {
  /** Of the scores, in mm², dividing by one less than the number of lists. */
  variance: number;
  /** Its part of all variance, from 0 to 1. */
  share: number;
  /** Where each list lies along the mode, in millimetres. */
  scores: number[];
  /** The mean shape, with each landmark's move for one standard deviation as its vector. */
  markers: XMarkerList;
  /** The mean shape, moved along the mode by so many standard deviations. */
  shapeAt(deviations: number): XMarkerList;
}

/** What {@link procrustes} finds. Each array has the order of the given lists. */
export interface ProcrustesResult {
  /** The mean shape, placed like the first list. */
  mean: XMarkerList;
  /** The common landmarks of each list, laid over the mean. */
  aligned: XMarkerList[];
  /** What takes each list, or its surface, there. */
  matrices: Matrix4[];
  /** The root of the summed squared distances of each aligned list from the mean, in millimetres. */
  distances: number[];
  /** The centroid size of each list as given: the root of its summed squared distances from its centre. */
  sizes: number[];
  /** The principal modes, the largest first. */
  modes: ShapeMode[];
}

/** Lays several lists of the same landmarks over each other, never reflecting, and compares them. */
export function procrustes(
  lists: Iterable<PointsLike>,
  options: ProcrustesOptions = {},
): ProcrustesResult {
  const { scale = true } = options, shapes = commonLandmarks(lists, options);
  const frames = shapes.map(({ positions }, i) =>
    spanning(positions, 2, { job: "A rotation", what: `landmarks of list ${i}` })
  );
  const meanRadius = meanOf(frames.length, (i) => frames[i].radius);
  const resized = frames.map(({ center, radius }) => {
    const factor = scale ? meanRadius / radius : 1;
    return between(center, scaling([factor, factor, factor]), center);
  });
  const points = shapes.map(({ positions }, i) => transformPoints(resized[i], positions));
  const center = consensusOf(points, meanRadius);
  const mirrored = points.flatMap((own, i) => fitsMirrored(own, points[0], false) ? [i] : []);
  if (mirrored.length > 0) {
    logLine(
      "warning",
      `procrustes: list ${
        mirrored.join(", ")
      } would fit list 0 far better if mirrored. Is it the other side?`,
    );
  }
  const matrices = points.map((own, i) => multiply(fitRotation(own, center), resized[i]));
  const aligned = shapes.map((shape, i) =>
    transformMarkers(shape, matrices[i], { positions: true, vectors: "directions" })
  );
  const positions = averageOf(aligned.map((list) => list.positions));
  const mean = new XMarkerList({ ...shapes[0].columns, positions, vectors: undefined });
  const offsets = aligned.map((list) => list.positions.map((value, i) => value - positions[i]));
  return {
    mean,
    aligned,
    matrices,
    distances: offsets.map((offset) => Math.sqrt(offset.reduce((sum, d) => sum + d * d, 0))),
    sizes: frames.map(({ radius }) => radius * Math.sqrt(mean.size())),
    modes: modesOf(offsets, mean, meanRadius),
  };
}

function commonLandmarks(lists: Iterable<PointsLike>, options: ProcrustesOptions): XMarkerList[] {
  checkOptions(options, ["scale", "pairBy"], "procrustes");
  const { scale = true, pairBy = "Automatic" } = options;
  if (typeof scale !== "boolean") {
    throw new TypeError(`scale must be true or false, got ${describe(scale)}`);
  }
  if (!PAIRINGS.includes(pairBy)) throw unknownName("pairBy", pairBy, PAIRINGS);
  const given = lists instanceof XMarkerList || !lists?.[Symbol.iterator] ? [] : [...lists];
  if (given.length < 2) {
    throw new TypeError(`procrustes needs two or more marker lists, got ${describe(lists)}`);
  }
  const paired = pairMarkers(
    given.map((list) => XMarkerList.from(list)),
    given.map((_, i) => `list ${i}`),
    pairBy,
  );
  if (paired.leftOut) logLine("warning", `procrustes: ${paired.leftOut}`);
  return paired.lists;
}

/** Turns all shapes onto their mean until that no longer moves. */
function consensusOf(shapes: Float64Array[], radius: number): Float64Array {
  const onto = (points: Float64Array, target: Float64Array): Float64Array =>
    transformPoints(fitRotation(points, target), points);
  const rounding = 1e-14 * shapes[0].reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  for (let mean = shapes[0], round = 0; round < MOST_ROUNDS; round++) {
    const before = mean;
    mean = onto(averageOf(shapes.map((shape) => onto(shape, before))), shapes[0]);
    if (mean.every((value, i) => Math.abs(value - before[i]) <= 1e-12 * radius + rounding)) {
      return mean;
    }
  }
  throw new RangeError(
    "The lists are too unlike to have a mean shape. Are their landmarks in one order?",
  );
}

function averageOf(arrays: Float64Array[]): Float64Array {
  return arrays[0].map((_, i) => meanOf(arrays.length, (k) => arrays[k][i]));
}

function modesOf(offsets: Float64Array[], mean: XMarkerList, radius: number): ShapeMode[] {
  const { values, left, right } = singularValues(offsets);
  const total = values.reduce((sum, value) => sum + value * value, 0), freedom = offsets.length - 1;
  const rounding = 1e-9 * radius * Math.sqrt(offsets.length * mean.size()), { columns } = mean;
  return values.slice(0, freedom).filter((value) => value > rounding).map((value, k) => {
    // Either sign would do; this one is the same on every machine.
    const sign = Math.sign(
      right[k].reduce((most, next) => Math.abs(next) > Math.abs(most) ? next : most),
    );
    const vectors = Float64Array.from(right[k], (part) => sign * part * value / Math.sqrt(freedom));
    return {
      variance: value * value / freedom,
      share: value * value / total,
      scores: left[k].map((part) => sign * part * value),
      markers: new XMarkerList({ ...columns, vectors }),
      shapeAt: (deviations) =>
        new XMarkerList({
          ...columns,
          positions: columns.positions.map((at, i) =>
            at + finiteNumber(deviations, "deviations") * vectors[i]
          ),
        }),
    };
  });
}
