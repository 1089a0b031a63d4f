/** What several contours enclose together. @module */
import { add, length, scale, subtract, type Vec3, vectorAt } from "../../math/vector.ts";
import { logLine } from "../../network/log.ts";
import type { ContourData } from "./contour_input.ts";
import { measureEvenOdd } from "./even_odd.ts";
import {
  type ContourPlane,
  fromPlane,
  isFlat,
  largestHeight,
  measureLine,
  type PlaneFrame,
  planeFrame,
  planeOfContour,
  toPlane,
} from "./flat.ts";
import { loopsAround, signedArea } from "./nesting.ts";

/** The closed contours of one plane and time point. */
export interface Layer {
  frame: PlaneFrame;
  timePoint: number;
  /** How far from the plane a point may lie. */
  tolerance: number;
  contours: ContourData[];
}

interface Weighted {
  weight: number;
  center: Vec3;
}

const CROSSING_ITSELF =
  "A contour crosses itself, and what it surrounds twice counts as outside. " +
  "Redraw it without the crossing";
const CROSSING_OTHERS =
  "Contours of one group and plane cross, and what they surround twice counts " +
  "as outside. To measure each in full, give it a group of its own";

const warnedOf = new WeakSet<Float64Array>();
const planes = new WeakMap<Float64Array, ContourPlane>();

export function planeOf({ points }: ContourData): ContourPlane {
  return planes.getOrInsertComputed(points, planeOfContour);
}

/** Whether a contour has an inside. */
export function enclosesArea(contour: ContourData): boolean {
  return contour.closed && isFlat(planeOf(contour));
}

/** Sorts flat contours by plane. Those that lie on one line enclose nothing, and are left out. */
export function layersOf(contours: readonly ContourData[]): Layer[] {
  const layers: Layer[] = [];
  // The largest contour of a plane knows that plane best.
  for (const contour of contours.toSorted((a, b) => planeOf(b).reach - planeOf(a).reach)) {
    const { origin, normal, reach, deviation } = planeOf(contour);
    if (length(normal) === 0) continue;
    const { points, timePoint = 0 } = contour, center = Float64Array.from(origin);
    const home = layers.find(({ frame, tolerance, timePoint: time }) =>
      time === timePoint && largestHeight(center, frame.origin, frame.normal) <= tolerance &&
      largestHeight(points, frame.origin, frame.normal) <= tolerance + 4 * deviation
    );
    const tolerance = 4 * deviation + 1e-6 * reach + 1e-14 * length(origin);
    if (home) home.contours.push(contour);
    else {layers.push({
        frame: planeFrame(origin, normal),
        timePoint,
        tolerance,
        contours: [contour],
      });}
  }
  return layers;
}

/** The area inside each set of contours, summed. NaN if a contour is open or not flat. */
export function areaOf(sets: readonly (readonly ContourData[])[]): number {
  if (!sets.every((set) => set.every(enclosesArea))) return NaN;
  return sets.flatMap(regionsOf).reduce((sum, { weight }) => sum + weight, 0);
}

/** The centre of the enclosed area, or else of the lines. NaN if there are no contours. */
export function centroidOf(sets: readonly (readonly ContourData[])[]): Vec3 {
  const contours = sets.flat();
  const lines = (): Weighted[] =>
    contours.map(({ points, closed }) => {
      const line = measureLine(points, closed);
      return { weight: line.length, center: line.centroid };
    });
  return (contours.every(enclosesArea) ? weightedMean(sets.flatMap(regionsOf)) : null) ??
    weightedMean(lines()) ??
    weightedMean(lines().map(({ center }) => ({ weight: 1, center }))) ?? [NaN, NaN, NaN];
}

function regionsOf(contours: readonly ContourData[]): Weighted[] {
  return layersOf(contours).map(({ frame, contours }) => {
    // Measured from one of the points, whole coordinates stay whole.
    const own = { ...frame, origin: vectorAt(contours[0].points, 0) };
    const loops = contours.map(({ points }) => toPlane(own, points));
    const { area, x, y } = measureEvenOdd(loops);
    if (!contours.every(({ points }) => warnedOf.has(points)) && haveOverlap(loops, area)) {
      for (const { points } of contours) warnedOf.add(points);
      logLine("warning", contours.length > 1 ? CROSSING_OTHERS : CROSSING_ITSELF);
    }
    const [u, v] = toPlane(frame, contours[0].points.subarray(0, 3));
    return { weight: area, center: fromPlane(frame, u + x, v + y) };
  });
}

/** Without crossings, the loops' own areas add up to `area` if holes count as negative. */
function haveOverlap(loops: readonly Float64Array[], area: number): boolean {
  const around = loopsAround(loops), sizes = loops.map((loop) => Math.abs(signedArea(loop)));
  const net = sizes.reduce((sum, size, i) => around[i].length % 2 ? sum - size : sum + size, 0);
  return Math.abs(net - area) > 1e-6 * sizes.reduce((sum, size) => sum + size, area);
}

function weightedMean(all: Weighted[]): Vec3 | null {
  const parts = all.filter(({ weight }) => weight > 0);
  if (parts.length === 0) return null;
  const total = parts.reduce((sum, { weight }) => sum + weight, 0), base = parts[0].center;
  return parts.reduce(
    (mean, { weight, center }) => add(mean, scale(subtract(center, base), weight / total)),
    base,
  );
}
