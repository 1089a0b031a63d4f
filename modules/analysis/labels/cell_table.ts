import { listAt } from "../../geometry/wem/index_lists.ts";
import { cubeTable } from "../iso/cube_table.ts";

const CELL_BYTES = 128, CORNERS = 64;

let table: Int8Array | undefined;

/**
 * Marching cubes for assembly/march.ts. The entry of a pattern starts with the counts of its crossed
 * edges and of its triangles' corners. From byte 4, each such edge has its number, the next edge of
 * its outline, the place of that among the node's neighbours, and whether the face looks along its
 * axis (1) or back (-1). From byte 64 come the edges of the corners.
 */
export function cellTable(): Int8Array {
  if (table) return table;
  const entries = new Int8Array(256 * CELL_BYTES),
    cubes = cubeTable({ quads: false, mirrored: false });
  for (let pattern = 0; pattern < 256; pattern++) {
    const corners = [...listAt(cubes, pattern)].filter((_, i) => i % 4 !== 0);
    const sides = corners.map((edge, i) => [edge, corners[i % 3 === 2 ? i - 2 : i + 1]]);
    const outline = sides.filter(([a, b]) => !sides.some(([c, d]) => a === d && b === c));
    const links = outline.flatMap(([edge, next]) => {
      const outward = pattern >> Math.floor(edge / 3) & 1, place = numberOf(edge) % 4;
      return [numberOf(edge), numberOf(next), outward ? place : 3 - place, outward ? 1 : -1];
    });
    entries.set([outline.length, corners.length, 0, 0, ...links], pattern * CELL_BYTES);
    entries.set(corners.map(numberOf), pattern * CELL_BYTES + CORNERS);
  }
  return table = entries;
}

/** Four times the axis, plus the place of the cell around the edge, counter-clockwise. */
function numberOf(cubeEdge: number): number {
  const axis = cubeEdge % 3, corner = Math.floor(cubeEdge / 3);
  const u = corner >> (axis + 1) % 3 & 1, v = corner >> (axis + 2) % 3 & 1;
  return 4 * axis + (v ? 3 - u : u);
}
