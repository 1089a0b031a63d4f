import type { XMarker } from "../../geometry/markers/marker.ts";
import { quotedCell } from "../io/csv_cell.ts";
import { FormatError, lineAt, type Space } from "../io/mod.ts";
import { MarkerCollector, type MarkerFile } from "./collector.ts";
import type { TableOptions } from "./marker_table.ts";
import { layoutOf } from "./table/layout.ts";
import { markerInRow } from "./table/marker_row.ts";
import { NumberReader } from "./table/numbers.ts";
import { spaceInPreamble } from "./table/preamble.ts";
import { type Row, rowsOf } from "./table/rows.ts";
import type { Survey } from "./table/survey.ts";

const COLUMNS = "id,x,y,z,ow,ox,oy,oz,vis,sel,lock,label,desc,associatedNodeID".split(",");
const SLICER_3_COLUMNS = "label,x,y,z,sel,vis".split(",");
/** Slicer 5 adds a position status and a flag to each row, and leaves them out of the header. */
const UNTITLED_CELLS = 2;
const UNPLACED_STATUSES = ["0", "3"];

const SIGNATURE =
  /^"?#[ \t]*(?:Markups fiducial file|Fiducial List file|columns[ \t]*=[ \t]*(?:id|label)\W+x\W+y\W+z\W+(?:ow|sel)\b)/im;

/** Whether a table is Slicer's: by its comments or, with no header at all, by its extension. */
export function isFcsv(text: string, { header, numeric }: Survey, extension: string): boolean {
  if (SIGNATURE.test(text.slice(0, numeric[0]?.start))) return true;
  return extension === ".fcsv" && !header && numeric[0]?.cells.length >= SLICER_3_COLUMNS.length;
}

/** Reads 3D Slicer's `.fcsv`, which is in RAS unless it says otherwise. */
export function readFcsv(text: string, survey: Survey, options: TableOptions): MarkerFile {
  const preamble = text.slice(0, survey.numeric[0]?.start);
  const space = spaceInPreamble(preamble) ?? options.space ?? "RAS";
  const isOld = survey.numeric[0]?.cells.length <= SLICER_3_COLUMNS.length;
  const columns = options.columns ?? survey.header?.cells ?? (isOld ? SLICER_3_COLUMNS : COLUMNS);
  const layout = layoutOf(survey, columns);
  const hasStatus = columns.length === COLUMNS.length;
  // A row may end before its label, even where the other rows have numbers as labels.
  layout.width = [
    Math.min(layout.width[0], COLUMNS.indexOf("label")),
    columns.length + (hasStatus ? UNTITLED_CELLS : 0),
  ];
  const numbers = new NumberReader(survey.separator, options.decimal);
  const collector = new MarkerCollector(text.length);
  for (const row of rowsOf(text, survey.separator)) {
    if (row.line <= layout.headerLine || row.cells[0][0] === "#") continue;
    const marker = markerInRow(row, layout, numbers);
    if (hasStatus && isUnplaced(row)) collector.unplaced++;
    else collector.add(marker, space, row.start);
  }
  numbers.finish();
  return checkedCount(collector.finish(), preamble);
}

function isUnplaced({ cells, line }: Row): boolean {
  const extra = cells.slice(COLUMNS.length);
  if (extra.length === 0) return false;
  if (/^[0-3](,[01])?$/.test(extra.join())) return UNPLACED_STATUSES.includes(extra[0]);
  throw new FormatError(
    `The row has ${cells.length} cells for ${COLUMNS.length} columns. A label with a comma needs quotes`,
    { line },
  );
}

/** Slicer 3 states the number of points, which shows a file that was cut short. */
function checkedCount(file: MarkerFile, preamble: string): MarkerFile {
  const stated = /^# *numPoints *= *(\d+)/m.exec(preamble);
  if (!stated || Number(stated[1]) <= file.markers.size()) return file;
  throw new FormatError(`numPoints is ${stated[1]}, but there are ${file.markers.size()} points`, {
    line: lineAt(preamble, stated.index),
  });
}

/** Holds position, id and name. Slicer reads line by line, so line breaks become spaces. */
export function* writeFcsv(markers: Iterable<XMarker>, space: Space): Generator<string> {
  yield `# Markups fiducial file version = 4.11\n# CoordinateSystem = ${space}\n`;
  yield `# columns = ${COLUMNS.join(",")}\n`;
  for (const { pos: [x, y, z], id, name } of markers) {
    yield `${id},${x},${y},${z},0,0,0,1,1,1,0,${quotedCell(name.replace(/[\r\n]+/g, " "))},,\n`;
  }
}
