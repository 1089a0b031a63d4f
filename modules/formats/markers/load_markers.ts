import type { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { describe } from "../../math/checks.ts";
import { checkOptions, unknownName } from "../../network/suggest.ts";
import {
  checkedSpace,
  extensionOf,
  type FilePath,
  inFile,
  readFileBytes,
  type Space,
  toPath,
  withProgress,
} from "../io/mod.ts";
import type { MarkerFile } from "./collector.ts";
import { readListString } from "./list_string.ts";
import { readMarkerTable } from "./marker_table.ts";
import { markerText } from "./marker_text.ts";
import { readMarkerXml } from "./mevislab_xml.ts";
import { isFcsv, readFcsv } from "./slicer_fcsv.ts";
import { readSlicerJson } from "./slicer_json.ts";
import { surveyTable } from "./table/survey.ts";

/** Settles what a marker file leaves open. */
export interface LoadMarkersOptions {
  /** The space of a file that declares none. LPS if left out, but RAS for an `.fcsv`. */
  space?: Space;
  /** A table's columns from left to right, in place of its header. `""` skips one. */
  columns?: readonly string[];
  /** A table's decimal mark; the other mark then separates thousands. */
  decimal?: "." | ",";
  /** The code page of a file that is not Unicode, such as `"shift_jis"`. Windows-1252 if left out. */
  encoding?: string;
  /** The element of the list, in MeVisLab XML that holds several. */
  nodeName?: string;
}

/**
 * Reads markers from MeVisLab XML or `listString` text, 3D Slicer's `.fcsv` or `.mrk.json`, or a
 * table (CSV, TSV). The content decides the format. The result is in LPS millimetres.
 */
export function loadMarkers(path: FilePath, options: LoadMarkersOptions = {}): XMarkerList {
  checkLoadOptions(options);
  const file = toPath(path);
  const { markers, unplaced } = withProgress(
    `Reading ${file}`,
    () => inFile(file, () => parseMarkers(readFileBytes(file), options, extensionOf(file))),
  );
  if (unplaced > 0) console.warn(`${file}: left out ${unplaced} point(s) that were never placed`);
  return markers;
}

export function parseMarkers(
  bytes: Uint8Array,
  options: LoadMarkersOptions = {},
  extension = "",
): MarkerFile {
  const text = markerText(bytes, options.encoding);
  if (/^\s*<(?:[?!]|[A-Za-z][^>]*>\s*(?:<|$))/.test(text)) {
    return readMarkerXml(text, options.space, options.nodeName);
  }
  if (/^\s*\{\s*(?:["'}/]|$)|^[^]{0,1000}"markups"\s*:/.test(text)) {
    return readSlicerJson(text, options.space);
  }
  if (/^\s*\[\s*(?:[(\]]|$)/.test(text)) return readListString(text, options.space);
  const survey = surveyTable(text);
  return (isFcsv(text, survey, extension) ? readFcsv : readMarkerTable)(text, survey, options);
}

function checkLoadOptions(options: LoadMarkersOptions): void {
  checkOptions(options, ["space", "columns", "decimal", "encoding", "nodeName"], "loadMarkers");
  const { space, columns = [], decimal = ".", encoding = "", nodeName = "" } = options;
  checkedSpace(space);
  if (decimal !== "." && decimal !== ",") throw unknownName("decimal mark", decimal, [".", ","]);
  if (!Array.isArray(columns) || columns.some((title) => typeof title !== "string")) {
    throw new TypeError(`columns must be a list of titles, got ${describe(columns)}`);
  }
  for (const [key, value] of Object.entries({ encoding, nodeName })) {
    if (typeof value !== "string") {
      throw new TypeError(`${key} must be a string, got ${describe(value)}`);
    }
  }
}
