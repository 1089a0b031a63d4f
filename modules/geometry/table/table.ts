import { describe, isList } from "../../math/checks.ts";
import type { Unchecked } from "../../network/field_spec.ts";
import { checkOptions, unknownName } from "../../network/suggest.ts";
import {
  type Cell,
  compareCells,
  holdsNumbers,
  isMissing,
  type StoredCell,
  storedColumn,
  type StoredRow,
} from "./cells.ts";
import { type ColumnStatistics, columnStatistics, STATISTICS_COLUMNS } from "./statistics.ts";

/** What a table has besides its cells. */
export interface TableOptions {
  /** The columns to take, in order. They give a table without rows its header. */
  columns?: readonly string[];
  /** The unit of a column, such as `{ volume: "mm³" }`, for its header and for axis titles. */
  units?: Readonly<Record<string, string>>;
  /** Stands above the table where it is shown. */
  title?: string;
}

const MAX_CELLS = 50_000_000;

/** Rows with named columns. It never changes: its methods return new tables. */
export class Table<Row extends object = Unchecked> implements Iterable<Row> {
  /** Plain, frozen records, each with every column. */
  readonly rows: readonly Readonly<Row>[];
  /** The names of the columns, in order. */
  readonly columns: readonly string[];
  /** The units of those columns that have one. */
  readonly units: Readonly<Record<string, string>>;
  /** Empty if there is none. */
  readonly title: string;

  /**
   * Scripts use `Table.from`.
   * @internal
   */
  constructor(rows: readonly Row[], { columns = [], units = {}, title = "" }: TableOptions) {
    this.rows = Object.freeze(rows);
    this.columns = Object.freeze([...columns]);
    const present = columns.filter((name) => Object.hasOwn(units, name));
    this.units = Object.freeze(Object.fromEntries(present.map((name) => [name, units[name]])));
    this.title = title;
  }

  /**
   * Copies records into a table, with the columns in the order in which they first appear. A cell
   * is a number, string, boolean or list of numbers. One that is absent, `undefined` or `null`
   * reads as NaN in a column of numbers, and as `null` in any other.
   */
  static from<Given extends object>(
    rows: Iterable<Given>,
    options: TableOptions = {},
  ): Table<StoredRow<Given>> {
    const records = checkedRecords(rows), found = new Set<string>();
    for (const record of records) for (const name of Object.keys(record)) found.add(name);
    const source = rows instanceof Table ? rows : undefined;
    const names = source?.columns ?? (records.length > 0 ? [...found] : undefined);
    const valuesOf = (name: string): unknown[] =>
      records.map((record) => Object.hasOwn(record, name) ? record[name] : null);
    const header = checkedHeader(options, names);
    return build(records.length, valuesOf, {
      units: source?.units,
      title: source?.title,
      ...header,
    });
  }

  /** Copies lists of equal length into a table: `Table.fromColumns({ x, y })`. */
  static fromColumns<Given extends Record<string, ArrayLike<unknown>>>(
    columns: Given,
    options: TableOptions = {},
  ): Table<{ [Name in keyof Given]: StoredCell<Given[Name][number]> }> {
    if (!isRowRecord(columns)) {
      throw new TypeError(`Table.fromColumns needs a record of lists, got ${describe(columns)}`);
    }
    const names = Object.keys(columns), count = columns[names[0]]?.length ?? 0;
    for (const name of names) checkColumn(columns[name], name, count);
    return build(count, (name) => columns[name], checkedHeader(options, names));
  }

  /** How many rows there are. */
  size(): number {
    return this.rows.length;
  }

  /** A copy of the cells of one column. */
  column<Name extends keyof Row & string>(name: Name): Row[Name][] {
    return this.cells(name) as Row[Name][];
  }

  /** A copy of a column of numbers, with NaN for a missing cell. Any other column throws. */
  numbers(name: keyof Row & string): Float64Array {
    return Float64Array.from(this.cells(name), (cell, row) => {
      if (cell === null || typeof cell === "number") return cell ?? NaN;
      throw new TypeError(
        `The column ${describe(name)} must hold numbers, but row ${row} has ${describe(cell)}`,
      );
    });
  }

  /** The table with just these columns, in this order. */
  select<Name extends keyof Row & string>(...names: Name[]): Table<Pick<Row, Name>> {
    return Table.from(this, { columns: names }) as Table<Unchecked>;
  }

  /** The rows for which `keep` is true. */
  filter(keep: (row: Readonly<Row>, index: number) => unknown): Table<Row> {
    return new Table(this.rows.filter((row, index) => keep(row, index)), this);
  }

  /** The first `count` rows. */
  head(count = 5): Table<Row> {
    if (Number.isInteger(count) && count >= 0) return new Table(this.rows.slice(0, count), this);
    throw new RangeError(`head needs a whole number of rows, got ${describe(count)}`);
  }

  /** The rows in the order of one column. Missing cells come last, and ties keep their order. */
  sortBy(name: keyof Row & string, options: { descending?: boolean } = {}): Table<Row> {
    checkOptions(options, ["descending"], "sortBy");
    const cells = this.cells(name), sign = options.descending ? -1 : 1;
    const order = [...cells.keys()].sort((i, k) => {
      const [a, b] = [isMissing(cells[i]), isMissing(cells[k])];
      return a || b ? +a - +b : sign * compareCells(cells[i], cells[k]);
    });
    return new Table(order.map((index) => this.rows[index]), this);
  }

