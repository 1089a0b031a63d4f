import { evenPlaces, knotDistances } from "../../math/arc_length.ts";
import { indexRange, sortedBy } from "../../math/order.ts";
import {
  approximatingSpline,
  chordLengths,
  evaluateSpline,
  interpolatingSpline,
  type Spline,
} from "../../math/spline.ts";
import { meanOf } from "../../math/sum.ts";
import { distance, vectorAt, vectorsAt } from "../../math/vector.ts";
import { InvalidObjectError, InvalidParameterError } from "../../network/errors.ts";
import { completeColumns, type MarkerColumns } from "./columns.ts";
import { XMarkerList } from "./marker_list.ts";
import { requireMarkers, requireRoomFor } from "./requirements.ts";

/** Neighbours closer than this share of the mean distance between neighbours count as one. */
const REPEAT_TOLERANCE = 1e-6;

/** Makes a vector for each of `samples` from the markers of one path. All arrays are flat. */
export type VectorBlend = (
  markers: Pick<MarkerColumns, "positions" | "vectors">,
  samples: Float64Array,
) => Float64Array;

export interface InterpolationOptions {
  /** The wanted arc length between two results. */
  spacing: number;
  /** Use the markers as control points instead of passing through them. */
  approximate?: boolean;
  /** Where the vectors come from; they are zero if left out. */
  vectors?: "Spline" | "Off" | VectorBlend;
}

/** The curve of one time point. A single marker has no spline. */
interface Path {
  rows: Uint32Array;
  positions: Float64Array;
  curve?: { spline: Spline; distances: Float64Array };
  arcs: number;
}

/** Evenly spaced markers on a spline through the markers of each time point. */
export function interpolateMarkers(list: XMarkerList, options: InterpolationOptions): XMarkerList {
  requireMarkers(list);
  if (!(options.spacing > 0)) {
    throw new InvalidParameterError(
      `The interpolation factor must be positive, got ${options.spacing}`,
    );
  }
  const input = list.columns;
  const paths = rowsByTimePoint(input).map((rows) => planPath(input, rows, options));
  const count = paths.reduce((sum, path) => sum + path.arcs + 1, 0);
  requireRoomFor(count, "raise the interpolation factor");
  const output = completeColumns({ positions: new Float64Array(3 * count) });
  let start = 0;
  for (const path of paths) {
    const { positions, vectors } = samplePath(path, input, options);
    output.positions.set(positions, 3 * start);
    if (vectors) output.vectors.set(vectors, 3 * start);
    const ctu = vectorAt(input.ctu, path.rows[0]);
    for (let i = 0; i < positions.length; i++) output.ctu[3 * start + i] = ctu[i % 3];
    output.types.fill(input.types[path.rows[0]], start, start += path.arcs + 1);
  }
  return new XMarkerList(output);
}

function rowsByTimePoint({ ctu, ids }: MarkerColumns): Uint32Array[] {
  const timeOf = (row: number): number => ctu[3 * row + 1];
  const order = sortedBy(indexRange(ids.length), timeOf);
  const groups: Uint32Array[] = [];
  for (let start = 0, end = 1; end <= order.length; end++) {
    if (end < order.length && timeOf(order[end]) === timeOf(order[start])) continue;
    groups.push(order.subarray(start, end));
    start = end;
  }
  return groups;
}

function withoutRepeats(positions: Float64Array, rows: Uint32Array): Uint32Array {
  if (rows.length === 1) return rows;
  const gap = (a: number, b: number): number =>
    distance(vectorAt(positions, a), vectorAt(positions, b));
  const tolerance = REPEAT_TOLERANCE * meanOf(rows.length - 1, (i) => gap(rows[i], rows[i + 1]));
  if (!Number.isFinite(tolerance)) throw new InvalidObjectError("The path is too long to measure");
  const kept = rows.slice();
  let count = 1;
  for (let i = 1; i < rows.length; i++) {
    if (gap(kept[count - 1], rows[i]) > tolerance) kept[count++] = rows[i];
  }
  // The path ends on the last marker itself, also if that nearly repeats the one before.
  const last = rows[rows.length - 1];
  if (count > 1 && gap(kept[count - 1], last) > 0) kept[count - 1] = last;
  return kept.subarray(0, count);
}

function planPath(input: MarkerColumns, group: Uint32Array, options: InterpolationOptions): Path {
  const rows = withoutRepeats(input.positions, group);
  const positions = vectorsAt(input.positions, rows);
  if (rows.length === 1) return { rows, positions, arcs: 0 };
  const spline = options.approximate
    ? approximatingSpline(positions)
    : interpolatingSpline(positions, chordLengths(positions));
  const distances = knotDistances(spline);
  const arcs = Math.max(1, Math.round(distances[distances.length - 1] / options.spacing));
  return { rows, positions, curve: { spline, distances }, arcs };
}

function samplePath(
  path: Path,
  input: MarkerColumns,
  { approximate, vectors: mode = "Off" }: InterpolationOptions,
): { positions: Float64Array; vectors?: Float64Array } {
  const vectors = mode === "Off" ? undefined : vectorsAt(input.vectors, path.rows);
  if (!path.curve) return { positions: path.positions, vectors };
  const { spline, distances } = path.curve;
  const places = evenPlaces(spline, distances, path.arcs);
  const positions = evaluateSpline(spline, places);
  if (!vectors) return { positions };
  if (typeof mode === "function") {
    return { positions, vectors: mode({ positions: path.positions, vectors }, positions) };
  }
  const vectorSpline = approximate
    ? approximatingSpline(vectors)
    : interpolatingSpline(vectors, spline.spans);
  return { positions, vectors: evaluateSpline(vectorSpline, places) };
}
