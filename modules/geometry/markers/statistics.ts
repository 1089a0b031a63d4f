import { indexRange, sortedBy } from "../../math/order.ts";
import { meanPoint } from "../../math/statistics.ts";
import { meanOf } from "../../math/sum.ts";
import { add, dot, scale, subtract, type Vec3, vectorAt } from "../../math/vector.ts";

export interface OrderOptions {
  /** A unit vector. */
  direction: Vec3;
  /** From 0 for the minimum to 1 for the maximum. */
  quantile: number;
  /** The point through which the axis runs that the results are moved onto. */
  projection: "Off" | "Mean" | "Median";
}

export interface OrderStatistics {
  minimum: Vec3;
  maximum: Vec3;
  median: Vec3;
  quantile: Vec3;
}

/** The variance (divided by n) of the coordinates along a unit `direction`. */
export function varianceAlong(positions: Float64Array, direction: Vec3): number {
  const count = positions.length / 3;
  const coordinate = coordinateAlong(positions, direction);
  const mean = meanOf(count, coordinate);
  return meanOf(count, (i) => (coordinate(i) - mean) ** 2);
}

/** The mean squared distance from the centre of gravity. */
export function totalVariance(positions: Float64Array): number {
  const axes: Vec3[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
  return axes.reduce((sum, axis) => sum + varianceAlong(positions, axis), 0);
}

/** Ranks the points along a direction. Points that tie keep their order. */
export function orderStatistics(positions: Float64Array, options: OrderOptions): OrderStatistics {
  const { direction, projection } = options;
  const last = positions.length / 3 - 1;
  const order = sortedBy(indexRange(last + 1), coordinateAlong(positions, direction));
  const ranked = (rank: number): Vec3 => vectorAt(positions, order[rank]);
  const median = scale(add(ranked(Math.floor(last / 2)), ranked(Math.ceil(last / 2))), 0.5);
  const anchor = projection === "Mean" ? meanPoint(positions) : median;
  const project = (point: Vec3): Vec3 =>
    projection === "Off"
      ? point
      : add(anchor, scale(direction, dot(subtract(point, anchor), direction)));
  return {
    minimum: project(ranked(0)),
    maximum: project(ranked(last)),
    median: project(median),
    quantile: project(ranked(Math.round(options.quantile * last))),
  };
}

/** How far each point lies beyond the first, along `direction`. */
function coordinateAlong(positions: Float64Array, [x, y, z]: Vec3): (index: number) => number {
  return (i) =>
    x * (positions[3 * i] - positions[0]) + y * (positions[3 * i + 1] - positions[1]) +
    z * (positions[3 * i + 2] - positions[2]);
}
