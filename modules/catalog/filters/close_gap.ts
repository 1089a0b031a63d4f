import { PagedImage } from "../../geometry/image/paged_image.ts";
import { elementCount } from "../../imaging/filters/kernel.ts";
import { takeBinaryExtremes } from "../../imaging/filters/kernel_filter.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import {
  ELEMENT_COUNT,
  KERNEL_DETAILS,
  KERNEL_FIELDS,
  kernelOptions,
  kernelSizeField,
  SHAPE_FIELDS,
  shapeOf,
} from "./kernel_fields.ts";

export const CloseGap = defineModule({
  type: "CloseGap",
  summary: "Dilates or erodes a mask with a kernel of voxels.",
  keywords: ["binary dilation", "binary erosion", "grow mask", "shrink mask"],
  details:
    `The mask is every voxel that is neither 0 nor NaN. The output has the input's type, with the image's maximum inside and 0 outside; if the maximum is not positive, 1 takes its place.

${KERNEL_DETAILS}

The rule of MeVisLab's mode \`CloseGap\` is not known, so that mode fails here, and \`sensitivity\` and \`internalKernel\` are left out, like the majority and contour modes. **To close gaps, use \`CleanMask\` with \`closeRadius\`.**`,
  example: `import { PagedImage, runModule } from "fieldbook";

const input0 = PagedImage.from({ data: [9, 0, 0, 9, 0, 0, 0], extent: [7] });
const { output0 } = runModule("CloseGap", { input0, filterMode: "BinaryDilation" });
console.log([...output0.data]); // [9, 9, 9, 9, 9, 0, 0]`,
  inputs: { input0: field.object(PagedImage, { doc: "The mask." }) },
  parameters: {
    filterMode: field.enum(["BinaryDilation", "BinaryErosion", "CloseGap"], "BinaryDilation", {
      doc: "A voxel is set if any voxel under the kernel is, or if all are. `CloseGap` fails.",
    }),
    kernelX: kernelSizeField("x", 0),
    kernelY: kernelSizeField("y", 1),
    kernelZ: kernelSizeField("z", 2),
    ...SHAPE_FIELDS,
    ...KERNEL_FIELDS,
  },
  outputs: { output0: field.object(PagedImage, { doc: "The filtered mask." }), ...ELEMENT_COUNT },
  compute(values, module) {
    if (values.filterMode === "CloseGap") {
      throw new InvalidParameterError(
        "The mode CloseGap is not supported, as its rule is not known. Use CleanMask's closeRadius",
      );
    }
    const kernel = shapeOf(values, [values.kernelX, values.kernelY, values.kernelZ], module);
    const extreme = values.filterMode === "BinaryDilation" ? "max" : "min";
    return {
      output0: takeBinaryExtremes(values.input0, kernel, extreme, kernelOptions(values)),
      numKernelElements: elementCount(kernel),
    };
  },
});
