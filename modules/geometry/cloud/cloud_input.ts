import { describe, numberList, oneForEach, type Rows } from "../../math/checks.ts";
import { type PointsLike, toPoints } from "../../math/points.ts";
import { checkOptions } from "../../network/suggest.ts";
import { colorBytes, toRGBA } from "../colors.ts";
import type { CloudData } from "./point_cloud.ts";

/** A cloud as a script writes it down. Arrays may be nested or flat, and are copied. */
export interface CloudInput {
  /** The points. */
  positions: PointsLike;
  /** A normal for each point. */
  normals?: PointsLike | null;
  /** RGB or RGBA for each point: from 0 to 1, or to 255 in a `Uint8Array`. */
  colors?: Rows | null;
  /** A number for each point, by which views colour it. */
  intensity?: ArrayLike<number> | null;
  /** Another number for each point. */
  curvature?: ArrayLike<number> | null;
  /** A whole number from 0 up for each point. */
  labels?: ArrayLike<number> | null;
}

const KEYS = ["positions", "normals", "colors", "intensity", "curvature", "labels"];

export function cloudFromInput(input: PointsLike | CloudInput): CloudData {
  const isRecord = input?.constructor === Object && "positions" in input && !("indices" in input);
  if (!isRecord) return { positions: toPoints(input, "points") };
  checkOptions(input, KEYS, "PointCloud.from");
  const { normals, colors, intensity, curvature, labels } = input as CloudInput;
  const positions = toPoints(input.positions, "positions"), count = positions.length / 3;
  const perPoint = oneForEach(count, "points");
  const numbers = (values: ArrayLike<number>, what: string): Float64Array =>
    perPoint(numberList(values, what), 1, what);
  return {
    positions,
    ...(normals && { normals: perPoint(toPoints(normals, "normals"), 3, "normals") }),
    ...(colors && { colors: colorBytes(perPoint(toRGBA(colors, count), 4, "colors")) }),
    ...(intensity && { intensity: numbers(intensity, "intensity") }),
    ...(curvature && { curvature: numbers(curvature, "curvature") }),
    ...(labels && { labels: toLabels(numbers(labels, "labels")) }),
  };
}

function toLabels(numbers: Float64Array): Uint32Array {
  const wrong = numbers.findIndex((value) => value >>> 0 !== value);
  if (wrong < 0) return new Uint32Array(numbers);
  throw new TypeError(
    `labels[${wrong}] must be a whole number from 0 up, got ${describe(numbers[wrong])}`,
  );
}
