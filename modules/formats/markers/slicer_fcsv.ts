import type { XMarker } from "../../geometry/markers/marker.ts";
import { quotedCell } from "../io/csv_cell.ts";
import { FormatError, type Space } from "../io/mod.ts";
import { type LoadPointsOptions, PointTable } from "../table/point_table.ts";
import { preambleOf, spaceInPreamble } from "../table/preamble.ts";
import type { Row } from "../table/rows.ts";
import type { Survey } from "../table/survey.ts";
import { MarkerCollector, type MarkerFile } from "./collector.ts";
import { markerColumns, markerInRow, nameInRow } from "./marker_table.ts";

const COLUMNS = "id,x,y,z,ow,ox,oy,oz,vis,sel,lock,label,desc,associatedNodeID".split(",");
const SLICER_3_COLUMNS = "label,x,y,z,sel,vis".split(",");
/** Slicer 5 adds a position status and a flag to each row, and leaves them out of the header. */
const UNTITLED_CELLS = 2;
/** Undefined and missing. The others are 1, a preview, and 2, defined. */
const UNPLACED_STATUSES = ["0", "3"];

const SIGNATURE =
  /^"?#[ \t]*(?:Markups fiducial file|Fiducial List file|columns[ \t]*=[ \t]*(?:id|label)\W+x\W+y\W+z\W+(?:ow|sel)\b)/im;

/** Slicer 5 keeps the carriage return of a Windows file in the last cell, and appends two more. */
export function withoutStrayReturns(text: string): string {
  return SIGNATURE.test(text.slice(0, 1000)) ? text.replace(/\n(?=(?:,[0-3],[01])+$)/gm, "") : text;
}

/** Whether a table is Slicer's: by its comments or, with no header at all, by its extension. */
export function isFcsv(text: string, { header, numeric }: Survey, extension: string): boolean {
  if (SIGNATURE.test(text.slice(0, numeric[0]?.start))) return true;
  return extension === ".fcsv" && !header && numeric[0]?.cells.length >= SLICER_3_COLUMNS.length;
}

/** Reads 3D Slicer's `.fcsv`, whose space was RAS by default before version 4.11. */
export function readFcsv(text: string, survey: Survey, options: LoadPointsOptions): MarkerFile {
  const isOld = survey.numeric[0]?.cells.length <= SLICER_3_COLUMNS.length;
  const columns = options.columns ?? survey.header?.cells ?? (isOld ? SLICER_3_COLUMNS : COLUMNS);
  const table = new PointTable(survey, { ...options, columns });
  const attributes = markerColumns(table.layout);
  const stated = spaceInPreamble(preambleOf(survey, table.layout)) ?? options.space;
  const [, major, minor] =
    /file version *= *(\d+)\.(\d+)/i.exec(text.slice(0, survey.numeric[0]?.start))?.map(Number) ??
      [];
  const space = stated ?? (isOld || 100 * major + minor < 411 ? "RAS" : "LPS");
  const hasStatus = columns.length === COLUMNS.length;
  // A row may end before its label, even where the other rows have numbers as descriptions.
  table.width = [
    Math.min(table.width[0], COLUMNS.indexOf("label")),
    columns.length + (hasStatus ? UNTITLED_CELLS : 0),
  ];
  const collector = new MarkerCollector(text.length);
  for (const row of table.rows(text)) {
    if ((hasStatus && isUnplaced(row)) || table.skips(row)) {
      collector.leaveOut(nameInRow(row, attributes), row.line);
    } else collector.add(markerInRow(row, table, attributes), space, row.start);
  }
  const file = collector.finish();
  table.finish(file.markers.positions);
  checkCount(survey, file.markers.size() + file.unplaced);
  if (!stated && !isOld) {
    file.notes.push(
      `The file declares no space, and is taken as ${space}. Set "space" to state it`,
    );
  }
  return file;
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
function checkCount({ rows }: Survey, found: number): void {
  for (const { text, line } of rows) {
    const stated = Number(/^# *numPoints *= *(\d+)/.exec(text)?.[1]);
    if (stated > found) {
      throw new FormatError(`numPoints is ${stated}, but there are ${found} points`, { line });
    }
  }
}

/** Holds position, id and name. Slicer reads line by line, so line breaks become spaces. */
export function* writeFcsv(markers: Iterable<XMarker>, space: Space): Generator<string> {
  yield `# Markups fiducial file version = 4.11\n# CoordinateSystem = ${space}\n`;
  yield `# columns = ${COLUMNS.join(",")}\n`;
  for (const { pos: [x, y, z], id, name } of markers) {
    yield `${id},${x},${y},${z},0,0,0,1,1,1,0,${quotedCell(name.replace(/[\r\n]+/g, " "))},,\n`;
  }
}
