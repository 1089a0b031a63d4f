import { describe } from "../../math/checks.ts";
import { FormatError, type Space } from "../io/mod.ts";
import { lengthUnit, UNIT_NAMES } from "../io/units.ts";
import { positionKeys, type Title, titled, titlesOf, vectorKeys } from "./header.ts";
import { isNumeric } from "./numbers.ts";
import { COMMENT_MARK, type Row } from "./rows.ts";
import { countNumbers, type Survey } from "./survey.ts";

/** Where a table of points has its coordinates, and where its rows begin. */
export interface Layout {
  titles: Title[];
  position: Title[];
  /** Three columns or none. */
  vector: Title[];
  /** The space that the titles declare. */
  space?: Space;
  /** The line of the header, if the titles come from one. */
  line?: number;
  /** Rows up to this line are title and header. */
  headerLine: number;
  /** The first rows of points. */
  sample: Row[];
}

/** The columns come from `columns` if given, else from the header, else from the values. */
export function layoutOf(survey: Survey, columns?: readonly string[]): Layout {
  const { header } = survey;
  const titles = titlesOf(columns ?? header?.cells ?? guessedHeader(survey));
  const line = columns ? undefined : header?.line;
  const axes = positionKeys(titles);
  if (!axes) throw new FormatError(`The columns must include x, y and z, got ${describe(columns)}`);
  const find = (key: string): Title => titled(titles, [key], line)!;
  const position = axes.keys.map(find), vector = vectorKeys(titles, line).map(find);
  const headerLine = header
    ? endOfHeader(survey, header, position)
    : endOfTitle(survey, position, columns !== undefined);
  // A vector with no unit of its own is in that of the position. A direction has none.
  const inherited = vector[0]?.key[0] === "v" ? position[0] : undefined;
  return {
    titles,
    line,
    headerLine,
    position: checkedUnits(position, line),
    vector: checkedUnits(vector, line, inherited),
    space: axes.space ?? position.find((title) => title.space)?.space,
    sample: survey.numeric.filter((row) => row.line > headerLine),
  };
}

export function holdsNumbers({ sample }: Layout, { column }: Title): boolean {
  return sample.some((row) => isNumeric(row.cells[column]));
}

