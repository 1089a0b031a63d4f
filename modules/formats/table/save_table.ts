import { describe } from "../../math/checks.ts";
import type { Cell } from "../../geometry/table/cells.ts";
import type { Table } from "../../geometry/table/table.ts";
import { checkOptions } from "../../network/suggest.ts";
import { textCell } from "../io/csv_cell.ts";
import { extensionOf, type FilePath, FormatError, toPath } from "../io/mod.ts";
import { writeTextPieces } from "../io/write_pieces.ts";

/** A column of a file. It may end before the others do. */
export interface SavedColumn {
  title: string;
  values: ArrayLike<Cell | undefined>;
}

const AXES = ["x", "y", "z"];
/** As many as a spreadsheet opens. */
const MAX_PARTS = 16_384;

/** Writes a table as CSV or TSV. A column of lists becomes a column for each of their members. */
export function saveTable(table: Table, path: FilePath, options: object = {}): void {
  checkOptions(options, [], "save");
  const file = toPath(path);
  const columns = table.columns.flatMap((name) => savedColumns(name, table.cells(name), file));
  const titles = new Set<string>();
  for (const { title } of columns) {
    if (titles.has(title)) {
      throw new FormatError(`Two columns would be named ${describe(title)}: rename one`, { file });
    }
    titles.add(title);
  }
  writeColumns(columns, file, "Tables");
}

function savedColumns(name: string, cells: Cell[], file: string): SavedColumn[] {
  const width = cells.reduce<number>(
    (most, c) => Math.max(most, Array.isArray(c) ? c.length : 0),
    0,
  );
  if (width === 0 || !cells.every((cell) => typeof cell === "object")) {
    return [{ title: name, values: cells }];
  }
  if (width > MAX_PARTS) {
    throw new FormatError(`The lists in ${describe(name)} exceed ${MAX_PARTS} columns`, { file });
  }
  return Array.from({ length: width }, (_, k) => ({
    title: `${name}_${width === 2 || width === 3 ? AXES[k] : k}`,
    values: cells.map((cell) => cell?.[k]),
  }));
}

/** Numbers keep all their digits, and missing cells are empty. `what` is the subject of an error. */
export function writeColumns(columns: readonly SavedColumn[], file: string, what: string): void {
  const extension = extensionOf(file);
  if (extension !== ".csv" && extension !== ".tsv") {
    throw new FormatError(`${what} are saved as .csv or .tsv, or plotted in .svg or .png`, {
      file,
    });
  }
  writeTextPieces(file, lines(columns, extension === ".csv" ? "," : "\t"), {
    forSpreadsheets: true,
  });
}

function* lines(columns: readonly SavedColumn[], separator: string): Generator<string> {
  // Readers skip a blank line, and would lose the row.
  const line = (cells: string[]): string =>
    `${cells.length === 1 ? cells[0] || '""' : cells.join(separator)}\n`;
  yield line(columns.map(({ title }) => textCell(title)));
  const rows = columns.reduce((most, { values }) => Math.max(most, values.length), 0);
  for (let row = 0; row < rows; row++) {
    yield line(columns.map(({ values }) => written(values[row])));
  }
}

function written(cell: Cell | undefined): string {
  if (cell === undefined || cell === null || Number.isNaN(cell)) return "";
  if (typeof cell === "object") return textCell(cell.join(" "));
  return typeof cell === "string" ? textCell(cell) : String(cell);
}
