/** Finds the layout of a table of points, as scanners, spreadsheets and people save it. @module */
import { describe } from "../../math/checks.ts";
import { FormatError } from "../io/format_error.ts";
import { TextScanner } from "../io/text_scanner.ts";
import { positionKeys, type Title, titlesOf } from "../markers/table/header.ts";
import { checkLimit } from "../mesh/mesh_file.ts";
import {
  type ColumnKind,
  COMMENT_START,
  countNumbers,
  isComment,
  numberIn,
  RowReader,
  TRAILING_COMMENT,
} from "./xyz_rows.ts";

export interface PointTable {
  /** `null` for a column of text. */
  readonly columns: readonly (Float64Array | null)[];
  readonly titles?: readonly Title[];
  /** The line of the header, or else of the first row. */
  readonly line?: number;
  /** All that stands above the first row. */
  readonly preamble: string;
}

interface Line {
  readonly start: number;
  readonly number?: number;
  readonly text: string;
}

interface Header {
  readonly titles: Title[];
  readonly kinds: ColumnKind[];
  readonly separator: string;
  readonly line?: number;
}

const MAX_PREAMBLE_LINES = 1000;

export function readPointTable(bytes: Uint8Array): PointTable {
  const scanner = new TextScanner(bytes), above: Line[] = [];
  let header: Header | undefined;
  for (; scanner.at < bytes.length && above.length < MAX_PREAMBLE_LINES; scanner.nextLine()) {
    const line = { start: scanner.at, number: scanner.location.line, text: scanner.rawLine() };
    if (line.text.trim() === "") continue;
    const units = header && withUnits(header, line.text);
    if (!units && isRow(line.text, header)) {
      const columns = header ? readBelowHeader(bytes, line, header) : readBare(bytes, line, above);
      const preamble = above.map(({ text }) => text).join("\n");
      return { columns, titles: header?.titles, line: header?.line ?? line.number, preamble };
    }
    above.push(line);
    header = units ?? headerOf(line) ?? header;
  }
  throw new FormatError(
    "There are no rows that start with x, y and z. Other columns need a header that names these",
    { line: above.at(-1)?.number },
  );
}

function headerOf({ text, number }: Line): Header | undefined {
  const names = text.replace(COMMENT_START, "").replaceAll(/(?<=\S) (?=[([])/g, "");
  for (const separator of [";", "\t", "|", ",", " "]) {
    const titles = titlesOf(cellsOf(names, separator)), keys = positionKeys(titles)?.keys;
    if (!keys) continue;
    const kinds = titles.map(({ key }) => keys.includes(key) ? "required" : "optional");
    return { titles, kinds, separator, line: number };
  }
}

/** The header with the units of a line below it, if that line has one for each axis. */
function withUnits(header: Header, text: string): Header | undefined {
  const cells = cellsOf(text.replace(COMMENT_START, ""), header.separator);
  const units = titlesOf(cells.map((cell) => `(${cell})`)).map(({ unit }) => unit);
  if (countNumbers(text) > 0 || header.kinds.some((kind, k) => kind === "required" && !units[k])) {
    return undefined;
  }
  return { ...header, titles: header.titles.map((title, k) => ({ ...title, unit: units[k] })) };
}

/** A comma parts the cells only where nothing else does; otherwise it is a decimal comma. */
function separatorOf(text: string): string {
  const hard = [";", "|"].find((mark) => text.includes(mark));
  const words = cellsOf(text, " ");
  if (hard) return hard;
  if (words.length >= 3 && words.slice(0, 3).every(isNumber)) return " ";
  return text.split(",").length > 2 ? "," : " ";
}

function cellsOf(text: string, separator: string): string[] {
  const cell = separator === " " ? /"((?:[^"]|"")*)"(?!\S)|(\S+)/g : new RegExp(
    ` *"((?:[^"]|"")*)" *(?:[${separator}]|$)|([^${separator}]*)(?:[${separator}]|$)`,
    "g",
  );
  const cells = Array.from(text.matchAll(cell), ([, quoted, bare]) => (quoted ?? bare).trim());
  return cells.slice(0, cells.findLastIndex(Boolean) + 1);
}

function isNumber(cell: string): boolean {
  return numberIn(cell) !== undefined;
}

function bareCells(line: string): { separator: string; cells: string[] } {
  const text = line.replace(TRAILING_COMMENT, ""), separator = separatorOf(text);
  return { separator, cells: cellsOf(text, separator) };
}

function isRow(text: string, header: Header | undefined): boolean {
  if (isComment(text, header?.kinds[0])) return false;
  // Below a header, only a count of points may come before the rows.
  if (header) {
    return countNumbers(text) >= 2 || cellsOf(text, header.separator).filter(Boolean).length >= 3;
  }
  const cells = bareCells(text).cells.filter(Boolean), numbers = cells.filter(isNumber).length;
  return numbers >= 2 && isNumber(cells[0]) && 2 * numbers >= cells.length;
}

function readBelowHeader(bytes: Uint8Array, first: Line, header: Header): PointTable["columns"] {
  const { kinds } = header;
  checkLimit(kinds.length, "columns", { line: header.line });
  // A header in a comment may be parted otherwise than the rows are.
  const fits = header.separator === " "
    ? bareCells(first.text).separator === " "
    : first.text.includes(header.separator);
  const separator = fits ? header.separator : bareCells(first.text).separator;
  return new RowReader(bytes.subarray(first.start), { separator, kinds, firstLine: first.number })
    .read();
}

function readBare(bytes: Uint8Array, first: Line, above: readonly Line[]): PointTable["columns"] {
  const { separator, cells } = bareCells(first.text), lead = cells.findIndex(Boolean);
  checkLimit(cells.length, "columns", { line: first.number });
  const kinds = Array.from(
    { length: Math.max(cells.length, lead + 3) },
    (_, k): ColumnKind =>
      k >= lead && (k < lead + 3 || isNumber(cells[k])) ? "required" : "ignored",
  );
  const columns = new RowReader(bytes.subarray(first.start), {
    separator,
    kinds,
    firstLine: first.number,
  }).read();

  checkTitle(above, { separator, width: cells.length, rows: columns[lead]!.length });
  return columns;
}

/** What was passed over as a title must not be a wrong count, a damaged row or another header. */
function checkTitle(
  above: readonly Line[],
  { separator, width, rows }: { separator: string; width: number; rows: number },
): void {
  const last = above.findLast(({ text }) => !isComment(text));
  const title = last ? cellsOf(last.text, separator) : [], location = { line: last?.number };
  if (title.length === 1 && /^\d+$/.test(title[0]) && Number(title[0]) !== rows) {
    throw new FormatError(`This line counts ${title[0]} points, but ${rows} follow`, location);
  }
  if (title.length !== width) return;
  if (2 * title.filter(isNumber).length >= width) {
    throw new FormatError(
      `${describe(last!.text)} is neither a title nor a row of numbers`,
      location,
    );
  }
  if (width > 3) {
    throw new FormatError("The header does not say which columns are x, y and z", location);
  }
}
