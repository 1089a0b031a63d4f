import { indexRange } from "../../math/order.ts";
import { length, vectorAt } from "../../math/vector.ts";
import { rowsAt } from "./columns.ts";
import { XMarkerList } from "./marker_list.ts";

type Range = [min: number, max: number];

/** A marker matches if it meets all that is given. Ranges include their ends. */
export interface MarkerCriteria {
  types?: ReadonlySet<number>;
  name?: string;
  /** For x, y, z, c, t and u. */
  position?: (Range | undefined)[];
  vectorLength?: Range;
}

/** The first `most` markers that match, or with `exclude` that do not. */
export function filterMarkers(
  list: XMarkerList,
  { types, name, position = [], vectorLength }: MarkerCriteria,
  { exclude = false, most = Infinity } = {},
): XMarkerList {
  const { columns } = list;
  const within = (value: number, range?: Range): boolean =>
    !range || (value >= range[0] && value <= range[1]);
  const matches = (i: number): boolean =>
    (!types || types.has(columns.types[i])) &&
    (name === undefined || name === (columns.names[i] ?? "")) &&
    position.every((range, axis) =>
      within((axis < 3 ? columns.positions : columns.ctu)[3 * i + axis % 3], range)
    ) &&
    (!vectorLength || within(length(vectorAt(columns.vectors, i)), vectorLength));
  const kept = indexRange(list.size()).filter((i) => matches(i) !== exclude);
  return new XMarkerList(rowsAt(columns, kept.subarray(0, Math.min(most, kept.length))));
}
