import type { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { describe } from "../../math/checks.ts";
import { checkOptions } from "../../network/suggest.ts";
import {
  checkedSpace,
  extensionOf,
  type FilePath,
  FormatError,
  inFile,
  lineAt,
  readFileBytes,
  toPath,
  warnAbout,
  withProgress,
} from "../io/mod.ts";
import { isVtk } from "../mesh/vtk_lines.ts";
import { checkTableOptions, type LoadPointsOptions } from "../table/point_table.ts";
import { surveyTable } from "../table/survey.ts";
import type { MarkerFile } from "./collector.ts";
import { readListString } from "./list_string.ts";
import { readMarkerTable } from "./marker_table.ts";
import { headOfLargeText, inParts, markerText } from "./marker_text.ts";
import { readMarkerXml } from "./mevislab_xml.ts";
import { isFcsv, readFcsv, withoutStrayReturns } from "./slicer_fcsv.ts";
import { readSlicerJson } from "./slicer_json.ts";
import { readVtkMarkers } from "./vtk_markers.ts";

const XML_START = /^\s*<(?:[?!]|[A-Za-z][^>]*>\s*(?:<|$))/;

/** Settles what a marker file leaves open. */
export interface LoadMarkersOptions extends LoadPointsOptions {
  /** The code page of a file that is not Unicode, such as `"shift_jis"`. Windows-1252 if left out. */
  encoding?: string;
  /** The element of the list, in MeVisLab XML that holds several. */
  nodeName?: string;
}

/**
 * Reads markers from MeVisLab XML or `listString` text, 3D Slicer's `.fcsv` or `.mrk.json`, a
 * table (CSV, TSV), or the lines of a VTK file. The content decides the format. The result is in LPS
 * millimetres.
 */
export function loadMarkers(path: FilePath, options: LoadMarkersOptions = {}): XMarkerList {
  return readMarkerFile(path, options, parseMarkers);
}

/** {@link loadMarkers} for a file that must be MeVisLab's XML. */
export function loadMarkerXml(path: FilePath, options: LoadMarkersOptions): XMarkerList {
  return readMarkerFile(path, options, (bytes) => {
    const text = markerText(bytes, options.encoding);
    if (!XML_START.test(text)) throw new FormatError("This is not XML", { line: 1 });
    return readMarkerXml(text, options.space, options.nodeName);
  });
}

function readMarkerFile(
  path: FilePath,
  options: LoadMarkersOptions,
  parse: typeof parseMarkers,
): XMarkerList {
  checkLoadOptions(options);
  const file = toPath(path);
  const { markers, notes } = withProgress(
    `Reading ${file}`,
    () => inFile(file, () => parse(readFileBytes(file), options, extensionOf(file))),
  );
  warnAbout(file, notes.join(". "));
  return markers;
}

export function parseMarkers(
  bytes: Uint8Array,
  options: LoadMarkersOptions = {},
  extension = "",
): MarkerFile {
  if (isVtk(bytes)) return readVtkMarkers(bytes, options.space);
  const head = headOfLargeText(bytes);
  if (head && !/^\s*[<{[]|"markups"/.test(head.slice(0, 1024))) {
    const survey = surveyTable(head);
    if (!isFcsv(head, survey, extension)) return readMarkerTable(inParts(bytes), survey, options);
  }
  const text = withoutStrayReturns(markerText(bytes, options.encoding));
  if (XML_START.test(text)) {
    return readMarkerXml(text, options.space, options.nodeName);
  }
  if (/^\s*\{\s*(?:["'}/]|$)|^[^]{0,1000}"markups"\s*:/.test(text)) {
    return readSlicerJson(text, options.space);
  }
  if (/^\s*\[\s*(?:[(\]]|$)/.test(text)) return readListString(text, options.space);
  const survey = surveyTable(text);
  if (isFcsv(text, survey, extension)) return readFcsv(text, survey, options);
  return readMarkerTable({ parts: [text], lineCount: lineAt(text, text.length) }, survey, options);
}

function checkLoadOptions(options: LoadMarkersOptions): void {
  checkOptions(options, [
    "space",
    "columns",
    "decimal",
    "encoding",
    "nodeName",
    "skipInvalidPoints",
  ], "loadMarkers");
  const { space, encoding = "", nodeName = "" } = options;
  checkedSpace(space);
  checkTableOptions(options);
  for (const [key, value] of Object.entries({ encoding, nodeName })) {
    if (typeof value !== "string") {
      throw new TypeError(`${key} must be a string, got ${describe(value)}`);
    }
  }
}
