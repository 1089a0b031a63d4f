import type { XMarker } from "../../geometry/markers/marker.ts";
import type { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { centerOfGravity } from "../../geometry/markers/statistics.ts";
import { describe } from "../../math/checks.ts";
import { distance, length, scale, type Vec3, vectorAt } from "../../math/vector.ts";
import { textCell, withoutFormulaGuard } from "../io/csv_cell.ts";
import { FormatError, type Space } from "../io/mod.ts";
import { MarkerCollector, type MarkerFile } from "./collector.ts";
import { type Layout, layoutOf } from "./table/layout.ts";
import { markerInRow } from "./table/marker_row.ts";
import { type DecimalMark, isNumeric, NumberReader } from "./table/numbers.ts";
import { refuseSpaceHint, refuseUnitHint, spaceInPreamble } from "./table/preamble.ts";
import { type Row, rowsOf } from "./table/rows.ts";
import type { Survey } from "./table/survey.ts";

/** Such as #DIV/0!, #NAME?, #N/A and the #### of a narrow column, in any language. */
const SPREADSHEET_ERROR = /^#(?:[\p{Lu}/¡¿\d]+[!?]|N\/?[AVD]|#+)$/u;
const SUMMARY_WORD = /^(?:(?:grand )?totals?|sum|summe|gesamt|mean|average|mittelwert):?$/i;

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
  let last: Row | undefined;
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
    last = row;
  }
  numbers.finish();
  const file = collector.finish();
  if (last && !text.includes('"', last.start)) refuseSummaryRow(last, file.markers);
  return file;
}

function spaceOfTable(text: string, survey: Survey, layout: Layout, stated?: Space): Space {
  const firstLine = survey.header?.line ?? layout.headerLine + 1;
  const preamble = text.slice(0, survey.rows.find((row) => row.line >= firstLine)?.start);
  if (!layout.position[0].unit) refuseUnitHint(preamble);
  const space = layout.space ?? spaceInPreamble(preamble) ?? stated;
  if (!space) refuseSpaceHint(preamble);
  return space ?? "LPS";
}

/** For a row that starts with #, which may also be a name or a spreadsheet's error value. */
function isComment({ cells, line }: Row, { position }: Layout): boolean {
  if (cells.length > 2 && SPREADSHEET_ERROR.test(cells[0])) return false;
  const numbers = position.filter(({ column }) => isNumeric(cells[column])).length;
  if (numbers < 2 || cells[0] === "#" || position.some(({ column }) => column === 0)) return true;
  if (/^#\d+$/.test(cells[0])) return false;
  const advice = "put it in quotes if it is a name, or delete the row if it is a comment";
  throw new FormatError(`${describe(cells[0])} is ambiguous: ${advice}`, { line });
}

/** A spreadsheet's closing row of sums or means would pass for one more marker. */
function refuseSummaryRow({ cells, line }: Row, list: XMarkerList): void {
  const word = cells.find((cell) => SUMMARY_WORD.test(cell));
  const others = list.size() - 1;
  if (!word || others < 2) return;
  const mean = centerOfGravity(list.positions.subarray(0, 3 * others));
  const fits = (expected: Vec3): boolean =>
    distance(expected, vectorAt(list.positions, others)) <= 0.01 * Math.max(1, length(expected));
  if (!fits(mean) && !fits(scale(mean, others))) return;
  throw new FormatError(
    `The row ${
      describe(word)
    } is ambiguous: it sums up the others. Delete it, or put its name in quotes if it is a marker`,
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
    const cell = SUMMARY_WORD.test(name) ? `"${name}"` : textCell(name);
    yield [x, y, z, cell, type, id, ...vec, c, t, u].join(separator) + "\n";
  }
}
