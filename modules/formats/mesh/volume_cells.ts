/** The surface of a mesh of tetrahedra and other solid cells. @module */
import { invertLists, listAt, listCount } from "../../geometry/wem/index_lists.ts";
import { indexRange } from "../../math/order.ts";
import { pickRows } from "../../math/rows.ts";
import { cross, dot, subtract, vectorAt } from "../../math/vector.ts";
import { FormatError } from "../io/format_error.ts";
import { Growing } from "../io/growing.ts";
import type { CellKind, Cells } from "./cells.ts";
import { ListBuilder } from "./list_builder.ts";

/** The faces of each kind by VTK's order of corners, all wound the same way round. */
const SOLIDS: Partial<Record<CellKind, { corners: number; faces: number[][] }>> = {
  tetrahedron: { corners: 4, faces: [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]] },
  voxel: {
    corners: 8,
    faces: [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [1, 3, 7, 5], [3, 2, 6, 7], [2, 0, 4, 6]],
  },
  hexahedron: {
    corners: 8,
    faces: [[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]],
  },
  wedge: { corners: 6, faces: [[0, 2, 1], [3, 4, 5], [0, 1, 4, 3], [1, 2, 5, 4], [2, 0, 3, 5]] },
  pyramid: { corners: 5, faces: [[0, 3, 2, 1], [0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]] },
};
/** A face is known by its cell times this, plus its number within the cell. */
const SLOTS = 6;

export function hasVolumeCells({ lists, kindOf }: Required<Cells>): boolean {
  for (let cell = 0; cell < listCount(lists); cell++) if (SOLIDS[kindOf(cell)]) return true;
  return false;
}

/**
 * Puts the faces that only one solid has in place of the solids. Polygons that repeat a face of a
 * solid, as meshers list them to mark a boundary, are left out.
 */
export function withOuterFaces(cells: Required<Cells>, positions: Float64Array): Cells {
  const { lists, kindOf, columns } = cells, count = listCount(lists);
  const nodesOf = (face: number): number[] => {
    const cell = Math.floor(face / SLOTS), start = lists.starts[cell];
    const corners = SOLIDS[kindOf(cell)]?.faces[face % SLOTS];
    // A collapsed cell repeats nodes.
    return (corners?.map((corner) => lists.items[start + corner]) ?? [...listAt(lists, cell)])
      .filter((node, i, all) => node !== all.at(i - 1));
  };
  const isHidden = hiddenFaces(cells, nodesOf, positions.length / 3);
  const kept = new ListBuilder(), sources = new Growing(Uint32Array);
  const keep = (cell: number, nodes: Iterable<number>): void => {
    for (const node of nodes) kept.push(node);
    kept.endList();
    sources.push(cell);
  };
  for (let cell = 0; cell < count; cell++) {
    const faces = SOLIDS[kindOf(cell)]?.faces.map((_, k) => SLOTS * cell + k);
    if (!faces && !isHidden[SLOTS * cell]) keep(cell, listAt(lists, cell));
    const outer = faces?.filter((face) => !isHidden[face]) ?? [];
    const isInverted = outer.length > 0 && signedVolume(faces!.map(nodesOf), positions) < 0;
    for (const face of outer) keep(cell, isInverted ? nodesOf(face).reverse() : nodesOf(face));
  }
  const cellOf = sources.finish();
  return {
    lists: kept.finish(),
    columns: columns.map(({ name, values }) => ({ name, values: pickRows(values, 1, cellOf) })),
    kindOf: (i) => SOLIDS[kindOf(cellOf[i])] ? "polygon" : kindOf(cellOf[i]),
  };
}

/** Equal faces have the same lowest node, so only the few faces around each node are compared. */
function hiddenFaces(
  { lists, kindOf }: Required<Cells>,
  nodesOf: (face: number) => number[],
  nodeCount: number,
): Uint8Array {
  const isHidden = new Uint8Array(SLOTS * listCount(lists));
  const ids = new Growing(Uint32Array), lowest = new Growing(Uint32Array);
  for (let cell = 0; cell < listCount(lists); cell++) {
    const solid = SOLIDS[kindOf(cell)], size = lists.starts[cell + 1] - lists.starts[cell];
    if (solid && size !== solid.corners) {
      throw new FormatError(`Cell ${cell} is a ${kindOf(cell)}, but has ${size} nodes`);
    }
    const faces = solid?.faces.length ??
      Number(/^(polygon|pixel)$/.test(kindOf(cell)) && size <= 4);
    for (let face = SLOTS * cell; face < SLOTS * cell + faces; face++) {
      const nodes = nodesOf(face);
      if (nodes.length < 3) isHidden[face] = 1;
      else {
        ids.push(face);
        lowest.push(Math.min(...nodes));
      }
    }
  }
  const faces = ids.finish();
  const around = invertLists(
    { starts: indexRange(faces.length + 1), items: lowest.finish() },
    nodeCount,
  );
  const isSolid = (face: number): boolean => Boolean(SOLIDS[kindOf(Math.floor(face / SLOTS))]);
  for (let node = 0; node < nodeCount; node++) {
    const own = Array.from(listAt(around, node), (i) => faces[i]);
    for (
      const same of Map.groupBy(own, (face) => nodesOf(face).sort((a, b) => a - b).join()).values()
    ) {
      const solids = same.filter(isSolid).length;
      for (const face of same) isHidden[face] = Number(solids > (isSolid(face) ? 1 : 0));
    }
  }
  return isHidden;
}

/** Six times the volume. Programs differ in which way round they list a cell. */
function signedVolume(faces: readonly number[][], positions: Float64Array): number {
  const origin = vectorAt(positions, faces.flat()[0]);
  let sum = 0;
  for (const nodes of faces) {
    const [first, ...rest] = nodes.map((node) => subtract(vectorAt(positions, node), origin));
    for (let i = 1; i < rest.length; i++) sum += dot(first, cross(rest[i - 1], rest[i]));
  }
  return sum;
}
