/** Finds the greatest value of a distance anywhere on a surface, not only at its nodes. */
import { indicesWhere } from "../index_lists.ts";
import { norm, type Vec3 } from "../../../math/vector.ts";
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
const CORNER = 4, TRIANGLE = 3 * CORNER, ROW = TRIANGLE + 1;
const NARROWING = 0.8, LEAST_WIDTH = 128, MOST_ROUNDS = 200;

/**
 * Branch and bound: the pieces that could hold a greater value are halved again and again. On a
 * plateau that would never end, so each round follows fewer of them, the most promising first.
 */
export function findPeak({ positions, indices }: Triangles, search: PeakSearch): Peak {
  const { valuesAt, nodeValues, tolerance } = search;
  let peak = search.start, width = Math.max(LEAST_WIDTH, search.width);
  const meet = (value: number, from: Float64Array, at: number): void => {
    if (value > peak.value) peak = { value, position: [from[at], from[at + 1], from[at + 2]] };
  };
  const writeTriangle = (triangle: number, rows: Float64Array, row: number): void => {
    for (let corner = 0, at = row; corner < 3; corner++, at += CORNER) {
      const node = indices[3 * triangle + corner];
      for (let axis = 0; axis < 3; axis++) rows[at + axis] = positions[3 * node + axis];
      rows[at + 3] = nodeValues[node];
    }
    rows[row + TRIANGLE] = triangle;
  };
  const scratch = new Float64Array(ROW);
  const promising = (count: number, rowOf: (piece: number) => Float64Array): Uint32Array => {
    const bounds = new Float64Array(count), bests = new Float64Array(count);
    for (let piece = 0; piece < count; piece++) {
      const row = rowOf(piece);
      for (let at = 0; at < TRIANGLE; at += CORNER) meet(row[at + 3], row, at);
      bounds[piece] = upperBound(row);
      bests[piece] = Math.max(row[3], row[CORNER + 3], row[2 * CORNER + 3]);
    }
    const open = indicesWhere(count, (piece) => bounds[piece] > peak.value + tolerance);
    // High bounds explore large pieces, and high values close in on the peak.
    const [exploring, closing] = [bounds, bests].map((scores) =>
      isAmongBest(open, scores, width / 2)
    );
    return open.filter((piece) => Number(exploring(piece)) + Number(closing(piece)) > 0);
  };
  let open = promising(
    indices.length / 3,
    (triangle) => (writeTriangle(triangle, scratch, 0), scratch),
  );
  let pieces: Float64Array = new Float64Array(ROW * open.length);
  open.forEach((triangle, i) => writeTriangle(triangle, pieces, ROW * i));
  open = open.map((_, i) => i);

  for (let round = 0; open.length > 0 && round < MOST_ROUNDS; round++) {
    pieces = halve(pieces, open, valuesAt);
    width = Math.max(LEAST_WIDTH, Math.floor(width * NARROWING));
    open = promising(2 * open.length, (piece) => pieces.subarray(ROW * piece, ROW * (piece + 1)));
  }
  return peak;
}

/** The length of the side that lies opposite a corner. */
function sideLength(rows: Float64Array, row: number, corner: number): number {
  const a = row + CORNER * ((corner + 1) % 3), b = row + CORNER * ((corner + 2) % 3);
  return norm(rows[a] - rows[b], rows[a + 1] - rows[b + 1], rows[a + 2] - rows[b + 2]);
}

function upperBound(row: Float64Array): number {
  const a = sideLength(row, 0, 0), b = sideLength(row, 0, 1), c = sideLength(row, 0, 2);
  const u = row[3], v = row[CORNER + 3], w = row[2 * CORNER + 3];
  // Every point is within the longest side over √3 of some corner, and within a side of each.
  const byNearestCorner = Math.max(u, v, w) + Math.max(a, b, c) / Math.sqrt(3);
  return Math.min(byNearestCorner, u + Math.max(b, c), v + Math.max(a, c), w + Math.max(a, b));
}

/** A test, to be put once to each of `pieces`, that the `count` with the highest scores pass. */
function isAmongBest(
  pieces: Uint32Array,
  scores: Float64Array,
  count: number,
): (piece: number) => boolean {
  if (pieces.length <= count) return () => true;
  const least = new Float64Array(pieces).map((i) => scores[i]).sort().at(-count)!;
  let ties = count - pieces.reduce((sum, i) => sum + Number(scores[i] > least), 0);
  return (i) => scores[i] > least || (scores[i] === least && ties-- > 0);
}

/** Splits the chosen pieces at the middle of their longest side, which becomes the first corner. */
function halve(pieces: Float64Array, chosen: Uint32Array, valuesAt: SurfaceFunction): Float64Array {
  const halves = new Float64Array(2 * ROW * chosen.length);
  const middles = new Float64Array(3 * chosen.length);
  chosen.forEach((piece, i) => {
    const row = ROW * piece;
    let apex = sideLength(pieces, row, 1) > sideLength(pieces, row, 0) ? 1 : 0;
    if (sideLength(pieces, row, 2) > sideLength(pieces, row, apex)) apex = 2;
    const ends = [row + CORNER * ((apex + 1) % 3), row + CORNER * ((apex + 2) % 3)];
    for (let axis = 0; axis < 3; axis++) {
      middles[3 * i + axis] = (pieces[ends[0] + axis] + pieces[ends[1] + axis]) / 2;
    }
    for (let half = 0, at = 2 * ROW * i; half < 2; half++, at += ROW) {
      for (let k = 0; k < CORNER; k++) {
        if (k < 3) halves[at + k] = middles[3 * i + k];
        halves[at + CORNER + k] = pieces[row + CORNER * apex + k];
        halves[at + 2 * CORNER + k] = pieces[ends[half] + k];
      }
      halves[at + TRIANGLE] = pieces[row + TRIANGLE];
    }
  });
  valuesAt(middles, chosen.map((piece) => pieces[ROW * piece + TRIANGLE]))
    .forEach((value, i) => halves[2 * ROW * i + 3] = halves[2 * ROW * i + ROW + 3] = value);
  return halves;
}