  /** The table with a column added or replaced: by a list, or by a function of each row. */
  withColumn<Name extends string, Value>(
    name: Name,
    values: ArrayLike<Value> | ((row: Readonly<Row>, index: number) => Value),
    unit?: string,
  ): Table<Omit<Row, Name> & Record<Name, StoredCell<Value>>> {
    const added = typeof values === "function" ? this.rows.map((row, i) => values(row, i)) : values;
    checkColumn(added, name, this.size());
    // A replaced column may hold anything, so its old unit goes.
    const units = Object.entries(this.units).filter(([other]) => other !== name);
    if (unit !== undefined) units.push([name, unit]);
    const columns = [...new Set([...this.columns, name])];
    const header = checkedHeader({ columns, units: Object.fromEntries(units), title: this.title });
    return build(this.size(), (other) => other === name ? added : this.cells(other), header);
  }

  /** A row of statistics for each column of numbers. */
  describe(): Table<ColumnStatistics> {
    const rows = this.columns.filter((name) => holdsNumbers(this.cells(name)))
      .map((name) => columnStatistics(name, this.numbers(name as keyof Row & string)));
    return Table.from(rows, { columns: STATISTICS_COLUMNS });
  }

  /** Yields the rows in order. */
  [Symbol.iterator](): IterableIterator<Row> {
    return this.rows.values();
  }

  /** The rows, for `JSON.stringify`. */
  toJSON(): readonly Readonly<Row>[] {
    return this.rows;
  }

  /**
   * `column`, for a name that is known only at run time.
   * @internal
   */
  cells(name: string): Cell[] {
    if (!this.columns.includes(name)) throw unknownName("column", name, this.columns);
    return this.rows.map((row) => (row as Record<string, Cell>)[name]);
  }

  /**
   * The name of a column with its unit.
   * @internal
   */
  heading(name: string): string {
    const unit = Object.hasOwn(this.units, name) && this.units[name];
    return unit ? `${name} (${unit})` : name;
  }
}

/** An instance of a class is no row: its cells would hide in getters and private members. */
export function isRowRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null &&
    [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

function checkedRecords(rows: Iterable<unknown>): Record<string, unknown>[] {
  if (typeof rows !== "object" || !rows?.[Symbol.iterator]) {
    const hint = isRowRecord(rows) ? ". For a record of lists, use Table.fromColumns" : "";
    throw new TypeError(`Table.from needs a list of records, got ${describe(rows)}${hint}`);
  }
  return Array.from(rows, (row, index) => {
    if (isRowRecord(row)) return row;
    throw new TypeError(
      `Row ${index} must be a plain record, such as { area: 2 }, got ${describe(row)}`,
    );
  });
}

function checkColumn(values: unknown, name: string, count: number): void {
  if (!isList(values)) {
    throw new TypeError(`The column ${describe(name)} must be a list, got ${describe(values)}`);
  }
  if (values.length !== count) {
    throw new RangeError(
      `The column ${describe(name)} has ${values.length} cells for ${count} rows`,
    );
  }
}

type Header = TableOptions & { columns: readonly string[] };

/** `available` are the columns that the data has, if it says so. */
function checkedHeader(options: TableOptions, available?: readonly string[]): Header {
  checkOptions(options, ["columns", "units", "title"], "table");
  const { columns = available ?? [], units = {}, title = "" } = options;
  const isText = (value: unknown): boolean => typeof value === "string";
  if (!Array.isArray(columns) || !columns.every(isText) || new Set(columns).size < columns.length) {
    throw new TypeError(`columns must be a list of different names, got ${describe(columns)}`);
  }
  if (!isRowRecord(units) || !Object.values(units).every(isText)) {
    throw new TypeError(`units must be a record of strings, such as { volume: "mm³" }`);
  }
  if (!isText(title)) throw new TypeError(`title must be a string, got ${describe(title)}`);
  const known = new Set(available ?? columns);
  // Without rows or named columns, there is nothing to hold the units against.
  for (const name of available || known.size > 0 ? [...columns, ...Object.keys(units)] : []) {
    if (!known.has(name)) throw unknownName("column", name, known);
  }
  return { ...options, columns };
}

function build(
  count: number,
  valuesOf: (name: string) => ArrayLike<unknown>,
  header: Header,
): Table<Unchecked> {
  const { columns } = header;
  if (count * columns.length > MAX_CELLS) {
    throw new RangeError(
      `A table holds ${MAX_CELLS} cells at most, got ${count} rows of ${columns.length} columns`,
    );
  }
  const cells = columns.map((name) => storedColumn(valuesOf(name), name));
  // Copies of one record share its shape, and keep a column named `__proto__` as their own.
  const blank = Object.fromEntries(columns.map((name): [string, Cell] => [name, null]));
  const rows = Array.from({ length: count }, (_, index) => {
    const row = { ...blank };
    for (let k = 0; k < columns.length; k++) row[columns[k]] = cells[k][index];
    return Object.freeze(row);
  });
  return new Table(rows, header);
}
