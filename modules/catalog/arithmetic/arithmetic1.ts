import { nominalRange } from "../../geometry/image/image_info.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { calculate } from "../../imaging/arithmetic/evaluate.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { formulaTable, itemsOf, reported, RESULT_TYPE } from "./conventions.ts";

const FORMULAS = {
  Absolute: "abs(a)",
  Invert: "least + greatest - a",
  Power: "a ** constant",
  Add: "a + constant",
  Multiply: "a * constant",
  Subtract: "constant - a",
  Divide: "constant / a",
  SubtractImgConst: "a - constant",
  DivideImgConst: "a / constant",
  Or: "a | constant",
  And: "a & constant",
  Xor: "a ^ constant",
};

export const Arithmetic1 = defineModule({
  type: "Arithmetic1",
  summary: "Combines each voxel with a constant.",
  keywords: ["add", "multiply", "offset", "invert", "absolute", "power", "math"],
  details:
    `As in MeVisLab, **\`Subtract\` and \`Divide\` put the constant first**. Below, \`a\` is the voxel, \`least\` and \`greatest\` are the ends of the image's range, and the last three work on bits.

${formulaTable("function", FORMULAS)}

${RESULT_TYPE} MeVisLab's further functions are left out: \`Arithmetic\` takes any formula.`,
  example: `import { PagedImage, runModule } from "fieldbook";

const input0 = PagedImage.from({ data: Uint8Array.of(0, 100, 200), extent: [3] });
const { output0 } = runModule("Arithmetic1", { input0, function: "Add", constant: 100 });
console.log([...output0.data], output0.dataType()); // [100, 200, 300] int16`,
  inputs: { input0: field.object(PagedImage, { doc: "The image." }) },
  parameters: {
    function: field.enum(itemsOf(FORMULAS), "Add", {
      doc: "What is computed.",
      deprecated: ["Function"],
      deprecatedItems: {
        "Invert (MAX-IMG)": "Invert",
        "Power (IMG^C)": "Power",
        "Add (IMG+C)": "Add",
        "Multiply (IMG*C)": "Multiply",
        "Subtract (C-IMG)": "Subtract",
        "Divide (C/IMG)": "Divide",
        "Divide (Const/Img)": "Divide",
        "OR": "Or",
        "AND": "And",
      },
    }),
    constant: field.double(0, { doc: "The other operand.", deprecated: ["Constant"] }),
  },
  outputs: { output0: field.object(PagedImage, { doc: "The results, on the same grid." }) },
  compute({ input0, function: chosen, constant }, module) {
    const [least, greatest] = chosen === "Invert" ? nominalRange(input0) : [0, 0];
    const result = calculate(FORMULAS[chosen], [input0], { constant, least, greatest });
    return { output0: reported(result, module) };
  },
});
