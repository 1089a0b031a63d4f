import { pickRows } from "../../math/rows.ts";
import { vectorsAt } from "../../math/vector.ts";
import type { CheckedMarker } from "./marker.ts";

/** The most markers that a module makes or a file may hold. Each takes 80 bytes. */
export const MAX_MARKERS = 50_000_000;

/** The markers of a list, one array for each attribute. */
export interface MarkerColumns {
  /** x, y, z of each marker. */
  readonly positions: Float64Array;
  /** c, t, u of each marker. */
  readonly ctu: Float64Array;
  /** The vector of each marker. */
  readonly vectors: Float64Array;
  /** The type of each marker. */
  readonly types: Int32Array;
  /** The id of each marker. */
  readonly ids: Int32Array;
  /** The name of each marker. May be shorter than the list: the rest have none. */
  readonly names: readonly string[];
}

/** Columns that may be longer than their list. The names are never shared. */
export type MarkerStore = MarkerColumns & { names: string[] };

/** Fills in zeros for missing columns, and ids from 1. */
export function completeColumns(columns: Partial<MarkerColumns>): MarkerStore {
  const { positions = new Float64Array() } = columns;
  const size = positions.length / 3;
  return {
    positions,
    ctu: columns.ctu ?? new Float64Array(3 * size),
    vectors: columns.vectors ?? new Float64Array(3 * size),
    types: columns.types ?? new Int32Array(size),
    ids: columns.ids ?? new Int32Array(size).map((_, i) => i + 1),
    names: columns.names?.slice() ?? [],
  };
}

export function nextFreeId(ids: Int32Array): number {
  let largest = 0;
  for (let i = 0; i < ids.length; i++) if (ids[i] > largest) largest = ids[i];
  return largest + 1;
}

/** Views of the first `size` rows. */
export function firstRows(store: MarkerStore, size: number): MarkerColumns {
  return {
    positions: store.positions.subarray(0, 3 * size),
    ctu: store.ctu.subarray(0, 3 * size),
    vectors: store.vectors.subarray(0, 3 * size),
    types: store.types.subarray(0, size),
    ids: store.ids.subarray(0, size),
    names: store.names.slice(),
  };
}

/** Copies of the rows at the given indices. */
export function rowsAt(columns: MarkerColumns, indices: Uint32Array): MarkerColumns {
  const { names } = columns;
  return {
    positions: vectorsAt(columns.positions, indices),
    ctu: vectorsAt(columns.ctu, indices),
    vectors: vectorsAt(columns.vectors, indices),
    types: pickRows(columns.types, 1, indices),
    ids: pickRows(columns.ids, 1, indices),
    names: names.length === 0 ? [] : Array.from(indices, (i) => names[i] ?? ""),
  };
}

/** New arrays with room for `capacity` rows, which is no less than before. */
export function resized(store: MarkerStore, capacity: number): MarkerStore {
  return {
    positions: filled(new Float64Array(3 * capacity), store.positions),
    ctu: filled(new Float64Array(3 * capacity), store.ctu),
    vectors: filled(new Float64Array(3 * capacity), store.vectors),
    types: filled(new Int32Array(capacity), store.types),
    ids: filled(new Int32Array(capacity), store.ids),
    names: store.names,
  };
}

function filled<T extends Float64Array | Int32Array>(target: T, source: T): T {
  target.set(source);
  return target;
}

export function writeRow(store: MarkerStore, row: number, marker: CheckedMarker, id: number): void {
  const { pos, vec, type, name } = marker;
  for (let axis = 0; axis < 3; axis++) {
    store.positions[3 * row + axis] = pos[axis];
    change(store.ctu, 3 * row + axis, pos[3 + axis]);
    change(store.vectors, 3 * row + axis, vec[axis]);
  }
  change(store.types, row, type);
  store.ids[row] = id;
  if (name === "" && row >= store.names.length) return;
  while (store.names.length < row) store.names.push("");
  store.names[row] = name;
}

/** A column that is never written to takes no memory, and most hold only zeros. */
function change(column: Float64Array | Int32Array, at: number, value: number): void {
  if (!Object.is(column[at], value)) column[at] = value;
}
