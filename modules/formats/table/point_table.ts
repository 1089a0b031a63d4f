/** Reads a table with a point in each row, for markers and clouds alike. @module */
import { describe } from "../../math/checks.ts";
import { meanPoint } from "../../math/statistics.ts";
import { distance, length, scale, type Vec3, vectorAt } from "../../math/vector.ts";
import { unknownName } from "../../network/suggest.ts";
import { FormatError, type Space } from "../io/mod.ts";
import type { Title } from "./header.ts";
import { holdsNumbers, isComment, type Layout, layoutOf } from "./layout.ts";
import { NumberReader } from "./numbers.ts";
import { preambleOf } from "./preamble.ts";
import { type Row, rowsOf } from "./rows.ts";
import type { Survey } from "./survey.ts";

/** Settles what a file of points leaves open. */
export interface LoadPointsOptions {
  /** The space of a file that declares none. LPS if left out, but RAS for an old `.fcsv`. */
  space?: Space;
  /** A table's columns from left to right, in place of its header. `""` skips one. */
  columns?: readonly string[];
  /** A table's decimal mark; the other mark then separates thousands. */
  decimal?: "." | ",";
  /** Leaves out points with a missing or infinite coordinate, with a warning, instead of refusing. */
  skipInvalidPoints?: boolean;
}

export const SUMMARY_WORD = /^(?:(?:grand )?totals?|sum|summe|gesamt|mean|average|mittelwert):?$/i;

export function checkTableOptions({ columns = [], decimal = "." }: LoadPointsOptions): void {
  if (decimal !== "." && decimal !== ",") throw unknownName("decimal mark", decimal, [".", ","]);
  if (!Array.isArray(columns) || columns.some((title) => typeof title !== "string")) {
    throw new TypeError(`columns must be a list of titles, got ${describe(columns)}`);
  }
}

/** R writes NA where others leave a cell empty. */
export function isBlank(cell = ""): boolean {
  return cell === "" || cell === "NA";
}

export class PointTable {
  readonly layout: Layout;
  /** The fewest and the most cells of a row. */
  width: [number, number];
  readonly #survey: Survey;
  readonly #numbers: NumberReader;
  readonly #skipsInvalid: boolean;
  #last?: Row;
  #skipped = 0;

  constructor(survey: Survey, { columns, decimal, skipInvalidPoints = false }: LoadPointsOptions) {
    this.#skipsInvalid = skipInvalidPoints;
    const layout = this.layout = layoutOf(survey, columns);
    const lastNumbers = layout.titles.findLast((title) =>
      holdsNumbers(layout, title) && !/^(name|label)$/.test(title.key)
    );
    this.width = [(lastNumbers?.column ?? 0) + 1, layout.titles.length];
    this.#survey = survey;
    this.#numbers = new NumberReader(survey.separator, decimal);
  }

  /** The rows of points in the text, or in the part of it that starts at `firstLine`. */
  *rows(text: string, firstLine = 1): Generator<Row> {
    const { separator, header } = this.#survey, { headerLine, position } = this.layout;
    for (const row of rowsOf(text, separator, firstLine)) {
      if (row.line <= headerLine || isComment(row, position)) continue;
      // Tables that were joined end to end repeat their header.
      if (row.text !== header?.text) yield this.#last = row;
    }
  }

  /** Whether the row lacks a coordinate, and the option says to leave such rows out. */
  skips({ cells }: Row, { counted = true } = {}): boolean {
    const skips = this.#skipsInvalid &&
      this.layout.position.some(({ column }) => isMissing(cells[column]));
    if (skips && counted) this.#skipped++;
    return skips;
  }

  /** A cell too many or too few shifts the others into the wrong columns. */
  checkWidth({ cells, width, line }: Row): void {
    const [fewest, most] = this.width;
    if (width >= fewest && cells.length <= most) return;
    throw new FormatError(
      cells.length > most
        ? `The row has ${cells.length} cells for ${most} columns. A name or a decimal comma that holds the separator needs quotes`
        : `The row ${describe(cells)} has only ${cells.length} of ${most} cells`,
      { line },
    );
  }

  /** The number in a cell, in millimetres if the title has a unit. It may be NaN or infinite. */
  anyNumber(row: Row, title: Title): number {
    const value = this.#numbers.read(row.cells[title.column] ?? "", row.line);
    if (value === undefined) throw this.#notANumber(row, title);
    return title.unit ? title.unit(value) : value;
  }

  number(row: Row, title: Title): number {
    const value = this.anyNumber(row, title);
    if (Number.isFinite(value)) return value;
    throw this.#notANumber(row, title);
  }

  /** Throws if what was read could have meant something else. */
  finish(positions: Float64Array): void {
    this.#numbers.finish();
    if (this.#last) refuseSummaryRow(this.#last, positions);
    // A lone number may be a year or a case, unless nothing but points follows it.
    const count = preambleOf(this.#survey, this.layout).at(-1),
      found = positions.length / 3 + this.#skipped;
    if (count?.line !== this.layout.sample[0]?.line - 1 || !/^\s*\d+\s*$/.test(count.text)) return;
    if (Number(count.text) === found) return;
    throw new FormatError(
      `This line counts ${
        Number(count.text)
      } points, but ${found} follow. Put # before it if it is a title`,
      { line: count.line },
    );
  }

  #notANumber({ cells, line }: Row, title: Title): FormatError {
    const cell = cells[title.column], found = cell ? describe(cell) : "an empty cell";
    const remedy = isMissing(cell) && this.layout.position.includes(title)
      ? '. Set "skipInvalidPoints" to leave such rows out'
      : "";
    return new FormatError(`${title.key} must be a finite number, got ${found}${remedy}`, { line });
  }
}

/** An empty cell, or one of the ways in which people and programs write that there is no number. */
function isMissing(cell = ""): boolean {
  return /^(#?N\/?A|null|none|[-–?]+|[+-]?(nan|inf(inity)?))?$/i.test(cell);
}

/** A spreadsheet's closing row of sums or means would pass for one more point. */
function refuseSummaryRow({ cells, line, text }: Row, positions: Float64Array): void {
  const word = cells.find((cell) => SUMMARY_WORD.test(cell));
  const others = positions.length / 3 - 1;
  if (!word || text.includes(`"${word}"`) || others < 2) return;
  const mean = meanPoint(positions.subarray(0, 3 * others));
  const fits = (expected: Vec3): boolean =>
    distance(expected, vectorAt(positions, others)) <= 0.01 * Math.max(1, length(expected));
  if (!fits(mean) && !fits(scale(mean, others))) return;
  throw new FormatError(
    `The row ${describe(word)} is ambiguous: it sums up the others. Delete it, or put its name ` +
      "in quotes if it is a point",
    { line },
  );
}
