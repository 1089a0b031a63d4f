import { PagedImage } from "../../geometry/image/paged_image.ts";
import { otsuThreshold } from "../../imaging/segmentation/otsu.ts";
import { checkConnectedInput } from "../../network/computation.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";

export const OtsuThreshold = defineModule({
  type: "OtsuThreshold",
  summary: "Finds the threshold that best parts bright from dark, and gives the bright voxels.",
  keywords: ["automatic threshold", "auto threshold", "otsu", "binarize", "segmentation"],
  details:
    `Otsu's method takes the threshold with the greatest variance between the two classes. One threshold serves all time points and channels. Voxels that are not finite do not count, and an image of a single value is refused.

Integers are counted value by value, and the threshold is the last dark one. Floats, and integers that span more than 65,536 values, are counted in \`bins\`, and the threshold is the centre of the last dark bin. Both are as in scikit-image. This module is Fieldbook's own.`,
  example: `import { PagedImage, runModule } from "fieldbook";

const input0 = PagedImage.from({ data: Uint8Array.of(3, 9, 5, 80, 95), extent: [5] });
const { output0, threshold } = runModule("OtsuThreshold", { input0 });
console.log(threshold, [...output0.data]); // 9 [0, 0, 0, 1, 1]`,
  inputs: {
    input0: field.object(PagedImage, { doc: "The image." }),
    input1: field.object(PagedImage, {
      doc: "A mask on the same grid: only its voxels are counted and marked.",
      optional: true,
    }),
  },
  parameters: {
    bins: field.integer(256, { doc: "How finely floats are counted.", min: 2, max: 1 << 20 }),
  },
  outputs: {
    output0: field.object(PagedImage, { doc: "1 for the voxels above the threshold, else 0." }),
    threshold: field.double(0, { doc: "The threshold." }),
  },
  compute({ input0, input1, bins }, module) {
    checkConnectedInput(module.findState("input1")!);
    const { mask, threshold } = otsuThreshold(input0, bins, input1);
    return { output0: mask, threshold };
  },
});
