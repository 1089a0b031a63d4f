import { describe } from "../../math/checks.ts";
import { Growing } from "../io/growing.ts";
import { parseNumber } from "../io/numbers.ts";
import { TextScanner } from "../io/text_scanner.ts";

/** A cell must hold a number, may hold one, or is passed over. */
export type ColumnKind = "required" | "optional" | "ignored";

export interface RowLayout {
  /** A space stands for any run of blanks. */
  readonly separator: string;
  readonly kinds: readonly ColumnKind[];
  readonly firstLine?: number;
}

export const COMMENT_START = /^\s*[#%/]+ */;
const SPREADSHEET_ERROR = /^\s*#[A-Z][A-Z/0]+[!?]?[\s;|,]/;
const COMMENT_BYTES = [..."#%/"].map((mark) => mark.charCodeAt(0));
export const TRAILING_COMMENT = /\s(#|\/\/|%).*/;
const TAB = 9, LF = 10, CR = 13, SPACE = 32, QUOTE = 34, COMMA = 44, POINT = 46;

export function numberIn(cell: string): number | undefined {
  return parseNumber(cell.replace(/,(?=\d)/, "."));
}

export function countNumbers(line: string): number {
  return line.split(/[\s;|,"]+/).filter((cell) => numberIn(cell) !== undefined).length;
}

/** A row may begin like a comment too: with `#N/A`, or with a name such as `#1`. */
export function isComment(line: string, firstColumn?: ColumnKind): boolean {
  if (!COMMENT_START.test(line)) return false;
  return countNumbers(line) < 2 || !(firstColumn === "optional" || SPREADSHEET_ERROR.test(line));
}

/** Reads rows of cells into columns of numbers, without making a string for each. */
export class RowReader {
  readonly #text: TextScanner;
  readonly #separator: number;
  readonly #kinds: readonly ColumnKind[];
  readonly #columns: (Growing<Float64Array> | null)[];
  #sawComma = false;
  #sawPoint = false;

  constructor(bytes: Uint8Array, { separator, kinds, firstLine }: RowLayout) {
    this.#text = new TextScanner(bytes, { separators: `${separator}"`, firstLine });
    this.#separator = separator.charCodeAt(0);
    this.#kinds = kinds;
    this.#columns = kinds.map((kind) => kind === "ignored" ? null : new Growing(Float64Array));
  }

  /** `null` stands for a column that is ignored or holds text. */
  read(): (Float64Array | null)[] {
    const text = this.#text, count = this.#kinds.length;
    while (text.hasMore()) {
      const marked = this.#atCommentMark();
      while (text.at > 0 && !this.#endsLine(text.at - 1)) text.at--;
      const start = text.at;
      if (marked && isComment(text.rawLine(), this.#kinds[0])) continue;
      text.at = start;
      for (let column = 0; column < count; column++) this.#readCell(column);
      if (text.hasMoreOnLine() && !this.#atCommentMark()) {
        text.fail(`The row has more than ${count} values`);
      }
      text.skipLine();
    }
    return this.#columns.map((column) => column?.finish() ?? null);
  }

  #atCommentMark(): boolean {
    return COMMENT_BYTES.includes(this.#text.bytes[this.#text.at]);
  }

  #readCell(column: number): void {
    const text = this.#text, { bytes } = text;
    this.#skipBlanks();
    const quoted = bytes[text.at] === QUOTE;
    if (quoted) text.at++;
    this.#skipBlanks();
    const start = text.at, end = this.#endOfCell(quoted);
    const values = this.#columns[column], required = this.#kinds[column] === "required";
    if (required && end === start) text.fail(`Column ${column + 1} is empty`);
    if (values) {
      const value = end === start ? NaN : this.#numberUpTo(end);
      if (value !== undefined) values.push(value);
      else if (required) text.fail(`Expected a number, got ${describe(this.#cell(start, end))}`);
      else this.#columns[column] = null;
    }
    text.at = end;
    if (bytes[text.at] === QUOTE) text.at++;
    this.#skipBlanks();
    if (bytes[text.at] === this.#separator) text.at++;
  }

  #numberUpTo(end: number): number | undefined {
    const text = this.#text, start = text.at;
    let value = text.shortDecimal();
    if (value === undefined || text.at < end) {
      const cell = this.#cell(start, end);
      if (this.#separator === COMMA && /^-?[1-9]\d{0,2},\d{3}$/.test(cell)) {
        text.fail(`The comma in ${describe(cell)} may group thousands. Save with decimal points`);
      }
      value = numberIn(cell);
    }
    if (value !== undefined) this.#checkMarks(start, end);
    return value;
  }

  #cell(start: number, end: number): string {
    return this.#text.textOf(start, end).replace(TRAILING_COMMENT, "").trim();
  }

  #endOfCell(quoted: boolean): number {
    const { bytes } = this.#text, closer = quoted ? QUOTE : this.#separator;
    let at = this.#text.at;
    for (; quoted || !this.#endsLine(at); at++) {
      if (at >= bytes.length) this.#text.fail("A quote is never closed");
      if (quoted && bytes[at] === QUOTE && bytes[at + 1] === QUOTE) at++;
      else if (bytes[at] === closer || (closer === SPACE && bytes[at] === TAB)) break;
    }
    return at;
  }

  #endsLine(at: number): boolean {
    const { bytes } = this.#text;
    return at >= bytes.length || bytes[at] === LF || bytes[at] === CR;
  }

  #skipBlanks(): void {
    const text = this.#text, { bytes } = text;
    while (bytes[text.at] === SPACE || (bytes[text.at] === TAB && this.#separator !== TAB)) {
      text.at++;
    }
  }

  #checkMarks(start: number, end: number): void {
    const { bytes } = this.#text;
    for (let at = start; at < end; at++) {
      this.#sawComma ||= bytes[at] === COMMA;
      this.#sawPoint ||= bytes[at] === POINT;
    }
    if (!this.#sawComma || !this.#sawPoint) return;
    this.#text.fail(
      "The numbers have both points and commas, so one groups thousands. Save them ungrouped",
    );
  }
}
