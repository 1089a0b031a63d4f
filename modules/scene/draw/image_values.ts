/** What an image's voxels say about how to show it. @module */
import { isColor } from "../../formats/image/loaded_image.ts";
import type { PagedImage, VoxelArray } from "../../geometry/image/paged_image.ts";
import { memoize } from "./memoize.ts";

/** How many voxels are looked at, and the share of them that a window may cut at each end. */
const SAMPLES = 1 << 16;
const OUTLIERS = 0.005;

/** Whole numbers that span no more than this are taken for labels, of which none may be lost. */
const LABEL_SPAN = 32;
/** An image with more values than this is no label map. */
const MAX_LABELS = 65_535;

const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

export type Range = readonly [min: number, max: number];

/** Images that do not name their channels are in colour if they have three or four of bytes. */
export function shownChannels(image: PagedImage): 1 | 3 {
  const unnamed = !image.dimensionInfo.c?.length && image.data instanceof Uint8Array;
  return isColor(image) || (unnamed && [3, 4].includes(image.imageExtent()[3])) ? 3 : 1;
}

/** The shown channels of one time point. */
export const shownVoxels = memoize((image: PagedImage, timePoint: number): VoxelArray => {
  const [x, y, z, channels] = image.imageExtent();
  const start = timePoint * channels * x * y * z;
  return image.data.subarray(start, start + shownChannels(image) * x * y * z);
});

/** Steps of the golden ratio cannot fall in with the rows or slices of an image. */
function sampleOf(voxels: VoxelArray, shift = 0): Float64Array {
  const { length } = voxels, sample = new Float64Array(Math.min(length, SAMPLES));
  for (let i = 0, share = 0; i < sample.length; i++) {
    sample[i] = voxels[(length <= SAMPLES ? i : Math.floor(share * length)) + shift];
    share += GOLDEN_RATIO;
    if (share >= 1) share--;
  }
  return sample;
}

function sortedSample(voxels: VoxelArray): Float64Array {
  const sorted = sampleOf(voxels).sort();
  return sorted.subarray(
    sorted.findIndex(Number.isFinite),
    sorted.findLastIndex(Number.isFinite) + 1,
  );
}

/** A window that spans the bulk of the histogram. It is never empty. */
export const automaticWindow = memoize((image: PagedImage, timePoint: number): Range => {
  const [low, high] = shownChannels(image) === 3 ? colorRange(image) : greyRange(image, timePoint);
  if (low < high) return [low, high];
  // An empty mask is black and a full one white.
  return low > 0 ? [0, low] : [low, low + 1];
});

function colorRange(image: PagedImage): Range {
  if (image.data instanceof Uint8Array) return [0, 255];
  const [min, max] = image.valueRange();
  return [Math.min(min, 0), Math.max(max, 1)];
}

function greyRange(image: PagedImage, timePoint: number): Range {
  const sorted = sortedSample(shownVoxels(image, timePoint));
  const cut = Math.floor(OUTLIERS * sorted.length);
  const low = sorted[cut], high = sorted[sorted.length - 1 - cut];
  if (low < high && (high - low > LABEL_SPAN || !sorted.every(Number.isInteger))) {
    return [low, high];
  }
  const [min, max] = image.valueRange();
  return low < high && max - min > LABEL_SPAN ? [low, high] : [min, max];
}

/** Whether an image holds whole numbers that are few, or that mostly equal their neighbours. */
export const looksLabelled = memoize((image: PagedImage): boolean => {
  if (shownChannels(image) === 3) return false;
  const sample = sampleOf(image.data), values = new Set<number>();
  const [width, height] = image.imageExtent();
  const [right, below] = [1, height > 1 ? width : 1].map((shift) => sampleOf(image.data, shift));
  let same = 0, different = 0;
  for (let i = 0; i < sample.length; i++) {
    const value = sample[i];
    if (value === 0 || Number.isNaN(value)) continue;
    if (!Number.isInteger(value)) return false;
    values.add(value);
    // Air that is not 0, as in a CT, says nothing about the rest.
    if (value < 0) different++;
    else if (value === right[i] && value === below[i]) same++;
    else different++;
  }
  return (values.size <= LABEL_SPAN || same > different) && distinctValues(image) !== null;
});

/** The values other than 0 in rising order; `null` if they are too many, or not whole numbers. */
export const distinctValues = memoize(({ data }: PagedImage): number[] | null => {
  const values = new Set<number>();
  for (let i = 0, last = 0; i < data.length; i++) {
    const value = data[i];
    if (value === last || value === 0 || Number.isNaN(value)) continue;
    if (!Number.isInteger(value) || values.add(last = value).size > MAX_LABELS) return null;
  }
  return [...values].sort((a, b) => a - b);
});
