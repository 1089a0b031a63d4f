/** Finds the greatest value of a distance anywhere on a surface, not only at its nodes. */
import { pickRows } from "../../../math/rows.ts";
import { norm, type Vec3 } from "../../../math/vector.ts";
import { indicesWhere } from "../index_lists.ts";
import type { Triangles } from "../topology/closure.ts";

/** The values at points on those triangles. They must not change faster than the position does. */
export type SurfaceFunction = (points: Float64Array, triangles: Uint32Array) => Float64Array;

export interface Peak {
  value: number;
  position: Vec3;
}

export interface PeakSearch {
  valuesAt: SurfaceFunction;
  nodeValues: Float64Array;
  /** The best that is known already. */
  start: Peak;
  /** Pieces that cannot beat the peak by this much are dropped. */
  tolerance: number;
  /** How many pieces the first round may split. All rounds together split five times as many. */
  width: number;
}

/** A piece of a triangle is a row: x, y, z and value of each corner, then the triangle. */
const VALUE = 3, CORNER = 4, TRIANGLE = 3 * CORNER, ROW = TRIANGLE + 1;
const NARROWING = 0.8, LEAST_WIDTH = 128, MOST_ROUNDS = 200;

/**
 * Branch and bound: the pieces that could hold a greater value are halved again and again. On a
 * plateau that would never end, so each round follows fewer of them, the most promising first.
 */
export function findPeak(mesh: Triangles, search: PeakSearch): Peak {
  let peak = search.start, width = Math.max(LEAST_WIDTH, search.width);
  /** Raises the peak to the corners of some pieces, and tells which of them to split. */
  const promising = (count: number, rowOf: (piece: number) => Float64Array): Uint32Array => {
    const bounds = new Float64Array(count), bests = new Float64Array(count).fill(-Infinity);
    for (let piece = 0; piece < count; piece++) {
      const row = rowOf(piece);
      bounds[piece] = upperBound(row);
      for (let at = 0; at < TRIANGLE; at += CORNER) {
        const value = row[at + VALUE];
        bests[piece] = Math.max(bests[piece], value);
        if (value > peak.value) peak = { value, position: [row[at], row[at + 1], row[at + 2]] };
      }
    }
    const open = indicesWhere(count, (piece) => bounds[piece] > peak.value + search.tolerance);
    // High bounds explore large pieces, and high values close in on the peak.
    const [byBound, byValue] = [bounds, bests].map((scores) => markBest(open, scores, width >> 1));
    return open.filter((_, i) => byBound[i] || byValue[i]);
  };
  const scratch = new Float64Array(ROW);
  let rowOf = (triangle: number): Float64Array =>
    wholeTriangle(mesh, search.nodeValues, triangle, scratch);
  let open = promising(mesh.indices.length / 3, rowOf);
  for (let round = 0; open.length > 0 && round < MOST_ROUNDS; round++) {
    const halves = halve(open, rowOf, search.valuesAt);
    rowOf = (piece) => halves.subarray(ROW * piece, ROW * (piece + 1));
    width = Math.max(LEAST_WIDTH, Math.floor(width * NARROWING));
    open = promising(2 * open.length, rowOf);
  }
  return peak;
}

function wholeTriangle(
  { positions, indices }: Triangles,
  nodeValues: Float64Array,
  triangle: number,
  row: Float64Array,
): Float64Array {
  for (let corner = 0, at = 0; corner < 3; corner++, at += CORNER) {
    const node = indices[3 * triangle + corner];
    for (let axis = 0; axis < 3; axis++) row[at + axis] = positions[3 * node + axis];
    row[at + VALUE] = nodeValues[node];
  }
  row[TRIANGLE] = triangle;
  return row;
}

/** The length of the side that lies opposite a corner. */
function sideLength(row: Float64Array, corner: number): number {
  const a = CORNER * ((corner + 1) % 3), b = CORNER * ((corner + 2) % 3);
  return norm(row[a] - row[b], row[a + 1] - row[b + 1], row[a + 2] - row[b + 2]);
}

function upperBound(row: Float64Array): number {
  const a = sideLength(row, 0), b = sideLength(row, 1), c = sideLength(row, 2);
  const u = row[VALUE], v = row[CORNER + VALUE], w = row[2 * CORNER + VALUE];
  // Every point is within the longest side over √3 of some corner, and within a side of each.
  const byNearestCorner = Math.max(u, v, w) + Math.max(a, b, c) / Math.sqrt(3);
  return Math.min(byNearestCorner, u + Math.max(b, c), v + Math.max(a, c), w + Math.max(a, b));
}

/** 1 for each of the `count` of `pieces` with the highest scores. */
function markBest(pieces: Uint32Array, scores: Float64Array, count: number): Uint8Array {
  const own = pickRows(scores, 1, pieces), least = own.toSorted().at(-count) ?? -Infinity;
  let ties = count - own.reduce((sum, score) => sum + Number(score > least), 0);
  return new Uint8Array(own.length)
    .map((_, i) => Number(own[i] > least || (own[i] === least && ties-- > 0)));
}

/** Splits the pieces at the middle of their longest side, which becomes the first corner. */
function halve(
  pieces: Uint32Array,
  rowOf: (piece: number) => Float64Array,
  valuesAt: SurfaceFunction,
): Float64Array {
  const halves = new Float64Array(2 * ROW * pieces.length);
  const middles = new Float64Array(3 * pieces.length), triangles = new Uint32Array(pieces.length);
  pieces.forEach((piece, i) => {
    const row = rowOf(piece);
    let apex = sideLength(row, 1) > sideLength(row, 0) ? 1 : 0;
    if (sideLength(row, 2) > sideLength(row, apex)) apex = 2;
    const ends = [CORNER * ((apex + 1) % 3), CORNER * ((apex + 2) % 3)];
    for (let half = 0, at = 2 * ROW * i; half < 2; half++, at += ROW) {
      for (let k = 0; k < 3; k++) {
        halves[at + k] = middles[3 * i + k] = (row[ends[0] + k] + row[ends[1] + k]) / 2;
      }
      for (let k = 0; k < CORNER; k++) {
        halves[at + CORNER + k] = row[CORNER * apex + k];
        halves[at + 2 * CORNER + k] = row[ends[half] + k];
      }
      halves[at + TRIANGLE] = triangles[i] = row[TRIANGLE];
    }
  });
  valuesAt(middles, triangles).forEach((value, i) => {
    halves[2 * ROW * i + VALUE] = halves[2 * ROW * i + ROW + VALUE] = value;
  });
  return halves;
}
