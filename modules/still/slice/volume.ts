import { isColor } from "../../formats/image/loaded_image.ts";
import type { PagedImage, VoxelArray } from "../../geometry/image/paged_image.ts";
import type { SliceView } from "../../scene/draw/draw_list.ts";
import type { GreyWindow, Volume, VolumeShape } from "../../viewer/slice/wire_slices.ts";

/** How many voxels the histogram looks at, and the share of them that may be cut at each end. */
const HISTOGRAM_SAMPLES = 1 << 16;
const OUTLIERS = 0.005;

/** Whole numbers that span no more than this are taken for labels, of which none may be lost. */
const LABEL_SPAN = 32;

const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** The slice and time point of a view, moved into the image. */
export function positionOf(
  { image, slice, timePoint }: SliceView,
): { slice: number; time: number } {
  const [, , slices, , times] = image.imageExtent();
  const within = (index: number, count: number): number =>
    Math.min(Math.max(Math.round(index) || 0, 0), count - 1);
  return { slice: within(slice, slices), time: within(timePoint, times) };
}

/** Images that do not name their channels are in colour if they have three or four of bytes. */
function shownChannels(image: PagedImage): 1 | 3 {
  const unnamed = !image.dimensionInfo.c?.length && image.data instanceof Uint8Array;
  return isColor(image) || (unnamed && [3, 4].includes(image.imageExtent()[3])) ? 3 : 1;
}

/** The shown channels of the view's time point. */
function shownVoxels(view: SliceView): VoxelArray {
  const { image } = view, [x, y, z, channels] = image.imageExtent();
  const start = positionOf(view).time * channels * x * y * z;
  return image.data.subarray(start, start + shownChannels(image) * x * y * z);
}

export function takeVolume(view: SliceView, sampling: VolumeShape["sampling"]): Volume {
  const { image } = view, [width, height, depth] = image.imageExtent(), [x, y, z] = sampling;
  const source = shownVoxels(view), channels = shownChannels(image);
  const Voxels = source.constructor as new (length: number) => VoxelArray;
  const voxels = new Voxels(channels * x.count * y.count * z.count);
  for (let plane = 0, to = 0; plane < channels * z.count; plane++) {
    const slice = Math.floor(plane / z.count) * depth + z.first + plane % z.count * z.step;
    for (let j = 0; j < y.count; j++) {
      const from = (slice * height + y.first + j * y.step) * width + x.first;
      for (let i = 0; i < x.count; i++) voxels[to++] = source[from + i * x.step];
    }
  }
  const voxelToWorld = image.voxelToWorldMatrix();
  return { extent: [width, height, depth], sampling, channels, voxelToWorld, voxels };
}

/** The view's own window if it has a usable one; else one that spans the bulk of the histogram. */
export function windowOf(view: SliceView): GreyWindow {
  const { image, window } = view;
  if (window && window.width > 0 && Number.isFinite(window.center + window.width)) return window;
  const [low, high] = shownChannels(image) === 3 ? colorRange(image) : greyRange(view);
  if (low < high) {
    return { center: low / 2 + high / 2, width: Math.min(high - low, Number.MAX_VALUE) };
  }
  // An empty mask is black and a full one white.
  return low > 0 ? { center: low / 2, width: low } : { center: low + 0.5, width: 1 };
}

function colorRange(image: PagedImage): [number, number] {
  const [min, max] = image.valueRange();
  return [Math.min(min, 0), image.data instanceof Uint8Array ? 255 : Math.max(max, 1)];
}

function greyRange(view: SliceView): [number, number] {
  const voxels = shownVoxels(view), [min, max] = view.image.valueRange();
  // Steps of the golden ratio cannot fall in with the rows or slices of the image.
  const sample = voxels.length <= HISTOGRAM_SAMPLES ? Float64Array.from(voxels) : new Float64Array(
    HISTOGRAM_SAMPLES,
  ).map((_, i) => voxels[Math.floor(i * GOLDEN_RATIO % 1 * voxels.length)]);
  const sorted = sample.filter(Number.isFinite).sort(), cut = Math.floor(OUTLIERS * sorted.length);
  const low = sorted[cut], high = sorted[sorted.length - 1 - cut];
  const labels = max - min <= LABEL_SPAN && sorted.every(Number.isInteger);
  return low < high && !labels ? [low, high] : [min, max];
}

/** Says which parts of the image the view leaves out. */
export function dimensionNotes(view: SliceView): string[] {
  const [, , , channels, times, users] = view.image.imageExtent();
  return [
    times > 1 && `Time point ${positionOf(view).time} of 0 to ${times - 1}`,
    channels > 1 && shownChannels(view.image) === 1 && `First of ${channels} channels`,
    users > 1 && `First of ${users} steps along u`,
  ].filter((note) => note !== false);
}
