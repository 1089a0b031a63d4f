import { describe } from "../../../math/checks.ts";
import { FormatError, type Space } from "../../io/mod.ts";
import { lengthUnit } from "../values.ts";
import { positionKeys, type Title, titled, titlesOf, vectorKeys } from "./header.ts";
import { isNumeric } from "./numbers.ts";
import type { Row } from "./rows.ts";
import { countNumbers, type Survey } from "./survey.ts";

const NAME_KEYS = ["name", "label", "landmark", "marker", "fiducial", "point"];
const ADVICE =
  'Add a header, or name the columns with an option such as columns: ["id", "x", "y", "z"]';

/** Which column holds what. */
export interface Layout {
  position: Title[];
  /** Three columns or none. */
  vector: Title[];
  ctu: (Title | undefined)[];
  type?: Title;
  id?: Title;
  name?: Title;
  /** Slicer's flag that a point has been placed. */
  defined?: Title;
  /** The space that the titles declare. */
  space?: Space;
  /** The fewest and the most cells of a row. */
  width: [number, number];
  /** Rows up to this line are title and header. */
  headerLine: number;
}

/** Works out the columns from `columns` if given, else from the header, else from the values. */
export function layoutOf(survey: Survey, columns?: readonly string[]): Layout {
  const { header } = survey;
  const titles = titlesOf(columns ?? header?.cells ?? guessedHeader(survey));
  const line = columns ? undefined : header?.line;
  const axes = positionKeys(titles);
  if (!axes) throw new FormatError(`The columns must include x, y and z, got ${describe(columns)}`);
  const find = (...keys: string[]): Title | undefined => titled(titles, keys, line);
  const position = axes.keys.map((key) => find(key)!);
  const headerLine = endOfHeader(survey, position, columns !== undefined);
  const data = survey.numeric.filter((row) => row.line > headerLine);
  const holdsNumbers = ({ column }: Title): boolean => data.some((r) => isNumeric(r.cells[column]));
  const holdsText = (title: Title): boolean =>
    !holdsNumbers(title) && data.some((r) => r.cells[title.column]);
  // A column called "type" that holds words is somebody's own, not a marker's type.
  const numeric = (title?: Title): Title | undefined =>
    title && !holdsText(title) ? title : undefined;
  const id = find("id");
  const mostlyText = ({ key, column }: Title): boolean => {
    const filled = data.filter((row) => row.cells[column]);
    return key !== "" &&
      2 * filled.filter((row) => isNumeric(row.cells[column])).length < filled.length;
  };
  const name = find(...NAME_KEYS) ?? [id ?? [], titles].flat().find(mostlyText);
  const lastNumbers = titles.findLast((title) => title !== name && holdsNumbers(title));
  return {
    position: checkedUnits(position, line),
    vector: checkedUnits(vectorKeys(titles, line).map((key) => find(key)!), line, position[0]),
    ctu: [find("c"), find("t", "timepoint"), find("u")].map(numeric),
    type: numeric(find("type")),
    id,
    name,
    defined: numeric(find("defined")),
    space: axes.space ?? position.find((title) => title.space)?.space,
    width: [(lastNumbers?.column ?? 0) + 1, titles.length],
    headerLine,
  };
}

/** Exactly three columns of numbers are x, y and z; anything else is open to doubt. */
function guessedHeader({ rows, numeric }: Survey): string[] {
  if (numeric.length === 0) {
    throw new FormatError(
      "This is no marker file: it has no header with x, y and z, and no row of three numbers",
      { line: rows[0]?.line },
    );
  }
  const width = Math.max(...numeric.map((row) => row.cells.length));
  const isNumbers = Array.from(
    { length: width },
    (_, column) =>
      2 * numeric.filter((row) => isNumeric(row.cells[column])).length >= numeric.length,
  );
  const count = isNumbers.filter(Boolean).length;
  if (count !== 3) {
    throw new FormatError(
      `The table is ambiguous: it has ${count} columns of numbers, and no header that names x, y and z. ${ADVICE}`,
      { line: numeric[0].line },
    );
  }
  const axes = ["x", "y", "z"];
  return isNumbers.map((numbers, column) => numbers ? axes.shift()! : `column ${column + 1}`);
}

/** The last line before the markers. Takes the units from a row of them below the header. */
function endOfHeader(survey: Survey, position: Title[], columnsGiven: boolean): number {
  const { rows, header, numeric } = survey;
  const numbersAtAxes = (row: Row): number =>
    position.filter((t) => isNumeric(row.cells[t.column])).length;
  if (!header) {
    const line = (numeric[0]?.line ?? 1) - 1;
    // A damaged first marker or a header in unknown words must not pass for a title.
    const above = rows.filter((row) => row.line <= line && row.cells[0][0] !== "#");
    const damaged = above.find((row) =>
      countNumbers(row) > 1 || (numbersAtAxes(row) > 0 && row.cells.length > 2)
    );
    if (damaged) return damaged.line - 1;
    const last = above.at(-1);
    if (columnsGiven || !last || !position.every(({ column }) => last.cells[column])) return line;
    throw new FormatError(
      `The header ${
        describe(last.cells)
      } does not say which columns are x, y and z. Rename them, or use the option columns`,
      { line: last.line },
    );
  }
  const stray = numeric.find((row) => row.line < header.line && numbersAtAxes(row) === 3);
  if (stray) {
    throw new FormatError(`This row of numbers stands above the header in line ${header.line}`, {
      line: stray.line,
    });
  }
  const next = rows.find((row) => row.line > header.line);
  const units = position.map(({ column }) =>
    lengthUnit(next?.cells[column]?.replace(/^[([]|[)\]]$/g, "") ?? "")
  );
  if (!units.every(Boolean)) return header.line;
  position.forEach((title, axis) => title.unit = units[axis]);
  return next!.line;
}

/** A vector with no unit of its own is in the unit of the position. */
function checkedUnits(titles: Title[], line?: number, position?: Title): Title[] {
  const unknown = titles.find((title) => title.remark);
  if (unknown) {
    throw new FormatError(
      `The column ${
        describe(unknown.text)
      } is in no known unit of length: use mm, cm, m, µm, nm or in`,
      { line },
    );
  }
  const scaled = titles.find((title) => (title.unit?.(1) ?? 1) !== 1);
  const bare = titles.find((title) => !title.unit);
  if (scaled && bare) {
    throw new FormatError(
      `The unit of ${describe(bare.text)} is ambiguous beside ${
        describe(scaled.text)
      }: state it too`,
      { line },
    );
  }
  return titles.map((title) => ({ ...title, unit: title.unit ?? position?.unit }));
}
