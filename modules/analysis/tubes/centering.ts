/** Turns a chain of voxels into a smooth line along the middle of a tube. @module */
import { rowsOf } from "../../geometry/contours/flat.ts";
import { arcLengths } from "../../math/spline.ts";
import { add, scale, subtract, type Vec3 } from "../../math/vector.ts";
import { type End, withEnd, withoutDoubtfulEnd, withoutHooks } from "./line_ends.ts";
import type { Lumen } from "./lumen.ts";
import { flat, resampled, tangentsOf } from "./polyline.ts";
import { type Probe, probesAlong } from "./wall_probe.ts";

const ROUNDS = 5;
/** The rounds before the ends are drawn out, which needs their direction. */
const INNER_ROUNDS = 2;

export interface TubeLine {
  /** x, y, z of evenly spaced points. */
  positions: Float64Array;
  tangents: Float64Array;
  radii: Float64Array;
}

export function centeredLine(
  lumen: Lumen,
  chain: readonly Vec3[],
  ends: readonly [End, End],
  spacing: number,
): TubeLine {
  const atBothEnds = (line: Vec3[], edit: (line: Vec3[], end: End) => Vec3[]): Vec3[] =>
    edit(edit(line, ends[1]).reverse(), ends[0]).reverse();
  const even = (line: Vec3[], step: number): Vec3[] => rowsOf(resampled(flat(line), step));
  const redrawEnd = (line: Vec3[], end: End): Vec3[] =>
    withEnd(lumen, withoutDoubtfulEnd(lumen, line, end), end);

  let line = withoutHooks(lumen, chain, ends);
  for (let round = 0; round < ROUNDS; round++) {
    line = even(round < INNER_ROUNDS ? line : atBothEnds(line, redrawEnd), lumen.finest);
    if (round === 0) line = smoothed(lumen, line, ends);
    line = smoothed(lumen, centered(lumen, line, ends), ends);
  }
  const positions = flat(even(atBothEnds(line, (own, end) => withEnd(lumen, own, end)), spacing)),
    tangents = tangentsOf(positions);
  return { positions, tangents, radii: radiiOf(probesAlong(lumen, positions)) };
}

/** At a fork the centroid lies between the branches, so there a point stays where it is. */
function centered(lumen: Lumen, line: Vec3[], ends: readonly [End, End]): Vec3[] {
  const slack = lumen.coarsest / 2;
  return probesAlong(lumen, flat(line)).map((probe, i) => {
    const stays = isFixed(i, line, ends) || probe.atEnd ||
      probe.lopsided ||
      lumen.depthAt(probe.center) < lumen.depthAt(line[i]) - slack;
    return stays ? line[i] : probe.center;
  });
}

/** Fits a parabola around each point, which unlike a mean does not cut the bends short. */
function smoothed(lumen: Lumen, line: Vec3[], ends: readonly [End, End]): Vec3[] {
  if (line.length < 4) return line;
  const spacing = arcLengths(flat(line)).at(-1)! / (line.length - 1);
  return line.map((point, i) => {
    if (isFixed(i, line, ends)) return point;
    const width = Math.max(2 * lumen.coarsest, 0.8 * lumen.depthAt(point)) / spacing;
    const reach = Math.ceil(3 * width), m = [0, 0, 0, 0, 0], terms: [number, number, Vec3][] = [];
    for (let k = Math.max(0, i - reach); k <= Math.min(line.length - 1, i + reach); k++) {
      const t = (k - i) / width, weight = Math.exp(-t * t / 2) * (isFixed(k, line, ends) ? 1e4 : 1);
      for (let power = 0, term = weight; power < 5; power++, term *= t) m[power] += term;
      terms.push([t, weight, line[k]]);
    }
    // The first row of the inverse of the normal equations' matrix, but for its determinant.
    const a = m[2] * m[4] - m[3] * m[3],
      b = m[2] * m[3] - m[1] * m[4],
      c = m[1] * m[3] - m[2] * m[2];
    const determinant = a * m[0] + b * m[1] + c * m[2];
    return terms.reduce(
      (sum, [t, weight, other]) =>
        add(sum, scale(subtract(other, point), weight * (a + t * (b + t * c)) / determinant)),
      point,
    );
  });
}

/** Where the tube ends, the nearest whole cross-section stands in: the end is no narrowing. */
function radiiOf(probes: Probe[]): Float64Array {
  const first = probes.findIndex(({ atEnd }) => !atEnd),
    last = probes.findLastIndex(({ atEnd }) => !atEnd);
  return Float64Array.from(
    probes,
    (_, i) => probes[first < 0 ? i : Math.min(last, Math.max(first, i))].radius,
  );
}

function isFixed(index: number, line: Vec3[], ends: readonly [End, End]): boolean {
  return (index === 0 && ends[0] === "fixed") || (index === line.length - 1 && ends[1] === "fixed");
}
