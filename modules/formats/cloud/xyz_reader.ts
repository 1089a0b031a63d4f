import { norm } from "../../math/vector.ts";
import { Growing } from "../io/growing.ts";
import { decodeText, FormatError, lineAt, reportProgress } from "../io/mod.ts";
import { isFcsv } from "../markers/slicer_fcsv.ts";
import { type Column, interleave, toValueLists } from "../mesh/columns.ts";
import { noFaces } from "../mesh/list_builder.ts";
import { CHANNELS, likelyFull, toColors } from "../mesh/mesh_colors.ts";
import type { MeshFile, ReadContext } from "../mesh/mesh_file.ts";
import { type Title, titled } from "../table/header.ts";
import { holdsNumbers, type Layout, numberColumns, unnamedColumns } from "../table/layout.ts";
import { isBlank, PointTable } from "../table/point_table.ts";
import { spaceOfTable } from "../table/preamble.ts";
import { type Survey, surveyTable } from "../table/survey.ts";

/** The text is decoded in parts, so that it may be longer than a string can be. */
const PART_BYTES = 2 ** 24;
const LF = 10, CR = 13;
/** CloudCompare heads fractions with Rf, Gf and Bf. */
const COLOR_KEYS = [CHANNELS, [..."rgba"], ["rf", "gf", "bf", "af"]];
const VALUE_KEY = /^(?:scalar)?(intensity|i|curvature|labels?)$/;

/** Gives the values of x, y, z and of the other columns named. */
type ColumnReader = (others: Title[]) => Float64Array[];

/** What the columns of a table mean. */
interface Roles {
  readonly position: Float64Array[];
  readonly normal?: Float64Array[];
  readonly color?: Float64Array[];
  readonly others: Column[];
}

export function readXYZ(bytes: Uint8Array, { options = {} }: ReadContext): MeshFile {
  const head = decodeText(bytes.subarray(0, endOfPart(bytes, 0))), survey = surveyTable(head);
  if (isFcsv(head, survey, "")) {
    throw new FormatError("This is a marker file of 3D Slicer. Read it with loadMarkers");
  }
  const table = new PointTable(survey, options), { layout } = table;
  const space = spaceOfTable(survey, layout, options.space);
  const read: ColumnReader = (others) => readColumns(bytes, table, others);
  const { position, normal, color, others } = survey.header || options.columns
    ? rolesByTitle(layout, read)
    : rolesByValues(survey, layout, read);
  const channels = color && interleave(color);
  const patch = {
    positions: interleave(position),
    normals: normal && interleave(normal),
    colors: channels && toColors(channels, color.length, fullOf(channels)),
    faces: noFaces(),
    valueLists: toValueLists(others),
  };
  table.finish(patch.positions);
  return { patches: [patch], space };
}

function endOfPart(bytes: Uint8Array, start: number): number {
  let end = start + PART_BYTES;
  while (end < bytes.length && bytes[end - 1] !== LF && bytes[end - 1] !== CR) end++;
  while (bytes[end] === LF || bytes[end] === CR) end++;
  return Math.min(end, bytes.length);
}

/** What is missing becomes NaN. */
function readColumns(bytes: Uint8Array, table: PointTable, others: Title[]): Float64Array[] {
  const titles = [...table.layout.position, ...others];
  const columns = titles.map(() => new Growing(Float64Array));
  for (let start = 0, firstLine = 1; start < bytes.length;) {
    const end = endOfPart(bytes, start), text = decodeText(bytes.subarray(start, end));
    for (const row of table.rows(text, firstLine)) {
      const isSkipped = table.skips(row, { counted: false });
      if (!isSkipped) table.checkWidth(row);
      for (let k = 0; k < titles.length; k++) {
        const cell = row.cells[titles[k].column], missing = k < 3 ? cell === "NA" : isBlank(cell);
        columns[k].push(missing || isSkipped ? NaN : table.anyNumber(row, titles[k]));
      }
      if (row.line % 4096 === 0) reportProgress(start + row.start, bytes.length);
    }
    if (end < bytes.length) firstLine += lineAt(text, text.length) - 1;
    start = end;
  }
  return columns.map((column) => column.finish());
}

/** Tables made from LAS scans have 16 bits a channel. */
function fullOf(channels: Float64Array): number {
  return channels.some((value) => value > 255) ? 65535 : likelyFull(channels);
}

function rolesByTitle(layout: Layout, read: ColumnReader): Roles {
  const { position, vector, line } = layout;
  const free = layout.titles.filter((title) =>
    holdsNumbers(layout, title) && !position.some(({ column }) => column === title.column)
  );
  const find = (key: string): Title | undefined => titled(free, [key], line);
  const colorKeys = COLOR_KEYS.find((keys) => keys.slice(0, 3).every(find)) ?? [];
  const color = colorKeys.flatMap((key) => find(key) ?? []);
  const values = free.filter(({ key }) => VALUE_KEY.test(key));
  const columns = read([...vector, ...color, ...values]);
  const take = (count: number): Float64Array[] | undefined =>
    count > 0 ? columns.splice(0, count) : undefined;
  return {
    position: take(3)!,
    normal: take(vector.length),
    color: take(color.length),
    others: values.map(({ key }, k) => ({ name: VALUE_KEY.exec(key)![1], values: columns[k] })),
  };
}

/** After x, y and z, three columns of unit length are a normal, and three of bytes a colour. */
function rolesByValues(survey: Survey, layout: Layout, read: ColumnReader): Roles {
  const { titles, position, sample } = layout;
  const isNumbers = numberColumns(survey);
  const [x, y, z, ...rest] = read(titles.filter(({ column }) => isNumbers[column]).slice(3));
  const afterName = titles.slice(0, position[0].column).some(({ column }) =>
    sample[0].cells[column]
  );
  if (rest.length > 0 && (afterName || countsRows(x, y))) {
    throw unnamedColumns("its first number may be that of the row", survey);
  }
  const takeTriple = (fits: (triple: Float64Array[]) => boolean): Float64Array[] | undefined => {
    // From the end, because PTS files have an intensity before the colour.
    const at = rest.findLastIndex((_, k) => k + 3 <= rest.length && fits(rest.slice(k, k + 3)));
    return at < 0 ? undefined : rest.splice(at, 3);
  };
  const normal = takeTriple(isNormal);
  const color = takeTriple(allAre((value) => (value & 255) === value)) ??
    takeTriple(allAre((value) => value >= 0 && value <= 1));
  const others = rest.length === 1 ? [{ name: "intensity", values: rest[0] }] : [];
  return { position: [x, y, z], normal, color, others };
}

/** Whole numbers that rise by one: from 0 or 1, or from anywhere beside numbers with decimals. */
function countsRows(first: Float64Array, second: Float64Array): boolean {
  if (!Number.isInteger(first[0]) || first.some((value, i) => value !== first[0] + i)) return false;
  return second.every(Number.isInteger) ? first.length > 2 && first[0] <= 1 : first.length > 1;
}

function allAre(test: (value: number) => boolean): (triple: Float64Array[]) => boolean {
  return (triple) => triple.every((column) => column.every(test));
}

/** Points without a normal have zeros or NaN, but not all of them. */
function isNormal([x, y, z]: Float64Array[]): boolean {
  const lengths = x.map((_, i) => norm(x[i], y[i], z[i]));
  return lengths.some(Boolean) && lengths.every((length) => !length || Math.abs(length - 1) < 0.02);
}
