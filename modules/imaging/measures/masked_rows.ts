import { requireSameGrid } from "../../geometry/image/grid.ts";
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import { reportProgress } from "../../network/progress.ts";

/** `marks` is the mask's row, or all 1. `row` counts through the whole image. */
export type RowVisitor = (values: Float64Array, marks: Float64Array, row: number) => void;

/**
 * Visits the rows of an image, as float64 so that loops meet one kind of array. A mask with one
 * channel, time point or step serves all of the image's.
 */
export function forMaskedRows(
  image: PagedImage,
  mask: PagedImage | null,
  visit: RowVisitor,
  onlySlice: number | null = null,
): void {
  const [width, height, depth, ...others] = image.imageExtent(), rows = height * depth;
  const maskOthers = mask ? checkedOthers(image, mask) : others;
  const values = new Float64Array(width), marks = new Float64Array(width).fill(1);
  const [first, end] = onlySlice === null
    ? [0, rows]
    : [onlySlice * height, (onlySlice + 1) * height];
  for (let volume = 0; volume * rows * width < image.data.length; volume++) {
    const c = volume % others[0], t = Math.floor(volume / others[0]) % others[1];
    const u = Math.floor(volume / others[0] / others[1]), [channels, times, steps] = maskOthers;
    const maskVolume = c % channels + channels * (t % times + times * (u % steps));
    for (let row = first; row < end; row++) {
      const at = (volume * rows + row) * width, maskAt = (maskVolume * rows + row) * width;
      values.set(image.data.subarray(at, at + width));
      if (mask) marks.set(mask.data.subarray(maskAt, maskAt + width));
      visit(values, marks, volume * rows + row);
      if (row % 1024 === 0) reportProgress(at, image.data.length);
    }
  }
}

function checkedOthers(image: PagedImage, mask: PagedImage): number[] {
  requireSameGrid(image, mask);
  const [own, masks] = [image, mask].map((one) => one.imageExtent().slice(3));
  if (masks.every((count, axis) => count === 1 || count === own[axis])) return masks;
  throw new InvalidObjectError(
    `Along c, t and u the mask has ${masks.join(" × ")} voxels and the image ${own.join(" × ")}. ` +
      "Choose one of the mask's volumes with SubImage",
  );
}
