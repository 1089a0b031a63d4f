/**
 * Works out, for each vertex that a line or face set draws, which coordinate, colour and normal it
 * takes under Open Inventor's bindings.
 *
 * @module
 */
import { indicesWhere } from "../../geometry/wem/index_lists.ts";
import { WEMPatch } from "../../geometry/wem/patch.ts";
import { indexRange } from "../../math/order.ts";
import { memoize } from "./memoize.ts";
import { faceOfCorners } from "./shading.ts";
import type { Binding } from "./state.ts";

/** The row of a list of colours or normals that all vertices share. */
export const firstRow = memoize((rows: Uint32Array) => new Uint32Array(rows.length));

/** Two entries for each segment. */
export interface LineLayout {
  vertices: Uint32Array;
  lines: Uint32Array;
  segments: Uint32Array;
  /** How many vertices were asked for but do not exist. */
  missing: number;
}

/** A negative count takes all the remaining vertices. */
export const lineLayout = memoize(
  (counts: Int32Array, start: number, total: number): LineLayout => {
    const vertices = new Uint32Array(2 * Math.max(0, total - start)), lines = vertices.slice();
    let size = 0, next = start;
    counts.forEach((count, line) => {
      const end = count < 0 ? Math.max(next, total) : next + count;
      for (let vertex = next; vertex + 1 < Math.min(end, total); vertex++, size += 2) {
        vertices[size] = vertex;
        vertices[size + 1] = vertex + 1;
        lines[size] = lines[size + 1] = line;
      }
      next = end;
    });
    return {
      vertices: vertices.slice(0, size),
      lines: lines.slice(0, size),
      segments: new Uint32Array(size).map((_, i) => i >> 1),
      missing: Math.max(0, next - Math.max(start, total)),
    };
  },
);

export function lineRows({ vertices, lines, segments }: LineLayout, binding: Binding): Uint32Array {
  if (binding === "OVERALL") return firstRow(vertices);
  if (binding.startsWith("PER_FACE")) return lines;
  return binding.startsWith("PER_PART") ? segments : vertices;
}

export interface FaceLayout {
  patch: WEMPatch;
  /** Where each corner stands in `coordIndex`. */
  places: Uint32Array;
}

/** A negative index ends a face; the last face may do without. */
export const faceLayout = memoize((coordIndex: Int32Array, positions: Float64Array): FaceLayout => {
  const places = indicesWhere(coordIndex.length, (i) => coordIndex[i] >= 0);
  const starts = indicesWhere(
    places.length + 1,
    (i) => i === 0 || i === places.length || places[i] > places[i - 1] + 1,
  );
  const faces = { starts, items: places.map((place) => coordIndex[place]) };
  return { patch: new WEMPatch({ positions, faces }), places };
});

/** Whether a list runs parallel to the coordinates, so that faces can share their vertices. */
export function followsCoordinates(binding: Binding, ownIndex: Int32Array): boolean {
  return binding === "OVERALL" || (binding === "PER_VERTEX_INDEXED" && !(ownIndex[0] >= 0));
}

/** The row for each corner. `ownIndex` is the shape's `materialIndex` or `normalIndex`. */
export const cornerRows = memoize((layout: FaceLayout, binding: Binding, ownIndex: Int32Array) => {
  const { patch: { faces }, places } = layout;
  if (binding === "OVERALL") return firstRow(places);
  if (binding === "PER_VERTEX") return indexRange(places.length);
  const perCorner = binding === "PER_VERTEX_INDEXED";
  if (!binding.endsWith("INDEXED") || !(ownIndex[0] >= 0)) {
    return perCorner ? faces.items : faceOfCorners(faces);
  }
  return (perCorner ? places : faceOfCorners(faces)).map((at) => Math.max(0, ownIndex[at] ?? 0));
});
