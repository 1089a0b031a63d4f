import { PagedImage } from "../../geometry/image/paged_image.ts";
import { isEmpty, maskOf } from "../../imaging/masks.ts";
import { cleanMask } from "../../imaging/segmentation/clean_mask.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";

export const CleanMask = defineModule({
  type: "CleanMask",
  summary: "Opens a mask, keeps its largest pieces, closes it and fills its holes.",
  keywords: [
    ...["largest connected component", "islands", "remove small objects", "despeckle"],
    ...["opening", "closing", "fill holes", "morphology", "segmentation"],
  ],
  details:
    `The mask is every voxel that is neither 0 nor NaN. The steps run in the order of the fields, and each is off by default. Each time point and channel is cleaned by itself.

- The ball is Euclidean, in millimetres, with its rim included, on any grid. A radius below the voxel size does nothing.
- Voxels of a piece may touch at a corner (26 neighbours). Of pieces of equal size, the one whose first voxel comes first counts as the larger.
- A hole is background that no path across voxel faces (6 neighbours) connects with the outside.
- Outside the image is background. So opening wears an object down from the border too, and closing never takes a voxel away.

The time for each voxel does not depend on the radius. Closing works on the mask's box with a margin of one radius, which may hold 2³¹ voxels. On a sheared grid they are exact too, but slower. This module is Fieldbook's own.`,
  example: `import { PagedImage, runModule } from "fieldbook";

// deno-fmt-ignore
const data = [
  1, 1, 1, 0, 0,
  1, 0, 1, 0, 1,
  1, 1, 1, 0, 0,
];
const input0 = PagedImage.from({ data, extent: [5, 3] });
const steps = { keepLargest: 1, fillHoles: true, perSlice: true };
const { output0 } = runModule("CleanMask", { input0, ...steps });
console.log([...output0.data.subarray(5, 10)]); // [1, 1, 1, 0, 0]`,
  inputs: { input0: field.object(PagedImage, { doc: "The mask." }) },
  parameters: {
    openRadius: field.double(0, {
      doc: "Removes what a ball of this radius, in mm, cannot reach from inside.",
      min: 0,
    }),
    keepLargest: field.integer(0, { doc: "How many pieces stay; 0 for all.", min: 0 }),
    minVolume: field.double(0, { doc: "Removes the pieces below this volume, in mm³.", min: 0 }),
    closeRadius: field.double(0, {
      doc: "Fills what a ball of this radius, in mm, cannot reach from outside.",
      min: 0,
    }),
    fillHoles: field.bool(false, { doc: "Fills the background that the mask encloses." }),
    perSlice: field.bool(false, {
      doc: "Takes each slice as a 2D image, with a disc for the ball.",
    }),
  },
  outputs: { output0: field.object(PagedImage, { doc: "The clean mask, of 0 and 1." }) },
  compute(values, module) {
    const { input0, openRadius, closeRadius } = values, output0 = cleanMask(input0, values);
    const needsDepth = openRadius > 0 || closeRadius > 0 || values.fillHoles;
    if (needsDepth && !values.perSlice && input0.imageExtent()[2] === 1) {
      module.logWarning(
        "The image is one slice with background above and below. For 2D, switch perSlice on",
      );
    } else if (isEmpty(output0.data as Uint8Array)) {
      module.logWarning(
        isEmpty(maskOf(input0.data))
          ? "The mask is empty: input0 has no voxel but 0. Check the threshold before it"
          : "Nothing is left of the mask. Lower openRadius or minVolume",
      );
    }
    return { output0 };
  },
});
