import { FormatError, LIMITS } from "../io/mod.ts";

/** A space stands for any run of spaces and tabs. */
export type Separator = "\t" | ";" | "," | "|" | " ";

/** In the order of preference where several fit a file equally well. */
export const SEPARATORS: readonly Separator[] = ["\t", ";", ",", "|", " "];

export const COMMENT_MARK = /^ *(?:#|%|\/\/)[#%/]*/;
/** Such as #DIV/0!, #NAME?, #N/A and the #### of a narrow column, in any language. */
const SPREADSHEET_ERROR = /^#(?:(?:[\p{Lu}/¡¿\d]+[!?]|N\/?[AVD])[\s;,|]|#{2,}[\t;,|])/u;
const TRAILING_COMMENT = /(?<=\d)[ \t]+(?:[#%] |\/\/).*/;

export interface Row {
  /** Without the empty ones at the end, so never empty itself. */
  cells: string[];
  /** The number of cells with the empty ones at the end. */
  width: number;
  line: number;
  /** The row as it stands in the file. */
  text: string;
  /** Where the row starts in the text. */
  start: number;
  /** Whether it starts as a comment does. A name can do so too. */
  marked: boolean;
}

/**
 * The rows that hold anything. Quoted cells are taken as they are and others are trimmed, a
 * difference that CSV libraries do not report.
 */
export function* rowsOf(whole: string, separator: Separator, firstLine = 1): Generator<Row> {
  const pattern = cellPattern(separator);
  for (let start = 0, line = firstLine; start < whole.length;) {
    const end = whole.indexOf("\n", start);
    const text = whole.slice(start, end < 0 ? undefined : end);
    const marked = COMMENT_MARK.test(text) && !SPREADSHEET_ERROR.test(text);
    const row: Row = { cells: [], width: 0, line, text, start, marked };
    if (text.includes('"')) {
      // A stray quotation mark in a comment must not swallow the lines below it.
      readQuotedRow(row, marked ? { source: text, at: 0 } : { source: whole, at: start }, pattern);
      line += row.text.split("\n").length - 1;
    } else row.cells = plainCells(text, separator, marked);
    row.width = row.cells.length;
    if (row.width > LIMITS.columns) {
      throw new FormatError(`A row has more cells than the limit of ${LIMITS.columns}`, { line });
    }
    while (row.cells.at(-1) === "") row.cells.pop();
    if (separator === " ") row.width = row.cells.length + Number(text.endsWith('""'));
    if (row.cells.length > 0) yield row;
    start += row.text.length + 1;
    line++;
  }
}

function plainCells(text: string, separator: Separator, marked: boolean): string[] {
  const most = LIMITS.columns + 1;
  if (separator !== " ") return text.split(separator, most).map((cell) => cell.trim());
  // Splitting at one character is several times quicker, and will do for most files.
  if (!/ {2}|[\t#%/]/.test(text)) return text.trim().split(" ", most);
  return (marked ? text : text.replace(TRAILING_COMMENT, "")).trim().split(/[ \t]+/, most);
}

/** Fills in the cells and the text of a row, which may run over several lines. */
function readQuotedRow(
  row: Row,
  { source, at }: { source: string; at: number },
  pattern: RegExp,
): void {
  pattern.lastIndex = at;
  for (let ended = false; !ended && row.cells.length <= LIMITS.columns;) {
    const [, quoted, plain, end] = pattern.exec(source)!;
    if (!row.marked && plain?.[0] === '"' && !plain.includes('"', 1)) {
      throw new FormatError("A quotation mark is never closed", { line: row.line });
    }
    row.cells.push(quoted?.replaceAll('""', '"') ?? plain.trim());
    ended = end === "\n" || end === "";
    if (ended) row.text = source.slice(at, pattern.lastIndex - end.length);
  }
}

function cellPattern(separator: Separator): RegExp {
  const padding = separator === "\t" ? " *" : "[ \\t]*";
  const stops = separator === " " ? " \\t" : separator;
  const end = `[${stops}\\n]|$`;
  const after = separator === " " ? "" : padding;
  return new RegExp(`${padding}(?:"([^"]*(?:""[^"]*)*)"${after}|([^${stops}\\n]*))(${end})`, "y");
}
