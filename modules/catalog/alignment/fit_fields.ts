/** What the modules that fit a shape to points share. @module */
import { dataOf, type Shape } from "../../analysis/alignment/samples.ts";
import { Table } from "../../geometry/table/table.ts";
import { type Fit, rootMeanSquare } from "../../math/fits/shapes.ts";
import type { Results } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";

export const FIT_INPUT = {
  inPoints: field.object<Shape>(undefined, {
    doc: "An XMarkerList, a PointCloud, or the nodes of a WEM.",
  }),
};

export const FIT_OUTPUTS = {
  rms: field.double(NaN, { doc: "The root of the mean squared distance of the points, in mm." }),
  maxDistance: field.double(NaN, { doc: "The distance of the farthest." }),
  outTable: field.object<Table<{ distance: number }>>(Table, {
    doc: "The `distance` of each point.",
  }),
};

export function pointsOf(shape: Shape): Float64Array {
  return dataOf(shape, "inPoints").positions;
}

/** The fit's own members, with what its distances come to. */
export function fitResults<Found extends Fit>(
  { distances, ...found }: Found,
): Omit<Found, "distances"> & Results<typeof FIT_OUTPUTS> {
  return {
    ...found,
    rms: rootMeanSquare(distances),
    maxDistance: distances.reduce((most, distance) => Math.max(most, Math.abs(distance)), 0),
    outTable: Table.fromColumns({ distance: distances }, { units: { distance: "mm" } }),
  };
}
