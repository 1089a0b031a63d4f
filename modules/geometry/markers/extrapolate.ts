import { fitPolynomial, type SpaceCurve } from "../../math/polynomial_fit.ts";
import { chordLengths } from "../../math/spline.ts";
import { percentile } from "../../math/statistics.ts";
import { runningSums } from "../../math/sum.ts";
import { distance, type Vec3, vectorAt, vectorsFrom } from "../../math/vector.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import { XMarkerList } from "./marker_list.ts";
import { requireFinite, requireMarkers, requireRoomFor } from "./requirements.ts";

/** The gap before the first new marker, and the step of the uniform grid. The input spans 1. */
const ONE_PERCENT = 0.01;

/** A curve that needs more of its parameter than this to cover one gap stands still. */
const LONGEST_STEP = 1e6;

/** `Native` follows the distances between the markers; `Uniform` ignores them. */
export type Grid = "Native" | "Uniform";

export interface ExtrapolationOptions {
  degree: number;
  prepend: number;
  append: number;
  inputGrid: Grid;
  extrapolatedGrid: Grid;
}

export interface Extrapolation {
  /** The new markers around the positions of the input. */
  extended: XMarkerList;
  /** The polynomial at the parameter of each input marker. */
  fitted: XMarkerList;
}

/** Continues a list at both ends along a least-squares polynomial. */
export function extrapolateMarkers(
  list: XMarkerList,
  options: ExtrapolationOptions,
): Extrapolation {
  const { degree, prepend, append } = options;
  const { positions, ctu } = list.columns;
  const size = list.size(), total = prepend + size + append;
  const need = `A polynomial of degree ${degree} needs ${degree + 1} markers`;
  requireMarkers(list);
  if (size <= degree) throw new InvalidObjectError(`${need}, got ${size}`);
  requireRoomFor(total, "prepend and append fewer");

  const grid = options.inputGrid === "Native"
    ? runningSums(relativeGaps(positions))
    : new Float64Array(size).map((_, i) => i / (size - 1));
  const curve = fitPolynomial(grid, positions, degree);
  if (!curve) throw new InvalidObjectError(`${need} that differ from their neighbours`);
  const gap = options.extrapolatedGrid === "Native" ? medianGap(chordLengths(positions)) : null;
  const extended = new Float64Array(3 * total);
  extended.set(positions, 3 * prepend);
  const [before, after] = [walkAlong(curve, -1, gap), walkAlong(curve, 1, gap)];
  for (let row = prepend - 1; row >= 0; row--) extended.set(before(), 3 * row);
  for (let row = prepend + size; row < total; row++) extended.set(after(), 3 * row);
  return {
    extended: new XMarkerList({
      positions: requireFinite(extended, "extrapolated position"),
      ctu: vectorsFrom(total, (i) => vectorAt(ctu, Math.min(size - 1, Math.max(0, i - prepend)))),
    }),
    fitted: new XMarkerList({ positions: vectorsFrom(size, (i) => curve(grid[i])), ctu }),
  };
}

/** Gives point after point beyond one end of the curve: `gap` apart, or else at equal parameters. */
function walkAlong(curve: SpaceCurve, direction: 1 | -1, gap: number | null): () => Vec3 {
  const beyond: SpaceCurve = (reach) => curve(direction > 0 ? 1 + reach : -reach);
  let count = 0, reach = ONE_PERCENT, step = ONE_PERCENT;
  return () => {
    if (gap === null) return beyond(ONE_PERCENT * ++count);
    if (count++ > 0) reach += step = stepForGap((ahead) => beyond(reach + ahead), gap, step);
    return beyond(reach);
  };
}

/** The parameter at which a curve is `gap` from its start: false position, in the Illinois form. */
function stepForGap(curve: SpaceCurve, gap: number, guess: number): number {
  const start = curve(0), excess = (step: number): number => distance(curve(step), start) - gap;
  let older = 0, olderExcess = -gap, step = guess, stepExcess = excess(step);
  for (; stepExcess < 0; stepExcess = excess(step *= 2)) {
    if (step < LONGEST_STEP) continue;
    throw new InvalidObjectError("The fitted curve leads nowhere: raise the degree");
  }
  for (let round = 0; round < 60 && Math.abs(stepExcess) > 1e-13 * gap; round++) {
    const next = step - stepExcess * (step - older) / (stepExcess - olderExcess);
    const nextExcess = excess(next);
    if (nextExcess < 0 === stepExcess < 0) olderExcess /= 2;
    else [older, olderExcess] = [step, stepExcess];
    [step, stepExcess] = [next, nextExcess];
  }
  return step;
}

/** The distances between neighbours, as shares of their sum. */
function relativeGaps(positions: Float64Array): Float64Array {
  const gaps = chordLengths(positions);
  const total = gaps.reduce((sum, gap) => sum + gap, 0);
  if (total === 0) throw new InvalidObjectError("All markers lie at the same position");
  for (let i = 0; i < gaps.length; i++) gaps[i] /= total;
  return gaps;
}

/** Zeros are left out where they would make the median zero. */
function medianGap(gaps: Float64Array): number {
  return percentile(gaps, 50) || percentile(gaps.filter((gap) => gap > 0), 50);
}
