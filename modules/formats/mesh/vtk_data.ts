/** VTK's data model, which its legacy and XML files share. */
import {
  type IndexLists,
  indicesWhere,
  joinLists,
  listCount,
} from "../../geometry/wem/index_lists.ts";
import type { PatchData } from "../../geometry/wem/patch.ts";
import { indexRange } from "../../math/order.ts";
import type { NumberType } from "../io/binary_reader.ts";
import { type FileLocation, FormatError } from "../io/format_error.ts";
import type { Space } from "../io/space.ts";
import { type CellKind, type Cells, facesOfCells } from "./cells.ts";
import { type Column, columnOf, toValueLists } from "./columns.ts";
import { badIndex, checkLimit, checkPositions, isIndex } from "./mesh_checks.ts";
import { CHANNELS, toColors } from "./mesh_colors.ts";
import type { ReadContext } from "./mesh_file.ts";
import { partOf } from "./patches.ts";
import { hasVolumeCells, withOuterFaces } from "./volume_cells.ts";

export interface VtkArray {
  readonly name: string;
  readonly type: NumberType;
  /** Components of each tuple. */
  readonly width: number;
  readonly values: Float64Array;
  /** The attribute that the array stands for, in lower case: `normals`, `scalars`, `vectors`… */
  readonly role?: string;
  readonly location: FileLocation;
  /** The numbers as stored, in place of `values`, where an image asks for them. */
  readonly stored?: { readonly bytes: Uint8Array; readonly bigEndian: boolean };
}

/** What a file of points and cells holds. */
export interface VtkFile {
  readonly pieces: Iterable<VtkPiece>;
  readonly space?: Space;
  /** The text of the whole data set that has this name, or `""`. */
  text(name: string): string;
}

export interface CellBlock {
  readonly lists: IndexLists;
  readonly kinds: CellKind | readonly CellKind[];
}

export interface VtkPiece {
  readonly points: Pick<VtkArray, "values" | "location">;
  /** In the order that cell data follows. */
  readonly blocks: readonly CellBlock[];
  readonly pointData: readonly VtkArray[];
  readonly cellData: readonly VtkArray[];
}

/** The kinds of cell in polygonal data, in the order that cell data follows. */
export const POLY_DATA_KINDS = ["point", "line", "polygon", "strip"] as const;

/** By VTK's cell type number. */
const CELL_KINDS: readonly CellKind[] = [
  ...[
    "point",
    "point",
    "point",
    "line",
    "line",
    "polygon",
    "strip",
    "polygon",
    "pixel",
    "polygon",
  ] as const,
  ...["tetrahedron", "voxel", "hexahedron", "wedge", "pyramid"] as const,
];

export function kindsOfTypes(
  { values, location }: Pick<VtkArray, "values" | "location">,
): CellKind[] {
  return Array.from(values, (type, cell) => {
    if (CELL_KINDS[type]) return CELL_KINDS[type];
    const problem =
      `Cell ${cell} has type ${type}, a curved cell or a polyhedron. Extract the surface first`;
    throw new FormatError(problem, location);
  });
}

/** Checked lists from the end of each cell within `nodes`. */
export function cellLists(
  { ends, nodes }: { ends: Float64Array; nodes: Float64Array },
  nodeCount: number,
  location: FileLocation,
): IndexLists {
  const starts = new Uint32Array(ends.length + 1);
  for (let cell = 0; cell < ends.length; cell++) {
    if (!isIndex(ends[cell], nodes.length + 1) || ends[cell] < starts[cell]) {
      throw new FormatError(`Cell ${cell} cannot end at offset ${ends[cell]}`, location);
    }
    starts[cell + 1] = ends[cell];
    for (let i = starts[cell]; i < ends[cell]; i++) {
      if (!isIndex(nodes[i], nodeCount)) {
        throw new FormatError(badIndex(cell, nodes[i], nodeCount), location);
      }
    }
  }
  if (starts[ends.length] !== nodes.length) {
    throw new FormatError("The cells do not use up their list of points", location);
  }
  return { starts, items: new Uint32Array(nodes) };
}

/** All cells of a piece whose arrays fit it. */
export function cellsOf(
  { points, blocks, pointData, cellData }: VtkPiece,
): Required<Omit<Cells, "columns">> {
  const { values: positions, location } = points;
  checkLimit(
    [...pointData, ...cellData].reduce((sum, { width }) => sum + width, 0),
    "columns",
    location,
  );
  const lists = joinLists(blocks.map((block) => block.lists));
  checkTuples(pointData, positions.length / 3, "points");
  checkTuples(cellData, listCount(lists), "cells");
  return { lists, kindOf: (cell) => kindOf(blocks, cell) };
}

