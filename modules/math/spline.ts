import { indexRange } from "./order.ts";
import { pickRows } from "./rows.ts";
import { runningSums } from "./sum.ts";
import { distance, vectorAt, vectorsAt } from "./vector.ts";

/** A piecewise cubic curve in space, given by its value and derivative at each knot. */
export interface Spline {
  /** x, y, z at each knot. */
  readonly values: Float64Array;
  /** The derivative at each knot. */
  readonly slopes: Float64Array;
  /** How far the parameter runs on each piece: one fewer than the knots. */
  readonly spans: Float64Array;
}

/** The distances between neighbours in a flat x, y, z array. */
export function chordLengths(points: Float64Array): Float64Array {
  return new Float64Array(Math.max(0, points.length / 3 - 1))
    .map((_, i) => distance(vectorAt(points, i), vectorAt(points, i + 1)));
}

/** The natural cubic spline through two or more `values`. All `spans` must be positive. */
export function interpolatingSpline(values: Float64Array, spans: Float64Array): Spline {
  const last = spans.length;
  const slopes = new Float64Array(values.length);
  const upper = new Float64Array(last + 1);
  // Each row of the tridiagonal system is scaled to a diagonal of 2, which keeps it free of units.
  for (let i = 0; i <= last; i++) {
    const before = i === 0 ? 0 : i === last ? 1 : spans[i] / (spans[i - 1] + spans[i]);
    const after = 1 - before;
    const pivot = i === 0 ? 2 : 2 - before * upper[i - 1];
    upper[i] = after / pivot;
    for (let at = 3 * i; at < 3 * i + 3; at++) {
      let right = i === last ? 0 : 3 * after * (values[at + 3] - values[at]) / spans[i];
      if (i > 0) {
        right += before * (3 * (values[at] - values[at - 3]) / spans[i - 1] - slopes[at - 3]);
      }
      slopes[at] = right / pivot;
    }
  }
  for (let at = 3 * last - 1; at >= 0; at--) {
    slopes[at] -= upper[Math.floor(at / 3)] * slopes[at + 3];
  }
  return { values, slopes, spans };
}

/**
 * The clamped uniform B-spline with two or more `controls`. It is cubic, or of the highest degree
 * that fewer than four allow.
 */
export function approximatingSpline(controls: Float64Array): Spline {
  const count = controls.length / 3;
  const degree = Math.min(3, count - 1);
  const pieces = count - degree;
  const values = new Float64Array(3 * (pieces + 1));
  const slopes = new Float64Array(values.length);
  for (let axis = 0; axis < 3; axis++) {
    const control = (i: number): number => controls[3 * i + axis];
    values[axis] = control(0);
    slopes[axis] = degree * (control(1) - control(0));
    values[3 * pieces + axis] = control(count - 1);
    slopes[3 * pieces + axis] = degree * (control(count - 1) - control(count - 2));
    for (let knot = 1; knot < pieces; knot++) {
      // The inner Bézier points on both sides; the knot lies midway between them.
      const middle = control(knot + 1);
      const back = (control(knot) - middle) / (knot === 1 ? 2 : 3);
      const ahead = (control(knot + 2) - middle) / (knot === pieces - 1 ? 2 : 3);
      values[3 * knot + axis] = middle + (back + ahead) / 2;
      slopes[3 * knot + axis] = 1.5 * (ahead - back);
    }
  }
  return { values, slopes, spans: new Float64Array(pieces).fill(1) };
}

/** The pull of a knot at least halves with each one further, so beyond these it is lost in rounding. */
const OVERLAP = 56;

/**
 * The smooth loop through three or more `values`, or with no `spans` the B-spline that they control.
 * The last span leads back to the first value. It is one turn, cut from a spline that overlaps itself.
 */
export function closedSpline(values: Float64Array, spans?: Float64Array): Spline {
  const count = values.length / 3;
  const wound = indexRange(count + 2 * OVERLAP + 1).map((i) => (i + (count - 1) * OVERLAP) % count);
  const long = spans
    ? interpolatingSpline(vectorsAt(values, wound), pickRows(spans, 1, wound.subarray(0, -1)))
    : approximatingSpline(vectorsAt(values, wound));
  const first = spans ? OVERLAP : OVERLAP - 1, end = first + count;
  return {
    values: long.values.subarray(3 * first, 3 * end + 3),
    slopes: long.slopes.subarray(3 * first, 3 * end + 3),
    spans: long.spans.subarray(first, end),
  };
}

/** x, y, z at each of `places`. Place 2.5 is halfway along the parameter of piece 2. */
export function evaluateSpline(spline: Spline, places: Float64Array): Float64Array {
  const { values, slopes, spans } = spline;
  const result = new Float64Array(3 * places.length);
  for (let i = 0; i < places.length; i++) {
    const piece = Math.min(Math.floor(places[i]), spans.length - 1);
    const u = places[i] - piece, v = 1 - u;
    for (let axis = 0; axis < 3; axis++) {
      const at = 3 * piece + axis;
      const rise = (values[at + 3] - values[at]) * u * u * (3 - 2 * u);
      const bend = spans[piece] * u * v * (slopes[at] * v - slopes[at + 3] * u);
      result[3 * i + axis] = u === 1 ? values[at + 3] : values[at] + (rise + bend);
    }
  }
  return result;
}

/** How far along the line each point is. */
export function arcLengths(points: Float64Array): Float64Array {
  return points.length > 0 ? runningSums(chordLengths(points)) : new Float64Array();
}
