import { PagedImage } from "../../geometry/image/paged_image.ts";
import { VOXEL_TYPES } from "../../geometry/image/voxel_types.ts";
import { evaluate } from "../../imaging/arithmetic/evaluate.ts";
import {
  constant,
  type Expression,
  input,
  inputsOf,
  parseFormula,
} from "../../imaging/arithmetic/expression.ts";
import { checkOrder } from "../../imaging/arithmetic/threshold.ts";
import { checkConnectedInput } from "../../network/computation.ts";
import { defineModule } from "../../network/definition.ts";
import { MissingInputError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import { reported, RESULT_TYPE } from "./conventions.ts";

const LETTERS = "abcdefghij";
const INPUTS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9] as const;
const INTEGERS = [1, 2, 3, 4, 5, 6] as const;
const DOUBLES = [...INTEGERS, 7, 8, 9, 10, 11, 12] as const;

function numbered<Prefix extends string, Index extends number, Value>(
  prefix: Prefix,
  indices: readonly Index[],
  make: (index: Index) => Value,
): Record<`${Prefix}${Index}`, Value> {
  const entries = indices.map((index) => [prefix + index, make(index)]);
  return Object.fromEntries(entries);
}

export const Arithmetic = defineModule({
  type: "Arithmetic",
  summary: "Computes a formula for each voxel of up to ten images.",
  keywords: ["expression", "formula", "calculator", "math", "combine", "cast", "convert type"],
  details:
    `The images are \`a\`, \`b\`, … \`j\`, and must lie on one grid. The formula is parsed, never run as code. It may have 10,000 characters, nested 100 deep.

| Kind | Written as |
| --- | --- |
| Arithmetic | \`+ - * / % **\` |
| Tests, which give 1 or 0 | \`< <= > >= == !=\`, \`and or not\` or \`&& \\|\\| !\`, \`isnan(a)\` |
| Choice | \`a > 0 ? b : c\` or \`if(a > 0, b, c)\`; 0 and NaN are false |
| Bits of the whole part | \`& \\| ^\`, ranked below the tests as in C |
| Functions | \`abs sgn min max diff clamp floor ceil round sqrt pow exp log log2 log10 sin cos tan asin acos atan atan2 sinh cosh tanh\` |
| Numbers | \`1.5e3\`, \`pi\`, \`nan\`, \`inf\`, and the fields \`i1\` to \`i6\` and \`d1\` to \`d12\` |

${RESULT_TYPE} A test gives \`unsigned int8\`. A number that is compared with a \`float\` image is rounded to that precision first. Results outside a function's domain are NaN or infinite. Label names survive a formula that only chooses between one image's voxels and 0, such as \`b > 0 ? a : 0\`.

Left out: vector and complex voxels, and \`domainErrorHandling\`.`,
  example: `import { PagedImage, runModule } from "fieldbook";

const input0 = PagedImage.from({ data: [10, 200, 30], extent: [3] });
const input1 = PagedImage.from({ data: [1, 1, 0], extent: [3] });
const { output0 } = runModule("Arithmetic", { input0, input1, expression: "b ? a / 4 : -1" });
console.log([...output0.data]); // [2.5, 50, -1]`,
  updates: updates.updateMode(),
  inputs: numbered(
    "input",
    INPUTS,
    (i) =>
      field.object(PagedImage, {
        doc: `The image \`${LETTERS[i]}\`.`,
        optional: true,
        hidden: i > 2,
      }),
  ),
  parameters: {
    expression: field.string("a", { doc: "The formula." }),
    ...numbered(
      "i",
      INTEGERS,
      (i) => field.integer(0, { doc: "A whole number for the formula.", hidden: i > 2 }),
    ),
    ...numbered(
      "d",
      DOUBLES,
      (i) => field.double(0, { doc: "A number for the formula.", hidden: i > 2 }),
    ),
    setDataType: field.bool(false, { doc: "Stores the result as `dataType`." }),
    dataType: field.enum(VOXEL_TYPES, "float", {
      doc: "The type, if it is set. An integer type rounds, stops at its ends, and takes NaN as 0.",
      needs: ["setDataType", true],
    }),
    setMinMaxValues: field.bool(false, {
      doc: "States the output's range instead of measuring it. No voxel changes.",
    }),
    minValue: field.double(0, { doc: "The stated minimum.", needs: ["setMinMaxValues", true] }),
    maxValue: field.double(1, { doc: "The stated maximum.", needs: ["setMinMaxValues", true] }),
    numberOfInputs: field.integer(2, {
      doc: "How many inputs the desktop shows.",
      hidden: true,
      noEffect: "All ten inputs can always be connected.",
    }),
  },
  outputs: {
    output0: field.object(PagedImage, { doc: "The results, on the first image's grid." }),
  },
  compute(values, module) {
    const images = INPUTS.map((i) => values[`input${i}`]), names: Record<string, Expression> = {};
    for (const i of INPUTS) names[LETTERS[i]] = input(i);
    for (const i of INTEGERS) names[`i${i}`] = constant(values[`i${i}`]);
    for (const i of DOUBLES) names[`d${i}`] = constant(values[`d${i}`]);
    const expression = parseFormula(values.expression, names);
    for (const i of inputsOf(expression)) {
      checkConnectedInput(module.findState(`input${i}`)!);
      if (!images[i]) {
        throw new MissingInputError(`input${i} is empty. The formula uses ${LETTERS[i]}`);
      }
    }
    if (!images.some(Boolean)) throw new MissingInputError("input0 is empty. It gives the grid");
    const range = values.setMinMaxValues ? [values.minValue, values.maxValue] as const : undefined;
    if (range) checkOrder(range, "The stated range");
    if (/\^\s*[\d.]/.test(values.expression)) {
      module.logWarning("^ is the exclusive or of bits, as in MeVisLab. For a power, write a ** 2");
    }
    const type = values.setDataType ? values.dataType : undefined;
    return {
      output0: reported(evaluate(expression, images, { type }), module).with({}, range),
    };
  },
});
