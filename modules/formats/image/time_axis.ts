/** An even step in time, kept as the texts `0 s`, `2.5 s`… of `dimensionInfo.t`. @module */
import type { DimensionInfo, PagedImage } from "../../geometry/image/paged_image.ts";
import { toDigits } from "../../math/digits.ts";

const MOST_TEXTS = 1_000_000;

/** In seconds. */
export interface TimeAxis {
  readonly start: number;
  readonly step: number;
}

/** Nothing for a single time point, or for a step that a file leaves open. */
export function timeInfo(count: number, { start, step }: TimeAxis): DimensionInfo {
  if (count < 2 || count > MOST_TEXTS || !(step > 0) || !Number.isFinite(start + step)) return {};
  // Seven digits drop the noise of a float32.
  const [first, each] = [start, step].map((seconds) => toDigits(seconds, 7));
  return {
    t: Array.from({ length: count }, (_, i) => `${toDigits(first + i * each, 12)} s`),
  };
}

/** Nothing if the texts are uneven, or were kept from an image with more time points. */
export function timeAxisOf(image: PagedImage): TimeAxis | undefined {
  const { t = [] } = image.dimensionInfo;
  if (t.length !== image.imageExtent()[4]) return undefined;
  const times = t.map((text) => Number(/^(\S+) s$/.exec(text)?.[1]));
  const [start] = times, step = (times.at(-1)! - start) / (times.length - 1);
  const isEven = times.every((time, i) => Math.abs(time - start - i * step) <= 1e-4 * step);
  return step > 0 && isEven ? { start, step } : undefined;
}
