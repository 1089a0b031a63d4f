import { FormatError } from "../../io/mod.ts";
import { positionKeys, titlesOf } from "./header.ts";
import { isNumeric } from "./numbers.ts";
import { type Row, rowsOf, type Separator, SEPARATORS } from "./rows.ts";

/** How many rows decide the separator, the header and the kinds of the columns. */
export const SURVEYED_ROWS = 200;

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
  const rows: Row[] = [];
  try {
    for (const row of rowsOf(text, separator)) if (rows.push(row) === SURVEYED_ROWS) break;
  } catch (error) {
    // With the wrong separator this means nothing; with the right one, reading meets it again.
    if (!(error instanceof FormatError)) throw error;
  }
  const numeric = rows.filter((row) => text[row.start] !== "#" && countNumbers(row) >= 3);
  const headers = rows.map((row) => withoutCommentSign(row, separator))
    .filter((row) => countNumbers(row) < 3 && positionKeys(titlesOf(row.cells)));
  // A title may mention x, y and z too: the header is the last such row before the numbers.
  const firstData = numeric.find((row) => row.line > headers[0]?.line)?.line ?? Infinity;
  return { separator, rows, numeric, header: headers.findLast((row) => row.line < firstData) };
}

/** NumPy writes its header as `# x y z`, and Slicer as `# columns = id,x,y,z`. */
function withoutCommentSign(row: Row, separator: Separator): Row {
  const cells = separator === " " && row.cells[0] === "#" ? row.cells.slice(1) : row.cells;
  return { ...row, cells: cells.map((cell) => cell.replace(/^#\s*columns\s*=\s*/i, "")) };
}
