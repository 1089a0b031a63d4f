import type { PagedImage } from "../../geometry/image/paged_image.ts";
import type { Results } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { planeOfSlice } from "../../scene/slices/slice_view.ts";

export const STACK_RESULTS = {
  plane: field.plane([0, 0, 1, 0], {
    doc: "The plane of the slice in world space, as for an SoClipPlane.",
  }),
  maxSlice: field.integer(0, { doc: "The index of the last slice." }),
  maxTimePoint: field.integer(0, { doc: "The index of the last time point." }),
};

export function stackResults(image: PagedImage, slice: number): Results<typeof STACK_RESULTS> {
  const [, , slices, , times] = image.imageExtent();
  return { plane: planeOfSlice(image, slice), maxSlice: slices - 1, maxTimePoint: times - 1 };
}
