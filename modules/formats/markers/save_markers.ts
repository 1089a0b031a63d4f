import type { XMarker } from "../../geometry/markers/marker.ts";
import type { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { checkOptions, unknownName } from "../../network/suggest.ts";
import {
  checkedSpace,
  extensionOf,
  type FilePath,
  FormatError,
  lossNote,
  type Space,
  toPath,
  warnAbout,
  writeFileAtomically,
} from "../io/mod.ts";
import { writeTextPieces } from "../io/write_pieces.ts";
import { flipped } from "./collector.ts";
import { writeListString } from "./list_string.ts";
import { writeMarkerTable } from "./marker_table.ts";
import { writeMarkerXml } from "./mevislab_xml.ts";
import { writeFcsv } from "./slicer_fcsv.ts";
import { writeSlicerJson } from "./slicer_json.ts";
import { type Markup, writeVtkMarkers } from "./vtk_markers.ts";

/** The formats in which markers are written. */
export type MarkerFormat = "xml" | "listString" | "fcsv" | "mrk.json" | "csv" | "tsv" | "vtp";

/** How markers are written. */
export interface SaveMarkersOptions {
  /** The format, if the extension should not decide. */
  format?: MarkerFormat;
  /** The space to write in; LPS if left out. MeVisLab's two formats are always in LPS. */
  space?: Space;
  /** The element of the list in MeVisLab XML; `XMarkerList` if left out. */
  nodeName?: string;
  /** How the markers are joined: as points in `.mrk.json` and as a curve in `.vtp`, if left out. */
  markup?: Markup;
}

const FORMAT_OF_EXTENSION = new Map<string, MarkerFormat>([
  [".xml", "xml"],
  [".txt", "listString"],
  [".fcsv", "fcsv"],
  [".json", "mrk.json"],
  [".csv", "csv"],
  [".tsv", "tsv"],
  [".vtp", "vtp"],
]);

const SLICER_TYPES: Record<Markup, string> = {
  points: "Fiducial",
  curve: "Curve",
  closedCurve: "ClosedCurve",
};

export function markerFormatOf(path: string): MarkerFormat | undefined {
  return FORMAT_OF_EXTENSION.get(extensionOf(path));
}

/** Writes markers in the format that the extension names. Numbers keep all their digits. */
export function saveMarkers(
  list: XMarkerList,
  path: FilePath,
  options: SaveMarkersOptions = {},
): void {
  checkOptions(options, ["format", "space", "nodeName", "markup"], "save");
  const file = toPath(path);
  const { format = markerFormatOf(file), nodeName } = options;
  const space = checkedSpace(options.space) ?? "LPS";
  if (format === undefined) {
    throw new FormatError("Markers are saved as .xml, .txt, .fcsv, .mrk.json, .csv, .tsv or .vtp", {
      file,
    });
  }
  if (space === "RAS" && (format === "xml" || format === "listString")) {
    throw new FormatError(
      "MeVisLab's formats cannot declare RAS. Save as .mrk.json, .fcsv or .csv",
      { file },
    );
  }
  const { markup = format === "vtp" ? "curve" : "points" } = options;
  if (!Object.hasOwn(SLICER_TYPES, markup)) {
    throw unknownName("markup", markup, Object.keys(SLICER_TYPES));
  }
  if (markup !== "points" && format !== "vtp" && format !== "mrk.json") {
    throw new FormatError("A curve is saved as .mrk.json or .vtp", { file });
  }
  if (format === "vtp") {
    writeFileAtomically(file, writeVtkMarkers(list, space, markup));
    return warnAbout(
      file,
      lossNote([list.columns.names.some(Boolean) && "the names"], ".mrk.json"),
    );
  }
  const markers: Iterable<XMarker> = space === "RAS" ? Iterator.from(list).map(flipped) : list;
  const writers: Record<typeof format, () => Iterable<string>> = {
    "xml": () => writeMarkerXml(markers, list.size(), nodeName),
    "listString": () => writeListString(markers),
    "fcsv": () => writeFcsv(markers, space),
    "mrk.json": () => writeSlicerJson(markers, space, SLICER_TYPES[markup]),
    "csv": () => writeMarkerTable(markers, ",", space),
    "tsv": () => writeMarkerTable(markers, "\t", space),
  };
  if (!Object.hasOwn(writers, format)) {
    throw unknownName("format", format, [...FORMAT_OF_EXTENSION.values()]);
  }
  writeTextPieces(file, writers[format](), {
    forSpreadsheets: format === "csv" || format === "tsv",
  });
  if (format !== "fcsv") return;
  const { vectors, types, ctu } = list.columns;
  warnAbout(
    file,
    lossNote([
      vectors.some(Boolean) && "the vectors",
      types.some(Boolean) && "the types",
      ctu.some(Boolean) && "c, t and u",
    ], ".mrk.json"),
  );
}
