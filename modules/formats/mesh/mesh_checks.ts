/** The checks and messages that the readers of meshes and clouds share. @module */
import { type IndexLists, triangleLists } from "../../geometry/wem/index_lists.ts";
import { type FileLocation, FormatError } from "../io/format_error.ts";
import { LIMITS } from "../io/limits.ts";
import type { TextScanner } from "../io/text_scanner.ts";
import type { ReadContext } from "./mesh_file.ts";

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
