/** VTK's data model, which its legacy and XML files share. */
import { type IndexLists, joinLists, listCount } from "../../geometry/wem/index_lists.ts";
import type { PatchData } from "../../geometry/wem/patch.ts";
import type { NumberType } from "../io/binary_reader.ts";
import { type FileLocation, FormatError } from "../io/format_error.ts";
import { type CellKind, facesOfCells } from "./cells.ts";
import {
  badIndex,
  CHANNELS,
  checkLimit,
  checkPositions,
  type Column,
  columnOf,
  isIndex,
  type ReadContext,
  toColors,
  toValueLists,
} from "./mesh_file.ts";

export interface VtkArray {
  readonly name: string;
  readonly type: NumberType;
  /** Components of each tuple. */
  readonly width: number;
  readonly values: Float64Array;
  /** The attribute that the array stands for, in lower case: `normals`, `scalars`, `vectors`… */
  readonly role?: string;
  readonly location: FileLocation;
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
const SURFACE_CELLS: readonly CellKind[] = [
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
];

export function kindsOfTypes(
  { values, location }: Pick<VtkArray, "values" | "location">,
): CellKind[] {
  return Array.from(values, (type, cell) => {
    if (SURFACE_CELLS[type]) return SURFACE_CELLS[type];
    const problem =
      `Cell ${cell} has type ${type}, a volume or curved cell. Extract the surface first`;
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

export function patchOfPiece(piece: VtkPiece, context: ReadContext): PatchData {
  const { points: { values: positions, location }, blocks, pointData, cellData } = piece;
  checkPositions(positions, context, location);
  checkLimit(
    [...pointData, ...cellData].reduce((sum, { width }) => sum + width, 0),
    "columns",
    location,
  );
  const lists = joinLists(blocks.map((block) => block.lists));
  checkTuples(pointData, positions.length / 3, "points");
  checkTuples(cellData, listCount(lists), "cells");

  const normals = pointData.find(isNormals), colors = pointData.find(isColors);
  const nodeColumns = pointData.filter((array) => array !== normals && array !== colors).flatMap(
    columnsOf,
  );
  const cellColumns = cellData.filter((array) => !isNormals(array))
    .flatMap((array) => isColors(array) ? channelsOf(array) : columnsOf(array));
  const { faces, columns } = facesOfCells({
    lists,
    columns: cellColumns,
    kindOf: (cell) => kindOf(blocks, cell),
  }, context);
  return {
    positions,
    faces,
    normals: normals?.values,
    colors: colors && toColors(colors.values, colors.width, fullOf(colors)),
    valueLists: toValueLists(nodeColumns, columns),
  };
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

function columnsOf({ name, role, width, values }: VtkArray): Column[] {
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
