/** What the cells of a table may hold, and how they are stored. @module */
import { describe, isList, numberList } from "../../math/checks.ts";

/** A missing cell is NaN in a column of numbers, so that it never adds up as 0, and else `null`. */
export type Cell = number | string | boolean | null | readonly number[];

/** The type of the rows that a table makes of records of type `Given`. */
export type StoredRow<Given> = { [Name in keyof Given]-?: StoredCell<Given[Name]> };

/** The type of the cell that a table makes of a value of type `Given`. */
export type StoredCell<Given> = 0 extends 1 & Given ? Given
  : [NonNullable<Given>] extends [never] ? null
  : [NonNullable<Given>] extends [number | bigint] ? number
  : Given extends undefined ? null
  : Given extends ArrayBufferView ? number[]
  : Given;

/** Checked copies of the values of one column. */
export function storedColumn(values: ArrayLike<unknown>, name: string): Cell[] {
  const cells = Array.from(values, (value, row) => storedCell(value, name, row));
  return holdsNumbers(cells) ? cells.map((cell) => cell ?? NaN) : cells;
}

function storedCell(value: unknown, name: string, row: number): Cell {
  if (value === undefined || value === null) return null;
  if (typeof value === "number" || typeof value === "string" || typeof value === "boolean") {
    return value;
  }
  if (typeof value === "bigint" && Number.isSafeInteger(Number(value))) return Number(value);
  const place = `The cell ${describe(name)} of row ${row}`;
  if (isList(value)) return Object.freeze([...numberList(value as ArrayLike<number>, place)]);
  throw new TypeError(
    `${place} must be a number, string, boolean, null or list of numbers, got ${describe(value)}`,
  );
}

export function isMissing(cell: Cell): boolean {
  return cell === null || Number.isNaN(cell);
}

/** Whether there is a number, and nothing else but missing cells. */
export function holdsNumbers(cells: readonly Cell[]): boolean {
  return cells.some((cell) => typeof cell === "number") &&
    cells.every((cell) => cell === null || typeof cell === "number");
}

/** Rising order, the same in every locale. Cells of different kinds are grouped by kind. */
export function compareCells(a: Cell, b: Cell): number {
  if (typeof a !== typeof b) return typeof a < typeof b ? -1 : 1;
  if (!isList(a) || !isList(b)) return a! < b! ? -1 : a! > b! ? 1 : 0;
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compareCells(a[i], b[i]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}
