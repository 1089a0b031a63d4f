import type { NewContour } from "../../geometry/contours/contour_input.ts";
import { CSOList } from "../../geometry/contours/cso_list.ts";
import { checkOptions } from "../../network/suggest.ts";
import { isDicom } from "../image/dicom/data_set.ts";
import { storedColor } from "../io/color_spaces.ts";
import { recordOf } from "../io/json.ts";
import {
  checkedSpace,
  decodeText,
  type FilePath,
  flipSpace,
  FormatError,
  inFile,
  readFileBytes,
  type Space,
  spaceOfFile,
  toPath,
  warnAbout,
  withProgress,
} from "../io/mod.ts";
import { slicerMarkups } from "../markers/slicer_json.ts";
import { parseRecords } from "../mesh/patch_list.ts";
import { columnsInOtherSpace } from "../mesh/patches.ts";
import { isVtk, readVtkLines } from "../mesh/vtk_lines.ts";
import { type ContourFile, restoredExtras, withoutRepeatedEnd } from "./contour_file.ts";
import { readStructureSet } from "./rtstruct.ts";

/** What `loadContours` cannot tell from the file. */
export interface LoadContoursOptions {
  /** The space of a file that declares none; LPS if left out. */
  readonly space?: Space;
}

/**
 * Reads contours from a DICOM structure set (RTSTRUCT), with a group for each structure, from the
 * lines of a VTK file, or from the curves of 3D Slicer's `.mrk.json`. The result is in LPS.
 */
export function loadContours(path: FilePath, options: LoadContoursOptions = {}): CSOList {
  checkOptions(options, ["space"], "loadContours");
  checkedSpace(options.space);
  const file = toPath(path);
  const { contours, groups = [], notes } = withProgress(
    `Reading ${file}`,
    () => inFile(file, () => parseContours(readFileBytes(file), options.space)),
  );
  warnAbout(file, [...new Set(notes)].slice(0, 5).join(". "));
  const list = new CSOList();
  for (const { label, color } of groups) list.addGroup(label, color);
  list.exchange([], contours);
  return list;
}

export function parseContours(bytes: Uint8Array, space?: Space): ContourFile {
  if (isDicom(bytes)) return readStructureSet(bytes);
  if (isVtk(bytes)) return vtkContours(bytes, space);
  const text = decodeText(bytes);
  if (/^\s*\{/.test(text)) return slicerContours(text, space);
  throw new FormatError("Contours are read from DICOM RTSTRUCT, VTK, VTP and .mrk.json files");
}

function vtkContours(bytes: Uint8Array, undeclared?: Space): ContourFile {
  const { lines, space, contours: note, notes } = readVtkLines(bytes);
  // Other programs keep the note while they change the lines.
  const records = parseRecords(note), fits = records.length === lines.length;
  const isFlipped = spaceOfFile(space, undeclared) === "RAS";
  const contours = lines.map(({ points, closed, columns }, i): NewContour => {
    const own = (isFlipped ? columnsInOtherSpace(columns) : columns).filter(({ values }) =>
      !values.every(Number.isNaN)
    );
    const repeats = !note && points.length >= 12 &&
      [0, 1, 2].every((k) => points[k] === points.at(k - 3));
    const contour = {
      ...fits && restoredExtras(records[i]),
      points: isFlipped ? flipSpace(points) : points,
      closed: closed || repeats,
      valueLists: own.length > 0
        ? new Map(own.map(({ name, values }) => [name, values]))
        : undefined,
    };
    return closed ? contour : withoutRepeatedEnd(contour);
  });
  return { contours, notes };
}

function slicerContours(text: string, space?: Space): ContourFile {
  const markups = slicerMarkups(text, space);
  const curves = markups.filter(({ markup }) =>
    ["Curve", "ClosedCurve", "Line", "Angle"].includes(markup.type as string)
  );
  if (curves.length === 0 && markups.length > 0) {
    throw new FormatError("The file has no curves. Read it with loadMarkers");
  }
  const contours = curves.filter(({ markers }) => markers.length > 0).map((
    { markup, markers },
  ): NewContour => ({
    label: typeof markup.name === "string" ? markup.name : undefined,
    color: storedColor(recordOf(markup.display).selectedColor),
    ...markup.cso !== undefined && restoredExtras(recordOf(markup.cso)),
    points: Float64Array.from(markers.flatMap(({ pos }) => pos.slice(0, 3))),
    closed: markup.type === "ClosedCurve",
  }));
  const unplaced = curves.flatMap((curve) => curve.unplaced);
  const notes = [
    curves.length < markups.length &&
    `Left out ${markups.length - curves.length} markup(s) that are no curves`,
    unplaced.length > 0 && `Left out ${unplaced.length} point(s) that were never placed`,
    curves.some(({ markup }) => /Curve/.test(markup.type as string) && markup.cso === undefined) &&
    "The control points are joined by straight lines, where Slicer may draw a spline",
  ];
  return { contours, notes: notes.filter((note) => note !== false) };
}
