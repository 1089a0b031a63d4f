/** Reads the columns of a text table of points, as scanners, spreadsheets and people save it. */
import { describe } from "../../math/checks.ts";
import { Growing } from "../io/growing.ts";
import { FormatError, parseNumber } from "../io/mod.ts";
import { TextScanner } from "../io/text_scanner.ts";
import { positionKeys, type Title, titlesOf } from "../markers/table/header.ts";
import { checkLimit } from "../mesh/mesh_file.ts";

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

const MAX_PREAMBLE_LINES = 1000;
const COMMENT = /^[#/%]+\s*/;
const LF = 10, CR = 13, QUOTE = 34, COMMA = 44, POINT = 46;

export function readPointTable(bytes: Uint8Array): PointTable {
  const scanner = new TextScanner(bytes), above: Line[] = [];
  let titles: Title[] | undefined, headerLine: number | undefined;
  while (scanner.hasMore() && above.length < MAX_PREAMBLE_LINES) {
    const line = { start: scanner.at, number: scanner.location.line, text: scanner.restOfLine() };
    const separator = separatorOf(line.text), cells = cellsOf(line.text, separator);
    if (!COMMENT.test(line.text) && isRow(cells, titles !== undefined)) {
      const first = { ...line, separator, cells };
      return { ...readRows(bytes, first, { above, titles }), line: headerLine ?? line.number };
    }
    above.push(line);
    const header = line.text.replace(COMMENT, "");
    const candidate = titlesOf(cellsOf(header.replace(/ +(?=[([])/g, ""), separatorOf(header)));
    if (positionKeys(candidate)) [titles, headerLine] = [candidate, line.number];
  }
  throw new FormatError(
    "There are no rows that start with x, y and z. Other columns need a header that names these",
    { line: above.at(-1)?.number },
  );
}

function numberIn(cell: string): number | undefined {
  return parseNumber(cell.replace(/,(?=\d)/, "."));
}

/** A comma parts the cells only where nothing else does; otherwise it is a decimal comma. */
function separatorOf(text: string): string {
  const hard = [";", "\t", "|"].find((mark) => text.includes(mark));
  const words = text.split(/\s+/);
  if (hard) return hard === "\t" && words.some((word) => word.endsWith(",")) ? "," : hard;
  if (words.length >= 3 && words.every((word) => numberIn(word) !== undefined)) return " ";
  return text.split(",").length > 2 ? "," : " ";
}

/** The cells that are not empty, without their quotes. */
function cellsOf(text: string, separator: string): string[] {
  const cell = new RegExp(`\\s*"([^"]*)"|[^${separator}]+`, "g");
  const cells = Array.from(text.matchAll(cell), ([whole, quoted]) => (quoted ?? whole).trim());
  // Columns may be lined up with both tabs and spaces.
  return cells.flatMap((each) =>
    /^[\d\s.+eE-]+$/.test(each) && separator === "\t" ? each.split(/\s+/) : each
  ).filter(Boolean);
}

function isRow(cells: readonly string[], belowHeader: boolean): boolean {
  const numbers = cells.filter((cell) => numberIn(cell) !== undefined).length;
  if (belowHeader) return numbers >= 2;
  return cells.length >= 2 && numberIn(cells[0]) !== undefined && 2 * numbers > cells.length;
}

function readRows(
  bytes: Uint8Array,
  first: Line & { separator: string; cells: string[] },
  { above, titles }: { above: readonly Line[]; titles?: readonly Title[] },
): Omit<PointTable, "line"> {
  const { separator, cells } = first, location = { line: first.number };
  checkLimit(cells.length, "columns", location);
  if (cells.length < 3 || (titles && titles.length !== cells.length)) {
    const wanted = titles ? `the header has ${titles.length}` : "a point needs 3";
    throw new FormatError(`The row has ${cells.length} values, but ${wanted}`, location);
  }
  const rows = new RowReader(bytes.subarray(first.start), { separator, firstLine: first.number });
  const columns = rows.read(
    cells.map((cell, k) => k < 3 && !titles || numberIn(cell) !== undefined),
  );
  checkPreamble(above, first, { rows: columns.find(Boolean)!.length, hasHeader: !!titles });
  return { columns, titles, preamble: above.map(({ text }) => text).join("\n") };
}

/** What was passed over as a title must not be a damaged row, nor a count that is wrong. */
function checkPreamble(
  above: readonly Line[],
  first: { separator: string; cells: string[] },
  { rows, hasHeader }: { rows: number; hasHeader: boolean },
): void {
  const last = above.findLast(({ text }) => !COMMENT.test(text));
  if (!last || hasHeader) return;
  const cells = cellsOf(last.text, first.separator), location = { line: last.number };
  const numbers = cells.filter((cell) => numberIn(cell) !== undefined).length;
  if (/^\d+$/.test(last.text) && Number(last.text) !== rows) {
    throw new FormatError(`This line counts ${last.text} points, but ${rows} follow`, location);
  }
  if (cells.length === first.cells.length && 2 * numbers >= cells.length) {
    throw new FormatError(
      `${describe(last.text)} is neither a title nor a row of numbers`,
      location,
    );
  }
}

class RowReader {
  readonly #text: TextScanner;
  readonly #separator: number;
  #sawComma = false;
  #sawPoint = false;

  constructor(
    bytes: Uint8Array,
    { separator, firstLine }: { separator: string; firstLine?: number },
  ) {
    this.#text = new TextScanner(bytes, {
      separators: `${separator}"`,
      comments: "#%/",
      firstLine,
    });
    this.#separator = separator.charCodeAt(0);
  }

  read(isNumeric: readonly boolean[]): (Float64Array | null)[] {
    const text = this.#text;
    const columns = isNumeric.map((numeric) => numeric ? new Growing(Float64Array) : null);
    while (text.hasMore()) {
      for (let k = 0; k < columns.length; k++) {
        if (!text.hasMoreOnLine()) {
          text.fail(`The row has ${k} values, but the first has ${columns.length}`);
        }
        const column = columns[k];
        if (column) column.push(this.#number());
        else this.#skipText();
      }
      if (text.hasMoreOnLine()) {
        text.fail(`The row has more values than the ${columns.length} of the first`);
      }
    }
    return columns.map((column) => column?.finish() ?? null);
  }

  #number(): number {
    const text = this.#text, start = text.at, value = text.number();
    for (let at = start; at < text.at; at++) {
      this.#sawComma ||= text.bytes[at] === COMMA;
      this.#sawPoint ||= text.bytes[at] === POINT;
    }
    if (this.#sawComma && this.#sawPoint) {
      text.fail(
        "The numbers have both points and commas, so one groups thousands. Save them ungrouped",
      );
    }
    return value;
  }

  #skipText(): void {
    const text = this.#text, { bytes } = text;
    const end = bytes[text.at - 1] === QUOTE ? QUOTE : this.#separator;
    while (text.at < bytes.length && ![end, LF, CR].includes(bytes[text.at])) text.at++;
  }
}
