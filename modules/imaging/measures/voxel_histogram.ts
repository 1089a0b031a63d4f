import { Histogram } from "../../geometry/curves/histogram.ts";
import { nominalRange } from "../../geometry/image/image_info.ts";
import { labelName } from "../../geometry/image/labels.ts";
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { asVoxelLimit } from "../../geometry/image/voxel_types.ts";
import { InvalidObjectError, InvalidParameterError } from "../../network/errors.ts";
import { forMaskedRows } from "./masked_rows.ts";

/** For all curves together. */
const MAX_BINS = 2 ** 24;

export interface VoxelHistogramOptions {
  readonly mask: PagedImage | null;
  /** Gives each non-zero value of the mask a curve. Otherwise its range becomes weights, 0 to 1. */
  readonly byLabel: boolean;
  /** Spans the counted voxels, not the image's range. */
  readonly fitsRange: boolean;
  readonly binSize: number;
  /** Otherwise 0 is an edge. */
  readonly centredOnZero: boolean;
  /** A value that is not counted; NaN for none. */
  readonly background: number;
}

type Tally = { counts: Float64Array; outside: number; missing: number };

type Counter = (value: number, weight: number, label: number) => void;

/** A bin holds its lower edge. There is no curve if no voxel is counted. */
export function voxelHistograms(image: PagedImage, options: VoxelHistogramOptions): Histogram[] {
  const { mask, binSize, byLabel } = options, shift = options.centredOnZero ? 0.5 : 0;
  if (!(binSize > 0 && binSize < Infinity)) {
    throw new InvalidParameterError(`binSize must be above 0, got ${binSize}`);
  }
  const edgeOf = (bin: number): number => (bin - shift) * binSize;
  const binOf = (value: number): number => {
    // A voxel that shows as an edge, such as 0.3 with bins of 0.1, belongs above it.
    const place = value / binSize + shift;
    return Math.floor(place + Math.min(1e-3, Math.abs(place) * rounding));
  };
  const rounding = image.data instanceof Float32Array ? 2 ** -23 : 2 ** -50;
  const range = options.fitsRange ? countedRange(image, options) : nominalRange(image);
  if (!range) return [];
  const first = binOf(range[0]), bins = binOf(range[1]) - first + 1;
  const tallies = new Map<number, Tally>();
  let current = NaN, tally: Tally;
  forCountedVoxels(image, options, (value, weight, label) => {
    if (label !== current) {
      if (!tallies.has(label)) {
        requireRoom(bins, tallies.size + 1, label);
        tallies.set(label, { counts: new Float64Array(bins), outside: 0, missing: 0 });
      }
      tally = tallies.get(current = label)!;
    }
    const bin = binOf(value) - first;
    if (bin >= 0 && bin < bins) tally.counts[bin] += weight;
    else if (Number.isNaN(value)) tally.missing++;
    else tally.outside++;
  });
  if (tallies.size === 0) return [];
  const edges = Float64Array.from({ length: bins + 1 }, (_, i) => edgeOf(first + i));
  return [...tallies].sort(([a], [b]) => a - b).map(([label, own]) =>
    new Histogram({ edges, ...own }, {
      title: mask && byLabel ? labelName(mask, label) : "Histogram",
      xLabel: "Value",
      yLabel: "Voxels",
    })
  );
}

function requireRoom(bins: number, curves: number, label: number): void {
  if (!Number.isInteger(label)) {
    throw new InvalidObjectError(
      `input1 holds ${label}, which is no label. Set maskMode to Weights`,
    );
  }
  if (bins * curves <= MAX_BINS) return;
  throw new InvalidParameterError(
    `${bins * curves} bins are more than the limit of ${MAX_BINS}: raise binSize`,
  );
}

function countedRange(image: PagedImage, options: VoxelHistogramOptions): number[] | null {
  const range = Float64Array.of(Infinity, -Infinity);
  forCountedVoxels(image, options, (value) => {
    if (value < range[0] && value > -Infinity) range[0] = value;
    if (value > range[1] && value < Infinity) range[1] = value;
  });
  return range[0] <= range[1] ? [...range] : null;
}

function forCountedVoxels(image: PagedImage, options: VoxelHistogramOptions, count: Counter): void {
  const { mask, byLabel } = options, background = asVoxelLimit(options.background, image.data);
  const [least, greatest] = mask && !byLabel ? nominalRange(mask) : [0, 1];
  // A mask of one value has no range, and takes all or nothing.
  const zero = least < greatest ? least : 0, span = greatest - zero;
  forMaskedRows(image, mask, (values, marks) => {
    for (let x = 0; x < values.length; x++) {
      const mark = marks[x], value = values[x];
      if (value === background) continue;
      if (byLabel) {
        if (mark) count(value, 1, mark);
      } else if ((mark - zero) / span > 0) count(value, Math.min(1, (mark - zero) / span), 1);
    }
  });
}
