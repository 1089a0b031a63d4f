import type { PagedImage } from "../../geometry/image/paged_image.ts";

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
