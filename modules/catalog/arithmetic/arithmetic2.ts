import { PagedImage } from "../../geometry/image/paged_image.ts";
import { calculate } from "../../imaging/arithmetic/evaluate.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { formulaTable, itemsOf, reported, RESULT_TYPE } from "./conventions.ts";

const FORMULAS = {
  Add: "a + b",
  Multiply: "a * b",
  Subtract: "a - b",
  Difference: "abs(a - b)",
  Divide: "a / b",
  Max: "max(a, b)",
  Min: "min(a, b)",
  AbsMax: "abs(b) > abs(a) or isnan(b) ? b : a",
  AbsMin: "abs(b) < abs(a) or isnan(b) ? b : a",
  Equal: "a == b",
  NotEqual: "a != b",
  Or: "a | b",
  And: "a & b",
  Xor: "a ^ b",
};

export const Arithmetic2 = defineModule({
  type: "Arithmetic2",
  summary: "Combines two images voxel by voxel.",
  keywords: ["add", "subtract", "multiply", "difference", "union", "intersection", "math"],
  details:
    `Below, \`a\` is a voxel of the first image and \`b\` of the second. The last three work on bits; for masks of 0 and 1 they are union, intersection and symmetric difference.

${formulaTable("function", FORMULAS)}

${RESULT_TYPE} That the two tests write 1 and 0 is our decision.

Both images must lie on one grid, so \`outputImageSize\` is left out. So are \`EqualMask\`, \`NotEqualMask\` and \`MaskConstantIn\` with their \`constant\`, whose rules are not known: use \`Arithmetic\`.`,
  example: `import { PagedImage, runModule } from "fieldbook";

const input0 = PagedImage.from({ data: Uint8Array.of(5, 200), extent: [2] });
const input1 = PagedImage.from({ data: Uint8Array.of(9, 100), extent: [2] });
const { output0 } = runModule("Arithmetic2", { input0, input1, function: "Subtract" });
console.log([...output0.data]); // [-4, 100]`,
  inputs: {
    input0: field.object(PagedImage, { doc: "The first image." }),
    input1: field.object(PagedImage, { doc: "The second image." }),
  },
  parameters: {
    function: field.enum(itemsOf(FORMULAS), "Add", {
      doc: "What is computed.",
      deprecated: ["Function"],
      deprecatedItems: {
        "Add (IMG1+IMG2)": "Add",
        "Multiply (IMG1*IMG2)": "Multiply",
        "Subtract (IMG1-IMG2)": "Subtract",
        "Divide (IMG1/IMG2)": "Divide",
        "Max (IMG1, IMG2)": "Max",
        "Min (IMG1, IMG2)": "Min",
      },
    }),
    autoReplicate: field.bool(false, {
      doc: "Uses an image of one channel, time point or step for all those of the other.",
    }),
  },
  outputs: { output0: field.object(PagedImage, { doc: "The results, on the same grid." }) },
  compute({ input0, input1, function: chosen, autoReplicate: replicate }, module) {
    const remedy = replicate ? "" : ". autoReplicate uses a single one for all";
    const result = calculate(FORMULAS[chosen], [input0, input1], {}, { replicate, remedy });
    return { output0: reported(result, module) };
  },
});
