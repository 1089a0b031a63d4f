import type { CheckedMarker, XMarker } from "../../geometry/markers/marker.ts";
import { textCell, withoutFormulaGuard } from "../io/csv_cell.ts";
import { lineAt, type Space } from "../io/mod.ts";
import { type Title, titled } from "../table/header.ts";
import { holdsNumbers, type Layout, numberColumns, unnamedColumns } from "../table/layout.ts";
import { isNumeric } from "../table/numbers.ts";
import { isBlank, type LoadPointsOptions, PointTable, SUMMARY_WORD } from "../table/point_table.ts";
import { spaceOfTable } from "../table/preamble.ts";
import type { Row } from "../table/rows.ts";
import type { Survey } from "../table/survey.ts";
import { MarkerCollector, type MarkerFile } from "./collector.ts";
import type { MarkerText } from "./marker_text.ts";
import { parseWhole, wholeNumber } from "./values.ts";

const NAME_KEYS = ["name", "label", "landmark", "marker", "fiducial", "point"];

/** The columns of a marker's attributes, beside position and vector. */
export interface MarkerColumns {
  ctu: (Title | undefined)[];
  type?: Title;
  id?: Title;
  name?: Title;
  /** Slicer's flag that a point has been placed. */
  defined?: Title;
}

/** Reads CSV, TSV or columns between spaces, as programs write them and as people type them. */
export function readMarkerTable(
  { parts, lineCount }: MarkerText,
  survey: Survey,
  options: LoadPointsOptions,
): MarkerFile {
  const count = numberColumns(survey).filter(Boolean).length;
  if (!survey.header && !options.columns && count > 3) {
    throw unnamedColumns(`it has ${count} columns of numbers`, survey);
  }
  const table = new PointTable(survey, options), columns = markerColumns(table.layout);
  const space = spaceOfTable(survey, table.layout, options.space);
  const collector = new MarkerCollector(lineCount, lineCount);
  let firstLine = 1;
  for (const text of parts) {
    for (const row of table.rows(text, firstLine)) {
      const isUndefined = columns.defined && row.cells[columns.defined.column] === "0";
      if (isUndefined || table.skips(row)) collector.leaveOut(nameInRow(row, columns), row.line);
      else {
        const marker = markerInRow(row, table, columns);
        collector.add({ ...marker, name: withoutFormulaGuard(marker.name) }, space, row.line);
      }
    }
    firstLine += lineAt(text, text.length) - 1;
  }
  const file = collector.finish();
  table.finish(file.markers.positions);
  return file;
}

export function markerColumns(layout: Layout): MarkerColumns {
  const { titles, sample, line } = layout;
  const find = (...keys: string[]): Title | undefined => titled(titles, keys, line);
  const filled = ({ column }: Title): string[] =>
    sample.map((row) => row.cells[column]).filter((cell) => !isBlank(cell));
  // A column called "type" that holds words is somebody's own, not a marker's type.
  const numeric = (title?: Title): Title | undefined =>
    title && (holdsNumbers(layout, title) || filled(title).length === 0) ? title : undefined;
  // R and pandas leave the names of the rows untitled; in the option columns, that skips them.
  const mostlyText = (title: Title): boolean =>
    (title.key !== "" || line !== undefined) &&
    2 * filled(title).filter((cell) => isNumeric(cell)).length < filled(title).length;
  const id = find("id");
  return {
    ctu: [find("c"), find("t", "timepoint"), find("u")].map(numeric),
    type: numeric(find("type")),
    id,
    name: find(...NAME_KEYS) ?? [id ?? [], titles].flat().find(mostlyText),
    defined: numeric(find("defined")),
  };
}

export function nameInRow({ cells }: Row, { name }: MarkerColumns): string {
  return (name && cells[name.column]) ?? "";
}

/** The marker in one row, in millimetres. */
export function markerInRow(row: Row, table: PointTable, columns: MarkerColumns): CheckedMarker {
  table.checkWidth(row);
  const { position: [x, y, z], vector } = table.layout, [c, t, u] = columns.ctu;
  const text = (title?: Title): string => (title && row.cells[title.column]) ?? "";
  const required = (title: Title): number => table.number(row, title);
  const optional = (title?: Title): number => isBlank(text(title)) ? 0 : required(title!);
  // A spreadsheet shows 3 as 3,00 if the whole sheet is formatted so.
  const whole = (title?: Title): string => text(title).replace(/,00?$/, "");
  return {
    pos: [required(x), required(y), required(z), optional(c), optional(t), optional(u)],
    vec: vector.every((title) => isBlank(text(title)))
      ? [0, 0, 0]
      : [required(vector[0]), required(vector[1]), required(vector[2])],
    type: isBlank(text(columns.type)) ? 0 : parseWhole(whole(columns.type), "type", row.line),
    id: wholeNumber(whole(columns.id)),
    name: text(columns.name),
  };
}

/** Every attribute has a column. The titles r, a and s declare RAS. */
export function* writeMarkerTable(
  markers: Iterable<XMarker>,
  separator: string,
  space: Space,
): Generator<string> {
  const axes = space === "RAS" ? ["r", "a", "s"] : ["x", "y", "z"];
  yield [...axes, "name", "type", "id", "vx", "vy", "vz", "c", "t", "u"].join(separator) + "\n";
  for (const { pos: [x, y, z, c, t, u], vec, type, id, name } of markers) {
    const cell = SUMMARY_WORD.test(name) ? `"${name}"` : textCell(name);
    yield [x, y, z, cell, type, id, ...vec, c, t, u].join(separator) + "\n";
  }
}
