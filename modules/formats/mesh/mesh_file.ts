import type { Label } from "../../geometry/image/labels.ts";
import { type IndexLists, triangleLists } from "../../geometry/wem/index_lists.ts";
import type { PatchData } from "../../geometry/wem/patch.ts";
import { PrimitiveValueList } from "../../geometry/wem/value_list.ts";
import { type FileLocation, FormatError } from "../io/format_error.ts";
import { Growing } from "../io/growing.ts";
import { LIMITS } from "../io/limits.ts";
import type { Space } from "../io/space.ts";
import type { TextScanner } from "../io/text_scanner.ts";
import type { LoadPointsOptions } from "../table/point_table.ts";

/** What a mesh or cloud file holds, in the file's own space. A cloud is a patch without faces. */
export interface MeshFile {
  readonly patches: readonly PatchData[];
  /** The space that the file declares. */
  readonly space?: Space;
}

export interface ReadContext {
  readonly wantsCloud: boolean;
  readonly options?: LoadPointsOptions & { viewerFrame?: boolean };
  /** The path, for a format that names further files. */
  readonly file?: string;
  /** Tells the user of something that was left out. */
  note(message: string): void;
}

/** Numbers for the nodes of a surface, which may be in another file. */
export interface NodeValues {
  readonly columns: readonly Column[];
  readonly colors?: Float64Array;
}

export type MeshReader = (bytes: Uint8Array, context: ReadContext) => MeshFile;

/** One number for each node or cell. */
export interface Column {
  readonly name: string;
  readonly values: Float64Array;
}

/** Face colours live in value lists of these names, from 0 to 255. */
export const CHANNELS = ["red", "green", "blue", "alpha"];

export function noFaces(): IndexLists {
  return { starts: new Uint32Array(1), items: new Uint32Array() };
}

/** Collects lists of indices one index at a time. */
export class ListBuilder {
  readonly #starts = new Growing(Uint32Array);
  readonly #items = new Growing(Uint32Array);

  constructor() {
    this.endList();
  }

  get count(): number {
    return this.#starts.length - 1;
  }

  push(index: number): void {
    this.#items.push(index);
  }

  endList(): void {
    this.#starts.push(this.#items.length);
  }

  finish(): IndexLists {
    return { starts: this.#starts.finish(), items: this.#items.finish() };
  }
}

export function isIndex(value: number, count: number): boolean {
  return value >>> 0 === value && value < count;
}

export function badIndex(face: number, node: number, nodeCount: number): string {
  return `Face ${face} names node ${node}, but there are ${nodeCount}, numbered from 0`;
}

export function notFinite(node: number, value: number): string {
  return `Node ${node} has the coordinate ${value}`;
}

/** Clouds mark missing points with NaN, which in a mesh is an error unless it is let pass. */
export function allowsGaps({ wantsCloud, options }: ReadContext): boolean {
  return wantsCloud || Boolean(options?.skipInvalidPoints);
}

export const GAP_REMEDY = '. Set "skipInvalidPoints" to leave such nodes out, with their faces';

export function checkPositions(
  positions: Float64Array,
  context: ReadContext,
  where: FileLocation,
): void {
  const bad = allowsGaps(context) ? -1 : positions.findIndex((value) => !Number.isFinite(value));
  if (bad < 0) return;
  throw new FormatError(notFinite(Math.floor(bad / 3), positions[bad]) + GAP_REMEDY, where);
}

export function coordinateOnLine(text: TextScanner, context: ReadContext): number {
  const value = text.numberOnLine("a coordinate");
  if (Number.isFinite(value) || allowsGaps(context)) return value;
  text.fail(`Expected a coordinate, got ${value}${GAP_REMEDY}`);
}

export function surplusLeftOut(rows: number): string {
  return `Left out the numbers at the end of ${rows} ${
    rows === 1 ? "row that is" : "rows that are"
  } too long`;
}

/** Triangles from a flat list of numbers that are to be nodes. */
export function checkedTriangles(
  corners: Float64Array,
  nodeCount: number,
  where: FileLocation,
): IndexLists {
  const bad = corners.findIndex((node) => !isIndex(node, nodeCount));
  if (bad < 0) return triangleLists(new Uint32Array(corners));
  throw new FormatError(badIndex(Math.floor(bad / 3), corners[bad], nodeCount), where);
}

export function checkLimit(
  count: number,
  what: "patches" | "columns" | "lists",
  where: FileLocation,
): void {
  if (count <= LIMITS[what]) return;
  throw new FormatError(`There are more ${what} than the limit of ${LIMITS[what]}`, where);
}

/** A patch knows its lists by name alone, so a name that is taken gets a suffix. */
export function toValueLists(
  nodeColumns: readonly Column[],
  faceColumns: readonly Column[] = [],
): PrimitiveValueList[] {
  const uses = new Map<string, number>();
  return [...nodeColumns, ...faceColumns].map(({ name, values }, i) => {
    let unique = name;
    while (uses.has(unique)) {
      uses.set(name, uses.get(name)! + 1);
      unique = `${name} (${uses.get(name)})`;
    }
    uses.set(unique, 1);
    return new PrimitiveValueList(unique, values, i < nodeColumns.length ? "node" : "face");
  });
}

/** Weaves columns into rows. */
export function interleave(columns: readonly ArrayLike<number>[]): Float64Array {
  const width = columns.length, rows = new Float64Array(width * columns[0].length);
  columns.forEach((column, k) => {
    for (let i = 0; i < column.length; i++) rows[width * i + k] = column[i];
  });
  return rows;
}

/** Column `k` of flat rows. */
export function columnOf(rows: ArrayLike<number>, width: number, k: number): Float64Array {
  const column = new Float64Array(rows.length / width);
  for (let i = 0; i < column.length; i++) column[i] = rows[width * i + k];
  return column;
}

/** RGBA from 0 to 1, from rows of 3 or 4 channels that run from 0 to `full`. */
export function toColors(rows: Float64Array, width: number, full: number): Float64Array {
  const colors = new Float64Array(rows.length / width * 4).fill(1);
  for (let from = 0, to = 0; from < rows.length; from += width, to += 4) {
    for (let k = 0; k < width; k++) {
      colors[to + k] = Math.min(1, Math.max(0, rows[from + k] / full)) || 0;
    }
  }
  return colors;
}

/** Where a format leaves the range of its colours open, any channel above 1 means 0 to 255. */
export function likelyFull(channels: Float64Array): number {
  return channels.some((value) => value > 1.001) ? 255 : 1;
}

/** Colours from RGBA rows of an open range in which NaN stands for "not given". */
export function givenColors(
  channels: Float64Array,
  full = likelyFull(channels),
): Float64Array | undefined {
  if (channels.every(Number.isNaN)) return undefined;
  return toColors(channels.map((value) => Number.isNaN(value) ? full : value), 4, full);
}

/** The colour of each node's label, and white without one; nothing if no label has a colour. */
export function labelColors(
  values: Float64Array,
  labels: ReadonlyMap<number, Label>,
): Float64Array | undefined {
  if (!labels.values().some(({ color }) => color)) return undefined;
  const colors = new Float64Array(4 * values.length).fill(1);
  values.forEach((value, node) => colors.set(labels.get(value)?.color ?? [], 4 * node));
  return colors;
}

/** Undoes the `%20` by which PLY and legacy VTK names hold spaces and other characters. */
export function unescapeName(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
