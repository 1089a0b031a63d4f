import { FormatError } from "../io/mod.ts";
import { positionKeys, titlesOf } from "./header.ts";
import { isNumeric } from "./numbers.ts";
import { COMMENT_MARK, type Row, rowsOf, type Separator, SEPARATORS } from "./rows.ts";

/** How many rows decide the separator, the header and the kinds of the columns. */
const SURVEYED_ROWS = 200;

/** What the first rows of a table look like. */
export interface Survey {
  separator: Separator;
  rows: Row[];
  /** The row that names x, y and z. */
  header?: Row;
  /** The rows that hold at least three numbers and are no comments. */
  numeric: Row[];
}

export function countNumbers(row: Row): number {
  return row.cells.filter((cell) => isNumeric(cell)).length;
}

/** Tries each separator, and keeps the one that explains the most. */
export function surveyTable(text: string): Survey {
  // Excel reads and some programs write such a first line.
  const stated = /^"?sep=([\t;,|])/i.exec(text)?.[1] as Separator | undefined;
  const surveys = (stated ? [stated] : SEPARATORS).map((separator) => surveyWith(text, separator));
  const merit = ({ header, numeric }: Survey): number =>
    numeric.length + (header ? (numeric.length > 0 ? SURVEYED_ROWS : 0.5) : 0);
  return surveys.reduce((best, next) => merit(next) > merit(best) ? next : best);
}

function surveyWith(text: string, separator: Separator): Survey {
  const rows = firstRows(text, separator, SURVEYED_ROWS);
  const numeric = rows.filter((row) => !row.marked && countNumbers(row) >= 3);
  const width = numeric[0]?.cells.length;
  const headers = rows.filter((row) => countNumbers(row) < 3)
    .flatMap((row) => asHeader(row, separator, width) ?? []);
  // A title may mention x, y and z too: the header is the last such row before the numbers.
  const firstData = numeric.find((row) => row.line > headers[0]?.line)?.line ?? Infinity;
  const header = headers.findLast((row) => row.line < firstData);
  const data = numeric.filter((row) => row.line >= firstData);
  return { separator, rows, numeric, header: header && withRowNames(header, data) };
}

function firstRows(text: string, separator: Separator, count: number): Row[] {
  const rows: Row[] = [];
  try {
    for (const row of rowsOf(text, separator)) if (rows.push(row) === count) break;
  } catch (error) {
    // With the wrong separator this means nothing; with the right one, reading meets it again.
    if (!(error instanceof FormatError)) throw error;
  }
  return rows;
}

/**
 * The row with a cell for each title, if it names x, y and z. A header in a comment, such as
 * NumPy's `# x y z` or Slicer's `# columns = id,x,y,z`, may be parted otherwise than the rows.
 */
function asHeader(row: Row, own: Separator, width?: number): Row | undefined {
  const text = row.marked && !/^#[\t;,|]/.test(row.text)
    ? row.text.replace(COMMENT_MARK, "").trimStart().replace(/^(?:columns\s*=|[\w ]+[:=] )/i, "")
    : row.text.replace(/^("?)#\s*columns\s*=/i, "$1");
  for (const separator of row.marked ? [own, ...SEPARATORS] : [own]) {
    // Between spaces, a unit in brackets belongs to the title before it.
    const line = separator === " " ? text.replace(/(?<=\S) (?=[([])/g, "") : text;
    const [{ cells } = { cells: [] }] = firstRows(line, separator, 1);
    const fits = separator === own || cells.length === width;
    if (fits && positionKeys(titlesOf(cells))) return { ...row, cells };
  }
}

/** R's `write.table` starts each row with its name, and gives that column no title. */
function withRowNames(header: Row, data: readonly Row[]): Row {
  if (data.length === 0 || data.some((row) => row.width !== header.width + 1)) return header;
  const titles = titlesOf(header.cells);
  const startsWithAxis = positionKeys(titles)!.keys.includes(titles[0].key);
  const quotesOnlyText = (row: Row): boolean =>
    row.text[0] === '"' && /\d/.test(row.text.replace(/"[^"]*"/g, ""));
  const named = startsWithAxis
    ? data.every((row) => quotesOnlyText(row) || !isNumeric(row.cells[0]))
    : header.text[0] === '"' && data.every(quotesOnlyText) &&
      data.some((row) => row.cells.length === row.width);
  return named ? { ...header, cells: ["", ...header.cells] } : header;
}