function patchOfPiece(piece: VtkPiece, context: ReadContext): PatchData {
  const { points: { values: positions, location }, pointData, cellData } = piece;
  checkPositions(positions, context, location);
  const listed = cellsOf(piece);
  const normals = pointData.find(isNormals), colors = pointData.find(isColors);
  const nodeColumns = pointData.filter((array) => array !== normals && array !== colors).flatMap(
    columnsOf,
  );
  const cellColumns = cellData.filter((array) => !isNormals(array))
    .flatMap((array) => isColors(array) ? channelsOf(array) : columnsOf(array));
  const cells = { ...listed, columns: cellColumns }, isSolid = hasVolumeCells(cells);
  const { faces, columns } = facesOfCells(
    isSolid ? withOuterFaces(cells, positions) : cells,
    context,
  );
  const patch = {
    positions,
    faces,
    normals: normals?.values,
    colors: colors && toColors(colors.values, colors.width, fullOf(colors)),
    valueLists: toValueLists(nodeColumns, columns),
  };
  if (!isSolid || context.wantsCloud) return patch;
  context.note("Only the outer faces of its volume cells are read");
  const count = positions.length / 3, isUsed = new Uint8Array(count);
  for (const node of faces.items) isUsed[node] = 1;
  const node = indicesWhere(count, (i) => isUsed[i] === 1);
  return partOf(patch, { node, face: indexRange(listCount(faces)) }, new Uint32Array(count));
}

function kindOf(blocks: readonly CellBlock[], cell: number): CellKind {
  let block = 0;
  while (cell >= listCount(blocks[block].lists)) {
    cell -= listCount(blocks[block++].lists);
  }
  const { kinds } = blocks[block];
  return typeof kinds === "string" ? kinds : kinds[cell];
}

function checkTuples(arrays: readonly VtkArray[], count: number, what: string): void {
  for (const { name, width, values, location } of arrays) {
    if (values.length === width * count) continue;
    throw new FormatError(
      `"${name}" has ${values.length / width} entries for ${count} ${what}`,
      location,
    );
  }
}

function isNormals({ name, role, width }: VtkArray): boolean {
  return width === 3 && (role === "normals" || /^normals$/i.test(name));
}

function isColors({ name, role, type, width, values }: VtkArray): boolean {
  if (width !== 3 && width !== 4) return false;
  const named = role === "color_scalars" || /^(rgba?|colou?rs?)_*$/i.test(name);
  if (type === "uint8") return named || role === "scalars";
  return named && values.every((value) => value >= 0 && value <= 1);
}

function fullOf(colors: VtkArray): number {
  return colors.type === "uint8" ? 255 : 1;
}

function channelsOf(array: VtkArray): Column[] {
  return columnsOf(array).map(({ values }, k) => ({
    name: CHANNELS[k],
    values: values.map((value) => Math.round(value * 255 / fullOf(array))),
  }));
}

export function columnsOf({ name, role, width, values }: VtkArray): Column[] {
  if (width === 1) return [{ name, values }];
  const isVector = width === 3 && role === "vectors";
  return Array.from({ length: width }, (_, k) => ({
    name: `${name}_${isVector ? "xyz"[k] : k}`,
    values: columnOf(values, width, k),
  }));
}

/** Eight values to a byte, highest bit first. */
export function unpackBits(bytes: Uint8Array, count: number): Float64Array {
  return new Float64Array(count).map((_, i) => bytes[i >> 3] >> (7 - i % 8) & 1);
}

/** A patch for each piece. A file of lines alone is refused, with the calls that read those. */
export function patchesOfPieces(pieces: Iterable<VtkPiece>, context: ReadContext): PatchData[] {
  let lists = 0, hasLines = false;
  const patches = Array.from(pieces, (piece) => {
    const patch = patchOfPiece(piece, context);
    checkLimit(lists += patch.valueLists!.length, "lists", piece.points.location);
    hasLines ||= piece.blocks.some(({ lists, kinds }) =>
      listCount(lists) > 0 && kinds.includes("line")
    );
    return patch;
  });
  if (context.wantsCloud || !hasLines || patches.some(({ faces }) => listCount(faces) > 0)) {
    return patches;
  }
  throw new FormatError(
    "The file has lines but no faces. Read it with loadContours, or as a path with loadMarkers",
  );
}
