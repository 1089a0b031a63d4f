import type { XMarker } from "../../geometry/markers/marker.ts";
import { describe } from "../../math/checks.ts";
import { textCell, withoutFormulaGuard } from "../io/csv_cell.ts";
import { FormatError, type Space } from "../io/mod.ts";
import { MarkerCollector, type MarkerFile } from "./collector.ts";
import { type Layout, layoutOf } from "./table/layout.ts";
import { markerInRow } from "./table/marker_row.ts";
import { type DecimalMark, isNumeric, NumberReader } from "./table/numbers.ts";
import { refuseSpaceHint, refuseUnitHint, spaceInPreamble } from "./table/preamble.ts";
import { type Row, rowsOf } from "./table/rows.ts";
import type { Survey } from "./table/survey.ts";

export interface TableOptions {
  space?: Space;
  columns?: readonly string[];
  decimal?: DecimalMark;
}

/** Reads CSV, TSV or columns between spaces, as programs write them and as people type them. */
export function readMarkerTable(text: string, survey: Survey, options: TableOptions): MarkerFile {
  const layout = layoutOf(survey, options.columns);
  const space = spaceOfTable(text, survey, layout, options.space);
  const numbers = new NumberReader(survey.separator, options.decimal);
  const collector = new MarkerCollector(text.length);
  const header = survey.header?.cells;
  for (const row of rowsOf(text, survey.separator)) {
    if (row.line <= layout.headerLine || (text[row.start] === "#" && isComment(row, layout))) {
      continue;
    }
    // Tables that were joined end to end repeat their header.
    if (header?.every((cell, column) => cell === row.cells[column])) continue;
    if (layout.defined && row.cells[layout.defined.column] === "0") {
      collector.unplaced++;
      continue;
    }
    const marker = markerInRow(row, layout, numbers);
    collector.add({ ...marker, name: withoutFormulaGuard(marker.name) }, space, row.start);
  }
  numbers.finish();
  return collector.finish();
}

function spaceOfTable(text: string, survey: Survey, layout: Layout, stated?: Space): Space {
  const firstLine = survey.header?.line ?? layout.headerLine + 1;
  const preamble = text.slice(0, survey.rows.find((row) => row.line >= firstLine)?.start);
  if (!layout.position[0].unit) refuseUnitHint(preamble);
  const space = layout.space ?? spaceInPreamble(preamble) ?? stated;
  if (!space) refuseSpaceHint(preamble);
  return space ?? "LPS";
}

/** For a row that starts with #. If it holds a position, that may be a name or a switched-off row. */
function isComment({ cells, line }: Row, { position }: Layout): boolean {
  if (!position.every(({ column }) => isNumeric(cells[column]))) return true;
  if (/^#\d+$/.test(cells[0])) return false;
  throw new FormatError(
    `${
      describe(cells[0])
    } is ambiguous: put it in quotes if it is a name, or delete the row if it is a comment`,
    { line },
  );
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
    yield [x, y, z, textCell(name), type, id, ...vec, c, t, u].join(separator) + "\n";
  }
}