/** For a row that starts as a comment does, which a name such as #1 may do too. */
export function isComment(row: Row, position: readonly Title[]): boolean {
  const { cells, line, marked } = row;
  if (!marked || position.some(({ column }) => column === 0)) return marked;
  if (numbersAt(position, row) < 2 || /^$|=/.test(cells[0].replace(COMMENT_MARK, ""))) return true;
  if (/^#\d+(?: |$)/.test(cells[0])) return false;
  const advice = "put it in quotes if it is a name, or delete the row if it is a comment";
  throw new FormatError(`${describe(cells[0])} is ambiguous: ${advice}`, { line });
}

/** The error for a table without a header, whose values do not tell its columns apart. */
export function unnamedColumns(reason: string, { numeric }: Survey): FormatError {
  return new FormatError(
    `The table is ambiguous: ${reason}, and no header names x, y and z. Add a header, or name ` +
      'the columns with an option such as columns: ["id", "x", "y", "z"]',
    { line: numeric[0].line },
  );
}

/** For each column of a table without a header, whether it holds numbers. */
export function numberColumns({ numeric }: Survey): boolean[] {
  return Array.from(
    { length: Math.max(0, ...numeric.map((row) => row.cells.length)) },
    (_, column) =>
      2 * numeric.filter((row) => isNumeric(row.cells[column])).length >= numeric.length,
  );
}

/** The first three columns of numbers are x, y and z. */
function guessedHeader(survey: Survey): string[] {
  if (survey.numeric.length === 0) {
    throw new FormatError(
      "This is no table of points: it has no header with x, y and z, and no row of three numbers",
      { line: survey.rows[0]?.line },
    );
  }
  const axes = ["x", "y", "z"];
  const isNumbers = numberColumns(survey);
  const names = isNumbers
    .map((numbers, column) => (numbers && axes.shift()) || `column ${column + 1}`);
  if (axes.length > 0) throw unnamedColumns("its numbers do not line up", survey);
  // A number that only a few rows have at their end may have been pushed there by a decimal comma.
  const isUsed = (column: number): boolean =>
    isNumbers[column] ||
    survey.numeric.some(({ cells }) => cells[column] && !isNumeric(cells[column]));
  return names.slice(0, names.findLastIndex((_, column) => isUsed(column)) + 1);
}

function numbersAt(position: readonly Title[], row: Row): number {
  return position.filter(({ column }) => isNumeric(row.cells[column])).length;
}

/** The last line before the points, where there is no header that we know. */
function endOfTitle(survey: Survey, position: Title[], columnsGiven: boolean): number {
  const { rows, separator, numeric: [first] } = survey;
  if (!first) return 0;
  refuseColumnNumbers(survey.numeric);
  // A damaged first point or a header in unknown words must not pass for a title.
  const above = rows.filter((row) =>
    row.line < first.line && row.cells.length <= first.width && !isComment(row, position)
  );
  const damaged = above.find((row) =>
    countNumbers(row) > 1 ||
    (separator !== " " && numbersAt(position, row) > 0 && row.cells.length > 2)
  );
  const last = above.at(-1);
  if (damaged || columnsGiven || !position.every(({ column }) => last?.cells[column])) {
    return (damaged ?? first).line - 1;
  }
  throw new FormatError(
    `The header ${describe(last!.cells)} does not say which columns are x, y and z. Rename them, ` +
      "use the option columns, or put # before a title",
    { line: last!.line },
  );
}

/** pandas heads columns that have no names with 0, 1, 2, which would pass for a point. */
function refuseColumnNumbers([{ cells, line }, ...others]: readonly Row[]): void {
  const first = cells[0] === "" ? 1 : 0;
  if (others.length === 0 || !cells.slice(first).every((cell, i) => cell === String(i))) return;
  if (!others.every((row) => row.cells.slice(first).every((cell) => /[.,]/.test(cell)))) return;
  throw new FormatError(
    "This row is ambiguous: it may number the columns. Name them x, y and z, or write 0.0 if it is a point",
    { line },
  );
}

/** The last line before the points. Takes the units from a row of them below the header. */
function endOfHeader({ rows, numeric }: Survey, header: Row, position: Title[]): number {
  const stray = numeric.find((row) => row.line < header.line && numbersAt(position, row) === 3);
  if (stray) {
    throw new FormatError(`This row of numbers stands above the header in line ${header.line}`, {
      line: stray.line,
    });
  }
  const next = rows.find((row) => row.line > header.line);
  if (!next) return header.line;
  // CloudCompare counts the points below its header.
  if (header.marked && /^\d+$/.test(next.cells.join())) return next.line;
  const cells = next.cells.map((cell) => cell.replace(COMMENT_MARK, "").trim());
  if (next.marked && cells[0] === "" && cells.length > header.cells.length) cells.shift();
  const units = position.map(({ column }) =>
    lengthUnit(cells[column]?.replace(/^[([]|[)\]]$/g, "") ?? "")
  );
  if (!units.every(Boolean)) return header.line;
  position.forEach((title, axis) => title.unit = units[axis]);
  return next.line;
}

function checkedUnits(titles: Title[], line?: number, inherited?: Title): Title[] {
  const unknown = titles.find((title) => title.remark)?.text;
  if (unknown) {
    throw new FormatError(
      `The column ${describe(unknown)} is in no known unit of length: use ${UNIT_NAMES}`,
      { line },
    );
  }
  const scaled = titles.find((title) => (title.unit?.(1) ?? 1) !== 1)?.text;
  const bare = titles.find((title) => !title.unit)?.text;
  if (scaled && bare) {
    throw new FormatError(
      `The unit of ${describe(bare)} is ambiguous beside ${describe(scaled)}: state it too`,
      { line },
    );
  }
  return titles.map((title) => ({ ...title, unit: title.unit ?? inherited?.unit }));
}
