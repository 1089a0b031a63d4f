/** The named numbers of nodes and cells in a file. @module */
import { PrimitiveValueList } from "../../geometry/wem/value_list.ts";

/** One number for each node or cell. */
export interface Column {
  readonly name: string;
  readonly values: Float64Array;
}

/** A patch knows its lists by name alone, so a name that is taken gets a suffix. */
export function toValueLists(
  nodeColumns: readonly Column[],
  faceColumns: readonly Column[] = [],
): PrimitiveValueList[] {
  const uses = new Map<string, number>();
  return [...nodeColumns, ...faceColumns].map(({ name, values }, i) => {
    let unique = name;
    while (uses.has(unique)) {
      uses.set(name, uses.get(name)! + 1);
      unique = `${name} (${uses.get(name)})`;
    }
    uses.set(unique, 1);
    return new PrimitiveValueList(unique, values, i < nodeColumns.length ? "node" : "face");
  });
}

/** Weaves columns into rows. */
export function interleave(columns: readonly ArrayLike<number>[]): Float64Array {
  const width = columns.length, rows = new Float64Array(width * columns[0].length);
  columns.forEach((column, k) => {
    for (let i = 0; i < column.length; i++) rows[width * i + k] = column[i];
  });
  return rows;
}

/** Column `k` of flat rows. */
export function columnOf(rows: ArrayLike<number>, width: number, k: number): Float64Array {
  const column = new Float64Array(rows.length / width);
  for (let i = 0; i < column.length; i++) column[i] = rows[width * i + k];
  return column;
}

/** Undoes the `%20` by which PLY and legacy VTK names hold spaces and other characters. */
export function unescapeName(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
