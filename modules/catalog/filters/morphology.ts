import { PagedImage } from "../../geometry/image/paged_image.ts";
import { elementCount } from "../../imaging/filters/kernel.ts";
import { takeExtremes } from "../../imaging/filters/kernel_filter.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { axisFields, axisValues } from "../image/axis_fields.ts";
import {
  ELEMENT_COUNT,
  KERNEL_DETAILS,
  KERNEL_FIELDS,
  kernelOptions,
  kernelSizeField,
  SHAPE_FIELDS,
  shapeOf,
} from "./kernel_fields.ts";

export const Morphology = defineModule({
  type: "Morphology",
  summary: "Replaces each voxel with the greatest or least of its neighbours.",
  keywords: [
    "dilate",
    "erode",
    "dilation",
    "erosion",
    "maximum filter",
    "minimum filter",
    "grow",
    "shrink",
  ],
  details:
    `It takes grey values, labels and masks, and keeps the voxel type and label names. Sizes count voxels, and **\`kernelZ\` starts at 1**, which works slice by slice. To open or close a mask with a ball in millimetres, use \`CleanMask\`; to grow one by a margin, threshold its \`DistanceMap\`. NaN spreads as far as the kernel reaches.

${KERNEL_DETAILS}

\`useIntervalOfVoxelsForFiltering\` is left out too.`,
  example: `import { PagedImage, runModule } from "fieldbook";

const input0 = PagedImage.from({ data: [0, 0, 5, 0, 0, 0, 2], extent: [7] });
const { output0 } = runModule("Morphology", { input0, filterMode: "Dilation" });
console.log([...output0.data]); // [0, 5, 5, 5, 0, 2, 2]`,
  inputs: { input0: field.object(PagedImage, { doc: "The image." }) },
  parameters: {
    filterMode: field.enum(["Dilation", "Erosion"], "Dilation", {
      doc: "Takes the greatest neighbour, or the least.",
    }),
    ...axisFields("kernel", kernelSizeField),
    ...SHAPE_FIELDS,
    ...KERNEL_FIELDS,
  },
  outputs: { output0: field.object(PagedImage, { doc: "The filtered image." }), ...ELEMENT_COUNT },
  compute(values, module) {
    const kernel = shapeOf(values, axisValues("kernel", values), module);
    const extreme = values.filterMode === "Dilation" ? "max" : "min";
    return {
      output0: takeExtremes(values.input0, kernel, extreme, kernelOptions(values)),
      numKernelElements: elementCount(kernel),
    };
  },
});
