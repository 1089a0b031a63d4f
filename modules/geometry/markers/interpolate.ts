import { evenPlaces, knotDistances } from "../../math/arc_length.ts";
import { indexRange, sortedBy } from "../../math/order.ts";
import {
  approximatingSpline,
  chordLengths,
  closedSpline,
  evaluateSpline,
  interpolatingSpline,
  type Spline,
} from "../../math/spline.ts";
import { meanOf } from "../../math/sum.ts";
import {
  angleBetween,
  distance,
  subtract,
  type Vec3,
  vectorAt,
  vectorsAt,
} from "../../math/vector.ts";
import { InvalidObjectError, InvalidParameterError } from "../../network/errors.ts";
import { completeColumns, type MarkerColumns } from "./columns.ts";
import { XMarkerList } from "./marker_list.ts";
import { requireMarkers, requireRoomFor } from "./requirements.ts";

/** Neighbours closer than this share of the mean distance between neighbours count as one. */
const REPEAT_TOLERANCE = 1e-6;

/** A gap this many times shorter than its neighbour, and at an angle to it, throws the path off. */
const CROWDING = { ratio: 20, angle: Math.PI / 4 };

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
  /** Leads the path back to its start, which the result then ends with. */
  closed?: boolean;
  /** The parameter follows the roots of the distances, which keeps the path near close markers. */
  centripetal?: boolean;
  /** Is told of a marker so close to the next that the path may swing wide. */
  onCrowding?: (row: number) => void;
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

function withoutRepeats(positions: Float64Array, rows: Uint32Array, closed = false): Uint32Array {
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
  if (closed && count > 1 && gap(kept[0], kept[count - 1]) <= tolerance) count--;
  return kept.subarray(0, count);
}

function planPath(input: MarkerColumns, group: Uint32Array, options: InterpolationOptions): Path {
  const rows = withoutRepeats(input.positions, group, options.closed);
  const positions = vectorsAt(input.positions, rows);
  if (rows.length === 1) return { rows, positions, arcs: 0 };
  if (options.closed && rows.length === 2) {
    throw new InvalidObjectError("A closed path needs three different markers, got 2");
  }
  const chords = chordLengths(
    options.closed ? vectorsAt(input.positions, [...rows, rows[0]]) : positions,
  );
  if (!options.approximate && !options.centripetal) {
    const crowded = crowdedMarker(positions, chords);
    if (crowded >= 0) options.onCrowding?.(rows[crowded]);
  }
  const spline = splineOver(
    positions,
    options.centripetal ? chords.map(Math.sqrt) : chords,
    options,
  );
  const distances = knotDistances(spline), length = distances[distances.length - 1];
  const arcs = Math.max(options.closed ? 3 : 1, Math.round(length / options.spacing));
  return { rows, positions, curve: { spline, distances }, arcs };
}

function splineOver(
  values: Float64Array,
  spans: Float64Array,
  { approximate, closed }: InterpolationOptions,
): Spline {
  if (closed) return closedSpline(values, approximate ? undefined : spans);
  return approximate ? approximatingSpline(values) : interpolatingSpline(values, spans);
}

/** The first marker between a long gap and a far shorter one that points elsewhere, or -1. */
function crowdedMarker(positions: Float64Array, chords: Float64Array): number {
  const count = positions.length / 3;
  const side = (i: number): Vec3 =>
    subtract(vectorAt(positions, (i + 1) % count), vectorAt(positions, i));
  return chords.findIndex((chord, i) =>
    i > 0 && Math.max(chord / chords[i - 1], chords[i - 1] / chord) > CROWDING.ratio &&
    angleBetween(side(i - 1), side(i)) > CROWDING.angle
  );
}

function samplePath(
  path: Path,
  input: MarkerColumns,
  options: InterpolationOptions,
): { positions: Float64Array; vectors?: Float64Array } {
  const { vectors: mode = "Off" } = options;
  const vectors = mode === "Off" ? undefined : vectorsAt(input.vectors, path.rows);
  if (!path.curve) return { positions: path.positions, vectors };
  const { spline, distances } = path.curve;
  const places = evenPlaces(spline, distances, path.arcs);
  const positions = evaluateSpline(spline, places);
  if (!vectors) return { positions };
  if (typeof mode === "function") {
    return { positions, vectors: mode({ positions: path.positions, vectors }, positions) };
  }
  return { positions, vectors: evaluateSpline(splineOver(vectors, spline.spans, options), places) };
}
