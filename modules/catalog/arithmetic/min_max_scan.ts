import { PagedImage } from "../../geometry/image/paged_image.ts";
import { voxelTypeOf } from "../../geometry/image/voxel_types.ts";
import { calculate } from "../../imaging/arithmetic/evaluate.ts";
import { isIntegerType, smallestType } from "../../imaging/types.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import { reported, SELECTABLE_TYPES, TYPE_ITEMS } from "./conventions.ts";

export const MinMaxScan = defineModule({
  type: "MinMaxScan",
  summary: "Measures an image's range, and can store the image in another voxel type.",
  keywords: ["minimum", "maximum", "range", "cast", "convert type", "data type"],
  details:
    `The range is that of the finite voxels, and NaN if there are none. The proposed type is the smallest integer type that holds it; \`float\` and \`double\` stay as they are. A type that you name rounds and stops at its ends, with a warning if it is too narrow. The output has the measured range, and keeps the label names.`,
  example: `import { PagedImage, runModule } from "fieldbook";

const input0 = PagedImage.from({ data: Int32Array.of(3, 250), extent: [2] });
const { trueMaxValue, outputType } = runModule("MinMaxScan", { input0 });
console.log(trueMaxValue, outputType); // 250 unsigned int8`,
  updates: updates.updateMode("AutoClear"),
  inputs: { input0: field.object(PagedImage, { doc: "The image." }) },
  parameters: {
    typeSelect: field.enum(
      ["Proposed Data Type", "Input Data Type", ...TYPE_ITEMS],
      "Proposed Data Type",
      {
        doc: "The output's voxel type.",
      },
    ),
    preferredIntType: field.enum(["PreferUnsigned", "PreferSigned"], "PreferUnsigned", {
      doc: "Which is proposed where both types of a size would do.",
    }),
  },
  outputs: {
    output0: field.object(PagedImage, { doc: "The image in the chosen type." }),
    minValue: field.double(0, { doc: "The minimum that the input states, or else its own." }),
    maxValue: field.double(0, { doc: "The maximum that the input states, or else its own." }),
    trueMinValue: field.double(0, { doc: "The least finite voxel.", deprecated: ["Minimum"] }),
    trueMaxValue: field.double(0, { doc: "The greatest finite voxel.", deprecated: ["Maximum"] }),
    inputType: field.string("", { doc: "The input's voxel type." }),
    proposedType: field.string("", { doc: "The smallest type that loses nothing." }),
    outputType: field.string("", { doc: "The output's voxel type." }),
  },
  compute({ input0, typeSelect, preferredIntType }, module) {
    const range = input0.finiteRange() ?? [NaN, NaN], inputType = voxelTypeOf(input0.data);
    const [trueMinValue, trueMaxValue] = range, [minValue, maxValue] = input0.statedRange ?? range;
    const proposedType = isIntegerType(inputType)
      ? smallestType(range, preferredIntType === "PreferSigned")
      : inputType;
    const types = {
      "Proposed Data Type": proposedType,
      "Input Data Type": inputType,
      ...SELECTABLE_TYPES,
    };
    const outputType = types[typeSelect];
    const output0 = outputType === inputType
      ? input0.with({ data: input0.data, labels: input0.labels })
      : reported(calculate("a", [input0], {}, { type: outputType }), module);
    const measures = { minValue, maxValue, trueMinValue, trueMaxValue };
    return { output0, ...measures, inputType, proposedType, outputType };
  },
});
