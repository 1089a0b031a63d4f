import { fitPolynomial } from "../../math/polynomial_fit.ts";
import { chordLengths } from "../../math/spline.ts";
import { percentile } from "../../math/statistics.ts";
import { vectorAt, vectorsFrom } from "../../math/vector.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import { XMarkerList } from "./marker_list.ts";
import { requireFinite, requireMarkers, requireRoomFor } from "./requirements.ts";

/** The gap before the first new marker, and the step of the uniform grid. The input spans 1. */
const ONE_PERCENT = 0.01;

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
  const step = options.extrapolatedGrid === "Native"
    ? medianGap(relativeGaps(positions))
    : ONE_PERCENT;

  const extended = vectorsFrom(total, (index) => {
    const row = index - prepend;
    if (row < 0) return curve(-ONE_PERCENT + (row + 1) * step);
    return row < size ? vectorAt(positions, row) : curve(1 + ONE_PERCENT + (row - size) * step);
  });
  return {
    extended: new XMarkerList({
      positions: requireFinite(extended, "extrapolated position"),
      ctu: vectorsFrom(total, (i) => vectorAt(ctu, Math.min(size - 1, Math.max(0, i - prepend)))),
    }),
    fitted: new XMarkerList({ positions: vectorsFrom(size, (i) => curve(grid[i])), ctu }),
  };
}

/** The distances between neighbours, as shares of their sum. */
function relativeGaps(positions: Float64Array): Float64Array {
  const gaps = chordLengths(positions);
  const total = gaps.reduce((sum, gap) => sum + gap, 0);
  if (total === 0) throw new InvalidObjectError("All markers lie at the same position");
  for (let i = 0; i < gaps.length; i++) gaps[i] /= total;
  return gaps;
}

function runningSums(gaps: Float64Array): Float64Array {
  const sums = new Float64Array(gaps.length + 1);
  for (let i = 0; i < gaps.length; i++) sums[i + 1] = sums[i] + gaps[i];
  return sums;
}

/** Zeros are left out where they would make the median zero. */
function medianGap(gaps: Float64Array): number {
  return percentile(gaps, 50) || percentile(gaps.filter((gap) => gap > 0), 50);
}
