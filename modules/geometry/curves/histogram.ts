import { describe, finiteNumbers, isList, numberList } from "../../math/checks.ts";
import { checkOptions } from "../../network/suggest.ts";
import { Table } from "../table/table.ts";
import { CurveData, type CurveInput } from "./curves.ts";

/** How `histogram` counts, and what its plot says. */
export interface HistogramOptions extends Pick<CurveInput, "title" | "xLabel" | "yLabel"> {
  /** How many bins of equal width, 10 by default; or the rising edges of the bins. */
  bins?: number | ArrayLike<number>;
  /** Where the bins start and end; at the least and the greatest finite value by default. */
  range?: ArrayLike<number>;
  /** What each value adds to its bin, in place of 1. */
  weights?: ArrayLike<number>;
  /** Scales the bars so that their area is 1. */
  density?: boolean;
}

/** A row of `histogram.toTable()`. */
export interface HistogramBin {
  /** The lower edge, which belongs to the bin. */
  from: number;
  /** The upper edge, which belongs to the next bin if there is one. */
  to: number;
  /** The number of values, or the sum of their weights. */
  count: number;
  /** The height of the bar, if the histogram was made with `density`. */
  density?: number;
}

interface Tally {
  edges: Float64Array;
  counts: Float64Array;
  outside: number;
  missing: number;
}

const MAX_BINS = 2 ** 24;

/** A curve that is drawn as bars: `x` has the middles of the bins, and `y` the bars' heights. */
export class Histogram extends CurveData {
  /** One more than there are bins. Shared: read them, do not write. */
  readonly edges: Float64Array;
  /** The number of values in each bin, or the sum of their weights. Shared like `edges`. */
  readonly counts: Float64Array;
  /** How many values lay beyond the first or the last edge. */
  readonly outside: number;
  /** How many values were NaN. */
  readonly missing: number;
  readonly #density: boolean;

  /**
   * Scripts use `histogram`.
   * @internal
   */
  constructor({ edges, counts, outside, missing }: Tally, options: HistogramOptions = {}) {
    const { density = false, weights, title, xLabel } = options;
    const total = counts.reduce((sum, count) => sum + count, 0);
    super({
      x: counts.map((_, i) => edges[i] / 2 + edges[i + 1] / 2),
      y: density ? counts.map((count, i) => count / (edges[i + 1] - edges[i]) / total) : counts,
      title,
      xLabel,
      yLabel: options.yLabel ?? (density ? "Density" : weights ? "Weight" : "Count"),
    });
    this.edges = edges;
    this.counts = counts;
    this.outside = outside;
    this.missing = missing;
    this.#density = density;
  }

  /** A row for each bin. */
  toTable(): Table<HistogramBin> {
    const { edges, counts: count, y } = this;
    const bins = { from: edges.subarray(0, -1), to: edges.subarray(1), count };
    return Table.fromColumns(this.#density ? { ...bins, density: y } : bins, {
      title: this.getTitle(),
    });
  }
}

/**
 * Counts values into bins, as `numpy.histogram` does in float64: a bin includes its lower edge, and
 * the last its upper edge too. Values outside the bins, and NaN, are counted apart.
 */
export function histogram(values: ArrayLike<number>, options: HistogramOptions = {}): Histogram {
  const keys = ["bins", "range", "weights", "density", "title", "xLabel", "yLabel"];
  checkOptions(options, keys, "histogram");
  const { bins = 10, range, density = false } = options;
  if (typeof density !== "boolean") {
    throw new TypeError(`density must be true or false, got ${describe(density)}`);
  }
  if (isList(bins) && range !== undefined) {
    throw new TypeError("A histogram takes the edges of its bins or a range, not both");
  }
  const numbers = readable(values, "The values of a histogram");
  const weights = options.weights === undefined
    ? undefined
    : checkedWeights(options.weights, numbers.length);
  const edges = isList(bins)
    ? checkedEdges(bins)
    : evenEdges(bins, range === undefined ? finiteExtent(numbers) : checkedRange(range));
  return new Histogram(tally(numbers, edges, weights), options);
}

/** Typed arrays are read in place, as they may hold all the voxels of an image. */
function readable(values: ArrayLike<number>, what: string): ArrayLike<number> {
  if (values instanceof BigInt64Array || values instanceof BigUint64Array) {
    return Float64Array.from(values, Number);
  }
  return isList(values) && !Array.isArray(values) ? values : numberList(values, what);
}

function checkedWeights(given: ArrayLike<number>, count: number): ArrayLike<number> {
  const weights = readable(given, "weights");
  if (weights.length !== count) {
    throw new RangeError(`A histogram has ${weights.length} weights for ${count} values`);
  }
  for (let i = 0; i < count; i++) {
    if (Number.isFinite(weights[i])) continue;
    throw new RangeError(`weights[${i}] must be a finite number, got ${weights[i]}`);
  }
  return weights;
}

function checkedRange(range: ArrayLike<number>): number[] {
  const [start, end] = finiteNumbers(range, 2, "range");
  if (start <= end) return [start, end];
  throw new RangeError(`range must give its lower end first, got ${describe(range)}`);
}

function finiteExtent(values: ArrayLike<number>): number[] {
  let least = Infinity, most = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < least && value > -Infinity) least = value;
    if (value > most && value < Infinity) most = value;
  }
  return least <= most ? [least, most] : [0, 1];
}

function checkedEdges(bins: ArrayLike<number>): Float64Array {
  const edges = numberList(bins, "bins");
  if (edges.length >= 2 && rises(edges)) return edges;
  throw new RangeError(`bins must be two or more finite, rising edges, got ${describe(bins)}`);
}

function evenEdges(bins: number, [least, most]: number[]): Float64Array {
  if (!Number.isInteger(bins) || bins < 1 || bins > MAX_BINS) {
    throw new RangeError(
      `bins must be a whole number from 1 to ${MAX_BINS}, or a list of edges, got ${
        describe(bins)
      }`,
    );
  }
  const [start, end] = least === most ? [least - 0.5, most + 0.5] : [least, most];
  const step = (end - start) / bins;
  const edges = new Float64Array(bins + 1).map((_, i) => i < bins ? i * step + start : end);
  if (rises(edges)) return edges;
  throw new RangeError(`${start} to ${end} cannot be split into ${bins} bins: give another range`);
}

function rises(edges: Float64Array): boolean {
  return edges.every((edge, i) => Number.isFinite(edge) && (i === 0 || edge > edges[i - 1]));
}

function tally(values: ArrayLike<number>, edges: Float64Array, weights?: ArrayLike<number>): Tally {
  const last = edges.length - 2, counts = new Float64Array(last + 1);
  const start = edges[0], end = edges[last + 1], scale = counts.length / (end - start);
  let outside = 0, missing = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value >= start && value <= end) {
      // The guess suits even bins, but for rounding; the edges have the last word.
      let bin = Math.min((value - start) * scale | 0, last);
      if (!(value >= edges[bin] && value < edges[bin + 1])) bin = binOf(value, edges);
      counts[bin] += weights === undefined ? 1 : weights[i];
    } else if (Number.isNaN(value)) missing++;
    else outside++;
  }
  return { edges, counts, outside, missing };
}

function binOf(value: number, edges: Float64Array): number {
  let low = 0, high = edges.length - 2;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (value >= edges[middle]) low = middle;
    else high = middle - 1;
  }
  return low;
}
