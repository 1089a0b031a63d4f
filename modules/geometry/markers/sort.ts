import { indexRange, sortedBy } from "../../math/order.ts";
import { distance, length, type Vec3, vectorAt } from "../../math/vector.ts";
import { type MarkerColumns, rowsAt } from "./columns.ts";
import { XMarkerList } from "./marker_list.ts";

type SortKey = (row: number) => number;

const component = (flat: Float64Array, axis: number): SortKey => (row) => flat[3 * row + axis];

/** For each mode its keys, from the one that counts least to the one that counts most. */
const SORT_KEYS = {
  "XYZCTU-Cell": ({ positions, ctu }) =>
    [positions, ctu].flatMap((flat) => [0, 1, 2].map((axis) => component(flat, axis))),
  "Distance to Point": (
    { positions },
    point,
  ) => [(row) => distance(vectorAt(positions, row), point)],
  "X": ({ positions }) => [component(positions, 0)],
  "Y": ({ positions }) => [component(positions, 1)],
  "Z": ({ positions }) => [component(positions, 2)],
  "Time Point": ({ ctu }) => [component(ctu, 1)],
  "Vector Length": ({ vectors }) => [(row) => length(vectorAt(vectors, row))],
  "Type": ({ types }) => [(row) => types[row]],
  "Id": ({ ids }) => [(row) => ids[row]],
} satisfies Record<string, (columns: MarkerColumns, point: Vec3) => SortKey[]>;

export type SortMode = keyof typeof SORT_KEYS;

export const SORT_MODES = Object.keys(SORT_KEYS) as SortMode[];

export interface SortOptions {
  mode: SortMode;
  /** The point of the mode `Distance to Point`. */
  point: Vec3;
  descending: boolean;
}

/** The same markers in another order. Those that tie keep their order, in both directions. */
export function sortMarkers(
  list: XMarkerList,
  { mode, point, descending }: SortOptions,
): XMarkerList {
  let order = indexRange(list.size());
  for (const key of SORT_KEYS[mode](list.columns, point)) {
    order = sortedBy(order, descending ? (row) => -key(row) : key);
  }
  return new XMarkerList(rowsAt(list.columns, order));
}
