/** What the modules that take two lists of landmarks share. @module */
import { PAIRINGS, pairMarkers } from "../../analysis/alignment/pairing.ts";
import type { Residual } from "../../analysis/alignment/landmarks.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { Table } from "../../geometry/table/table.ts";
import type { Arguments } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";

export const LANDMARK_INPUTS = {
  inMoving: field.object(XMarkerList, { doc: "The landmarks that move." }),
  inFixed: field.object(XMarkerList, { doc: "Where they should end up." }),
};

export const PAIR_BY = field.enum(PAIRINGS, "Automatic", {
  doc: "`Automatic` pairs by name if both lists have names, and else by index.",
});

export const RESIDUAL_OUTPUTS = {
  rms: field.double(NaN, { doc: "The root of the mean squared distance of the pairs, in mm." }),
  numPairs: field.integer(0, { doc: "How many pairs were used." }),
  outTable: field.object<Table<Residual>>(Table, {
    doc: "For each pair its `name`, and the `distance`, `dx`, `dy` and `dz` from fixed to moved.",
  }),
};

/** The two lists with just their pairs. Warns of the markers that are left out. */
export function pairedLists(
  values: Arguments<typeof LANDMARK_INPUTS & { pairBy: typeof PAIR_BY }>,
  module: { logWarning(text: string): void },
): XMarkerList[] {
  const { inMoving, inFixed, pairBy } = values;
  const { lists, leftOut } = pairMarkers([inMoving, inFixed], ["inMoving", "inFixed"], pairBy);
  if (leftOut) module.logWarning(leftOut);
  return lists;
}
