import { nominalRange } from "../../geometry/image/image_info.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { calculate } from "../../imaging/arithmetic/evaluate.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { formulaTable, itemsOf } from "./conventions.ts";

const FORMULAS = {
  Original: "a",
  Mask: "b",
  InvMask: "least + greatest - b",
  MaskedOriginal: "b ? a : background",
  MaskedOriginalOnWhite: "b ? a : greatest",
  MaskedOriginalInv: "b ? background : a",
};

export const Mask = defineModule({
  type: "Mask",
  summary: "Keeps the voxels under a mask, and writes a background value elsewhere.",
  keywords: ["apply mask", "extract", "cut out", "skull strip", "region of interest"],
  details:
    `The mask is every voxel of \`input1\` that is neither 0 nor NaN. It must lie on the image's grid. A mask of one channel or time point serves all. Below, \`a\` is the image and \`b\` the mask; \`least\` and \`greatest\` are the ends of the range of the one that is written.

${formulaTable("mode", FORMULAS)}

The output keeps the image's type unless \`background\` needs a wider one, and its label names. Left out: \`outputImageSize\`, and the three modes that use \`blending\`, whose formulas are not known.`,
  example: `import { PagedImage, runModule } from "fieldbook";

const input0 = PagedImage.from({ data: Int16Array.of(40, 700, 60), extent: [3] });
const input1 = PagedImage.from({ data: [1, 0, 1], extent: [3] });
const { output0 } = runModule("Mask", { input0, input1, background: -1000 });
console.log([...output0.data]); // [40, -1000, 60]`,
  inputs: {
    input0: field.object(PagedImage, { doc: "The image." }),
    input1: field.object(PagedImage, { doc: "The mask." }),
  },
  parameters: {
    mode: field.enum(itemsOf(FORMULAS), "MaskedOriginal", {
      doc: "What is written.",
      deprecated: ["MaskMode"],
    }),
    background: field.double(0, { doc: "The value of the voxels that are masked away." }),
  },
  outputs: { output0: field.object(PagedImage, { doc: "The masked image." }) },
  compute({ input0, input1, mode, background }) {
    const formula = FORMULAS[mode], written = mode.endsWith("Mask") ? input1 : input0;
    const [least, greatest] = formula.includes("greatest") ? nominalRange(written) : [0, 0];
    const numbers = { background, least, greatest };
    const { image } = calculate(formula, [input0, input1], numbers, { replicate: true });
    return { output0: mode === "InvMask" ? image : image.with({ labels: written.labels }) };
  },
});
