import type { Label } from "../../geometry/image/labels.ts";
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { distinctValues } from "./voxel_bytes.ts";

/** An image from a file, and what its reader had to assume or leave out. */
export interface LoadedImage {
  readonly image: PagedImage;
  readonly notes: readonly string[];
}

export const COLOR_CHANNELS: readonly string[] = ["RED", "GREEN", "BLUE", "ALPHA"];

/** Whether the channels are red, green and blue, with or without alpha. */
export function isColor(image: PagedImage): boolean {
  const count = image.imageExtent()[3];
  const names = image.dimensionInfo.c ?? [];
  return count >= 3 && names.length === count &&
    names.every((name, i) => name === COLOR_CHANNELS[i]);
}

/** The image with those entries of a colour table whose value occurs in it, but for 0. */
export function withOccurringLabels(
  image: PagedImage,
  table: ReadonlyMap<number, Label>,
): PagedImage {
  // Among more values than that, looking for them is not worth it.
  const values = distinctValues(image.data, 2 ** 20);
  const used = [...table].filter(([value]) => value !== 0 && (values?.has(value) ?? true));
  return image.with({ labels: new Map([...image.labels, ...used]) });
}
