/** Otsu's threshold: the one that parts a histogram into the two most distinct classes. @module */
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { voxelTypeOf } from "../../geometry/image/voxel_types.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import { calculate } from "../arithmetic/evaluate.ts";
import { isIntegerType } from "../types.ts";

/** Integers of a wider range are put in bins, like floats. */
const MOST_VALUES = 2 ** 16;

/** The threshold, and the mask of the voxels above it. Only those under `region` count. */
export function otsuThreshold(
  image: PagedImage,
  bins: number,
  region: PagedImage | null,
): { threshold: number; mask: PagedImage } {
  const images = region ? [image, region] : [image], options = { replicate: true };
  const counted = region ? calculate("b ? a : nan", images, {}, options).image : image;
  const range = counted.finiteRange();
  if (!range || range[0] === range[1]) {
    const problem = range ? `has only the value ${range[0]}` : "has no finite voxel";
    throw new InvalidObjectError(`input0 ${problem}${region ? " under the mask" : ""}`);
  }
  const [min, max] = range, { data } = counted;
  const exact = isIntegerType(voxelTypeOf(image.data)) && max - min < MOST_VALUES;
  const counts = new Float64Array(exact ? max - min + 1 : bins), last = counts.length - 1;
  const width = exact ? 1 : max / bins - min / bins;
  for (let i = 0; i < data.length; i++) {
    const value = data[i];
    if (!(value >= min && value <= max)) continue;
    counts[exact ? value - min : Math.min(last, Math.floor((value - min) / width))]++;
  }
  const threshold = min + width * (lastDarkBin(counts) + (exact ? 0 : 0.5));
  return { threshold, mask: calculate("a > threshold", [counted], { threshold }).image };
}

function lastDarkBin(counts: Float64Array): number {
  const total = counts.reduce((sum, count) => sum + count, 0);
  const moment = counts.reduce((sum, count, bin) => sum + count * bin, 0);
  let best = 0, most = -1;
  for (let bin = 0, dark = 0, darkMoment = 0; bin < counts.length - 1; bin++) {
    dark += counts[bin];
    darkMoment += counts[bin] * bin;
    const gap = (moment - darkMoment) / (total - dark) - darkMoment / dark;
    const between = dark * (total - dark) * gap * gap;
    if (between > most) [best, most] = [bin, between];
  }
  return best;
}
