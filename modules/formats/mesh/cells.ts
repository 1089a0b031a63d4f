import { type IndexLists, listCount } from "../../geometry/wem/index_lists.ts";
import { pickRows } from "../../math/rows.ts";
import { Growing } from "../io/growing.ts";
import type { Column } from "./columns.ts";
import { ListBuilder } from "./list_builder.ts";
import type { ReadContext } from "./mesh_file.ts";

/** How the nodes of a cell make faces. A pixel is a quad listed row by row. */
export type CellKind = "polygon" | "strip" | "pixel" | "line" | "point" | VolumeKind;

export type VolumeKind = "tetrahedron" | "voxel" | "hexahedron" | "wedge" | "pyramid";

export interface Cells {
  readonly lists: IndexLists;
  readonly columns: readonly Column[];
  /** All are polygons if left out. */
  readonly kindOf?: (cell: number) => CellKind;
}

/** Ends one triangle strip and starts the next within a cell. */
export const RESTART = 0xffffffff;

/** Splits strips into triangles and leaves out what has no surface. Columns follow their cells. */
export function facesOfCells(
  { lists, columns, kindOf }: Cells,
  context: ReadContext,
): { faces: IndexLists; columns: readonly Column[] } {
  const { starts, items } = lists, count = listCount(lists);
  if (areAllFaces(starts, kindOf)) return { faces: lists, columns };

  const faces = new ListBuilder(), cellOfFace = new Growing(Uint32Array);
  let leftOut = 0;
  for (let cell = 0; cell < count; cell++) {
    const nodes = items.subarray(starts[cell], starts[cell + 1]), kind = kindOf?.(cell);
    if (kind === "point") continue;
    if (kind === "line" || nodes.length < 3) leftOut++;
    else if (kind === "strip") addStrip(faces, nodes);
    else if (kind === "pixel" && nodes.length === 4) {
      addFace(
        faces,
        [0, 1, 3, 2].map((i) => nodes[i]),
      );
    } else addFace(faces, nodes);
    while (cellOfFace.length < faces.count) cellOfFace.push(cell);
  }
  if (leftOut > 0) context.note(linesLeftOut(leftOut));
  const sources = cellOfFace.finish();
  return {
    faces: faces.finish(),
    columns: columns.map(({ name, values }) => ({ name, values: pickRows(values, 1, sources) })),
  };
}

function areAllFaces(starts: Uint32Array, kindOf: Cells["kindOf"]): boolean {
  for (let cell = 0; cell + 1 < starts.length; cell++) {
    if (starts[cell + 1] - starts[cell] < 3 || (kindOf && kindOf(cell) !== "polygon")) return false;
  }
  return true;
}

export function linesLeftOut(count: number): string {
  return `Left out ${count} ${count === 1 ? "line" : "lines"}: a mesh holds only faces`;
}

function addFace(faces: ListBuilder, nodes: Iterable<number>): void {
  for (const node of nodes) faces.push(node);
  faces.endList();
}

function addStrip(faces: ListBuilder, nodes: Uint32Array): void {
  for (let i = 0, first = 0; i + 2 < nodes.length; i++) {
    const a = nodes[i], b = nodes[i + 1], c = nodes[i + 2];
    if (a === RESTART) first = i + 1;
    // A repeated node only turns the strip or ties it to the next.
    if (a === RESTART || b === RESTART || c === RESTART || a === b || b === c || a === c) continue;
    addFace(faces, (i - first) % 2 === 0 ? [a, b, c] : [b, a, c]);
  }
}
