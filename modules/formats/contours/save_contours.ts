import type { CSO } from "../../geometry/contours/cso.ts";
import type { CSOList } from "../../geometry/contours/cso_list.ts";
import { concatenated } from "../../math/statistics.ts";
import { checkOptions } from "../../network/suggest.ts";
import {
  checkedSpace,
  extensionOf,
  type FilePath,
  flipSpace,
  FormatError,
  lossNote,
  type Space,
  toPath,
  warnAbout,
  writeFileAtomically,
} from "../io/mod.ts";
import { writeTextPieces } from "../io/write_pieces.ts";
import { type SlicerMarkup, writeSlicerMarkups } from "../markers/slicer_json.ts";
import { ListBuilder } from "../mesh/list_builder.ts";
import { columnsInOtherSpace } from "../mesh/patches.ts";
import { CONTOUR_LIST } from "../mesh/vtk_lines.ts";
import { listArray, writePolyData } from "../mesh/vtp_writer.ts";
import { defaultSettings } from "../mesh/writing.ts";
import { extrasOf } from "./contour_file.ts";

/** Writes contours as the lines of a `.vtp` file, or as curves for 3D Slicer in `.mrk.json`. */
export function saveContours(list: CSOList, path: FilePath, options: { space?: Space } = {}): void {
  checkOptions(options, ["space"], "save");
  const file = toPath(path), extension = extensionOf(file), csos = list.getCSOs();
  const space = checkedSpace(options.space) ?? "LPS";
  if (extension === ".vtp") writeFileAtomically(file, asPolyData(csos, space));
  else if (extension === ".json") {
    writeTextPieces(
      file,
      writeSlicerMarkups(csos.map((cso) => asCurve(cso, space)), space),
    );
  } else throw new FormatError("Contours are saved as .vtp or .mrk.json", { file });
  const losesLists = extension !== ".vtp" && csos.some((cso) => cso.getValueListNames().length > 0);
  warnAbout(
    file,
    lossNote([
      losesLists && "the value lists",
      csos.some((cso) => cso.getNumSeedPoints() > 0) && "the seed points",
      list.getGroups().some((group) => group.getNumCSOs() === 0) && "the empty groups",
    ], losesLists ? ".vtp" : undefined),
  );
}

function inSpace(points: Float64Array, space: Space): Float64Array {
  return space === "RAS" ? flipSpace(points.slice()) : points;
}

function asPolyData(csos: readonly CSO[], space: Space): Uint8Array {
  const settings = defaultSettings(space), cells = new ListBuilder();
  let first = 0;
  for (const cso of csos) {
    for (let i = 0; i < cso.getNumPathPoints(); i++) cells.push(first + i);
    if (cso.isClosed()) cells.push(first);
    cells.endList();
    first += cso.getNumPathPoints();
  }
  const columns = Array.from(new Set(csos.flatMap((cso) => cso.getValueListNames())), (name) => ({
    name,
    values: concatenated(
      Float64Array,
      csos.map((cso) =>
        cso.getValueList(name) ?? new Float64Array(cso.getNumPathPoints()).fill(NaN)
      ),
    ),
  }));
  return writePolyData({
    positions: inSpace(concatenated(Float64Array, csos.map((cso) => cso.pathPoints)), space),
    kind: "Lines",
    cells: cells.finish(),
    pointData: (space === "RAS" ? columnsInOtherSpace(columns) : columns).map((column) =>
      listArray(column, settings)
    ),
    cellData: [{ name: "group", type: "int32", values: csos.map((cso) => cso.groups[0]?.id ?? 0) }],
    texts: { [CONTOUR_LIST]: JSON.stringify(csos.map(extrasOf)) },
  }, settings);
}

function asCurve(cso: CSO, space: Space): SlicerMarkup {
  const points = inSpace(cso.pathPoints, space), color = cso.shownColor;
  return {
    properties: {
      type: cso.isClosed() ? "ClosedCurve" : "Curve",
      name: cso.getLabel() || cso.groups[0]?.label,
      display: color ? { color, selectedColor: color } : undefined,
      cso: extrasOf(cso),
    },
    controlPoints: Array.from({ length: points.length / 3 }, (_, i) => (
      {
        id: String(i + 1),
        label: "",
        position: [...points.subarray(3 * i, 3 * i + 3)],
        positionStatus: "defined",
      }
    )),
  };
}
