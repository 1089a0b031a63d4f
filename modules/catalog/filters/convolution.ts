import { PagedImage } from "../../geometry/image/paged_image.ts";
import {
  averagingKernel,
  elementCount,
  kernelText,
  parseKernel,
} from "../../imaging/filters/kernel.ts";
import { convolve } from "../../imaging/filters/kernel_filter.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { itemsOf } from "../arithmetic/conventions.ts";
import { KERNEL_DETAILS, KERNEL_FIELDS, kernelOptions } from "./kernel_fields.ts";

const PROFILES = {
  "3x3 Average Kernel": [1, 1, 1],
  "5x5 Average Kernel": [1, 1, 1, 1, 1],
  "3x3 Gauss Kernel": [1, 2, 1],
};

export const Convolution = defineModule({
  type: "Convolution",
  summary: "Replaces each voxel with a weighted sum of its neighbours.",
  keywords: ["kernel", "correlate", "mean filter", "average", "blur", "edge", "sobel", "laplace"],
  details:
    `The predefined kernels work within each slice and sum to 1. A kernel of your own may have six dimensions, and is not normalised. The output is \`float\`, or \`double\` for \`double\` and 32-bit integers. NaN spreads as far as the kernel reaches.

${KERNEL_DETAILS}

MeVisLab's Laplace and Sobel kernels are left out, as their weights are not known: write them in \`externalKernel\`.`,
  example: `import { PagedImage, runModule } from "fieldbook";

const { output0 } = runModule("Convolution", {
  input0: PagedImage.from({ data: [0, 1, 4, 9, 16], extent: [5] }),
  predefKernel: "From Kernel Input",
  externalKernel: "(*,0,0,0,0,0): -0.5, 0, 0.5",
  borderHandling: "NoPad",
});
console.log([...output0.data]); // the slopes: [2, 4, 6]`,
  inputs: { input0: field.object(PagedImage, { doc: "The image." }) },
  parameters: {
    predefKernel: field.enum([...itemsOf(PROFILES), "From Kernel Input"], "3x3 Average Kernel", {
      doc: "The kernel. `From Kernel Input` takes `externalKernel`.",
    }),
    ...KERNEL_FIELDS,
  },
  outputs: {
    output0: field.object(PagedImage, { doc: "The filtered image." }),
    kernelOutput: field.string("", { doc: "The kernel in use, in the form of `externalKernel`." }),
    kernelInfo: field.string("", { doc: "Its size and number of elements." }),
  },
  compute(values, module) {
    const { predefKernel, externalKernel } = values, isOwn = predefKernel === "From Kernel Input";
    const kernel = isOwn ? parseKernel(externalKernel) : averagingKernel(PROFILES[predefKernel]);
    if (!isOwn && externalKernel.trim() !== "") {
      module.logWarning(
        'externalKernel is not used. Set predefKernel to "From Kernel Input", or empty it',
      );
    }
    return {
      output0: convolve(values.input0, kernel, kernelOptions(values)),
      kernelOutput: kernelText(kernel),
      kernelInfo: `${kernel.extent.join(" × ")}, ${elementCount(kernel)} elements`,
    };
  },
});
