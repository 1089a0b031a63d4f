/** The lines of a VTK file, which become paths or contours. @module */
import { listAt, listCount } from "../../geometry/wem/index_lists.ts";
import { pickRows } from "../../math/rows.ts";
import { FormatError, headOf, type Space, withAsciiBytes } from "../io/mod.ts";
import { type Column, toValueLists } from "./columns.ts";
import { checkLimit, notFinite } from "./mesh_checks.ts";
import { cellsOf, columnsOf, type VtkPiece } from "./vtk_data.ts";
import { isLegacyVTK, parseLegacyVTK } from "./vtk_legacy_reader.ts";
import { isXmlVTK, parseXmlVTK } from "./vtk_xml_reader.ts";

export interface VtkLine {
  /** A closed line does not repeat its first point. */
  readonly points: Float64Array;
  readonly closed: boolean;
  /** The arrays of the points. */
  readonly columns: readonly Column[];
}

export interface VtkLines {
  readonly lines: readonly VtkLine[];
  readonly space?: Space;
  /** The note that tells what our own file holds beside the lines, or `""`. */
  readonly contours: string;
  readonly notes: string[];
}

export const CONTOUR_LIST = "CONTOURS";

export function isVtk(bytes: Uint8Array): boolean {
  const head = headOf(withAsciiBytes(bytes.subarray(0, 4096)));
  return isLegacyVTK(head) || isXmlVTK(head);
}

/** With `orPoints`, a file that has neither lines nor faces gives all its points in their order. */
export function readVtkLines(file: Uint8Array, orPoints = false): VtkLines {
  const bytes = withAsciiBytes(file);
  const { pieces, space, text } = (isLegacyVTK(headOf(bytes)) ? parseLegacyVTK : parseXmlVTK)(
    bytes,
  );
  const contours = text(CONTOUR_LIST), lines: VtkLine[] = [];
  let faces = 0, lists = 0;
  for (const piece of pieces) {
    const { paths, faceCount } = pathsOf(piece), count = piece.points.values.length / 3;
    faces += faceCount;
    if (orPoints && paths.length + faceCount === 0) {
      paths.push(Array.from({ length: count }, (_, i) => i));
    }
    const isLoose = !contours && paths.length > 1 && paths.every((nodes) => nodes.length === 2);
    const columns = toValueLists(piece.pointData.flatMap(columnsOf));
    for (const nodes of isLoose ? joinedSegments(paths) : paths) {
      checkLimit(lists += columns.length, "lists", piece.points.location);
      const closed = nodes.length > 1 && nodes[0] === nodes.at(-1),
        used = closed ? nodes.slice(0, -1) : nodes;
      const points = pickRows(piece.points.values, 3, used),
        bad = points.findIndex((value) => !Number.isFinite(value));
      if (bad >= 0) {
        throw new FormatError(
          notFinite(used[Math.floor(bad / 3)], points[bad]),
          piece.points.location,
        );
      }
      lines.push({
        points,
        closed,
        columns: columns.map((list) => ({
          name: list.getName(),
          values: pickRows(list.values, 1, used),
        })),
      });
    }
  }
  if (faces > 0 && lines.length === 0) {
    throw new FormatError("The file has faces but no lines. Read it with loadWEM");
  }
  return {
    lines,
    space,
    contours,
    notes: faces > 0 ? [`Left out ${faces} cell(s) that are no lines`] : [],
  };
}

function pathsOf(piece: VtkPiece): { paths: number[][]; faceCount: number } {
  const { lists, kindOf } = cellsOf(piece), paths: number[][] = [];
  let faceCount = 0;
  for (let cell = 0; cell < listCount(lists); cell++) {
    const kind = kindOf(cell), nodes = listAt(lists, cell);
    if (kind === "line" && nodes.length > 0) paths.push([...nodes]);
    else if (kind !== "point" && kind !== "line") faceCount++;
  }
  return { paths, faceCount };
}

/** VTK's cutters write a line as loose segments. A path ends where it forks. */
function joinedSegments(segments: readonly number[][]): number[][] {
  const ends = Map.groupBy(
    segments.flatMap((nodes, i) => nodes.map((node) => ({ node, i }))),
    ({ node }) => node,
  );
  const isUsed = new Uint8Array(segments.length);
  const onwardsFrom = (start: number): number[] => {
    const path = [start];
    for (let here = ends.get(start)!; here.length === 2; here = ends.get(path.at(-1)!)!) {
      const next = here.find(({ i }) => !isUsed[i]);
      if (!next) break;
      isUsed[next.i] = 1;
      const [a, b] = segments[next.i];
      path.push(a === next.node ? b : a);
    }
    return path;
  };
  return segments.flatMap(([a, b], i) => {
    if (isUsed[i]) return [];
    isUsed[i] = 1;
    const ahead = onwardsFrom(b);
    return [onwardsFrom(a).reverse().concat(ahead)];
  });
}
