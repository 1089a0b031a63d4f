import { PagedImage } from "../../geometry/image/paged_image.ts";
import { checkConnectedInput } from "../../network/computation.ts";
import { defineModule } from "../../network/definition.ts";
import { MissingInputError } from "../../network/errors.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";

const INPUT_COUNT = 25;

type InputName =
  | `input${"" | 1}${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}`
  | `input2${0 | 1 | 2 | 3 | 4}`;

const inputs = Object.fromEntries(Array.from({ length: INPUT_COUNT }, (_, i) => [
  `input${i}`,
  field.object(PagedImage, { doc: `Image ${i}.`, optional: true, hidden: i > 3 }),
])) as Record<InputName, FieldSpec<PagedImage | null>>;

export const Switch = defineModule({
  type: "Switch",
  summary: "Passes on one of several images.",
  keywords: ["choose", "select input", "multiplexer"],
  details:
    `The output is the chosen image itself, not a copy. The other inputs may be empty, and are not computed.`,
  example: `import { ctx, PagedImage } from "fieldbook";

ctx.addModule("Switch", "Phase");
ctx.field("Phase.input0").setObject(PagedImage.from({ data: [10], extent: [1] }));
ctx.field("Phase.input1").setObject(PagedImage.from({ data: [20], extent: [1] }));
ctx.field("Phase.currentInput").value = 1;
console.log(ctx.field("Phase.output0").image().data[0]); // 20`,
  inputs,
  parameters: {
    currentInput: field.integer(0, {
      min: -1,
      max: INPUT_COUNT - 1,
      doc: "The number of the input that passes; -1 for none.",
    }),
  },
  outputs: { output0: field.object(PagedImage, { doc: "The chosen image." }) },
  usesInput: (input, parameter) => input === `input${parameter("currentInput")}`,
  compute(values, module) {
    if (values.currentInput < 0) return { output0: null };
    const name = `input${values.currentInput}` as InputName;
    checkConnectedInput(module.findState(name)!);
    if (!values[name]) throw new MissingInputError(`${name} is empty. currentInput chooses it`);
    return { output0: values[name] };
  },
});
