import type { Spline } from "./spline.ts";
import { norm } from "./vector.ts";

/** Relative to the size of a piece. */
const TOLERANCE = 1e-10;
const OUTER_NODE = Math.sqrt(2 / 3);
const INNER_NODE = Math.sqrt(1 / 5);

/** Measures one piece of a spline at a time, over a parameter from 0 to 1. */
class PieceRuler {
  /** For each axis, the coefficients of the derivative. */
  readonly #terms = new Float64Array(9);
  #tolerance = 0;

  select({ values, slopes, spans }: Spline, piece: number): void {
    let size = 0;
    for (let axis = 0; axis < 3; axis++) {
      const at = 3 * piece + axis;
      const rise = values[at + 3] - values[at];
      const start = spans[piece] * slopes[at], end = spans[piece] * slopes[at + 3];
      this.#terms[3 * axis] = start;
      this.#terms[3 * axis + 1] = 6 * rise - 4 * start - 2 * end;
      this.#terms[3 * axis + 2] = 3 * (start + end) - 6 * rise;
      size += Math.abs(rise) + Math.abs(start) + Math.abs(end);
    }
    this.#tolerance = TOLERANCE * size;
  }

  /** Adaptive Lobatto-Kronrod quadrature. It samples the ends too, so no cusp goes unseen. */
  length(from: number, to: number): number {
    const middle = (from + to) / 2, half = (to - from) / 2;
    const ends = this.#speed(from) + this.#speed(to);
    const outer = this.#speed(middle - OUTER_NODE * half) + this.#speed(middle + OUTER_NODE * half);
    const inner = this.#speed(middle - INNER_NODE * half) + this.#speed(middle + INNER_NODE * half);
    const fine = half * (77 * ends + 432 * outer + 625 * inner + 672 * this.#speed(middle)) / 1470;
    const coarse = half * (ends + 5 * inner) / 6;
    // The fine rule is far better than this estimate of its error, hence the generous factor.
    if (half < 1e-9 || !(Math.abs(fine - coarse) > 100 * this.#tolerance)) return fine;
    return this.length(from, middle) + this.length(middle, to);
  }

  /** The parameter that lies `distance` beyond `from`: Newton's method, kept in a bracket. */
  advance(from: number, distance: number): number {
    let low = from, high = 1, u = from, excess = -distance;
    for (let round = 0; round < 60 && Math.abs(excess) > this.#tolerance; round++) {
      if (excess < 0) low = u;
      else high = u;
      const guess = u - excess / this.#speed(u);
      const next = guess > low && guess < high ? guess : (low + high) / 2;
      excess += next > u ? this.length(u, next) : -this.length(next, u);
      u = next;
    }
    // One more step costs nothing, and keeps the leftovers of many calls from adding up.
    const polished = u - excess / this.#speed(u);
    return Math.abs(polished - u) < 1e-6 ? Math.min(1, Math.max(from, polished)) : u;
  }

  #speed(u: number): number {
    const t = this.#terms;
    return norm(
      t[0] + u * (t[1] + u * t[2]),
      t[3] + u * (t[4] + u * t[5]),
      t[6] + u * (t[7] + u * t[8]),
    );
  }
}

/** The arc length from the start to each knot. */
export function knotDistances(spline: Spline): Float64Array {
  const ruler = new PieceRuler();
  const distances = new Float64Array(spline.spans.length + 1);
  for (let piece = 0; piece < spline.spans.length; piece++) {
    ruler.select(spline, piece);
    distances[piece + 1] = distances[piece] + ruler.length(0, 1);
  }
  return distances;
}

/** The places, ends included, that cut a spline with these knot distances into equal arcs. */
export function evenPlaces(spline: Spline, distances: Float64Array, arcs: number): Float64Array {
  const ruler = new PieceRuler();
  const pieces = spline.spans.length;
  const places = new Float64Array(arcs + 1);
  let next = 1;
  for (let piece = 0; piece < pieces; piece++) {
    ruler.select(spline, piece);
    for (let u = 0, reached = distances[piece]; next < arcs; next++) {
      const target = distances[pieces] * (next / arcs);
      if (target > distances[piece + 1]) break;
      u = ruler.advance(u, target - reached);
      reached = target;
      places[next] = piece + u;
    }
  }
  places[arcs] = pieces;
  return places;
}
