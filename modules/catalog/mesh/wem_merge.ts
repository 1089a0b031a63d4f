import { WEM } from "../../geometry/wem/wem.ts";
import { checkConnectedInput } from "../../network/computation.ts";
import { defineModule } from "../../network/definition.ts";
import { MissingInputError } from "../../network/errors.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import {
  processedWEM,
  PROCESSOR_FIELDS,
  PROCESSOR_HANDLERS,
  processorUpdates,
  WEM_OUTPUT,
  withChosenNormals,
} from "./conventions.ts";

function meshInput(place: string): FieldSpec<WEM | null> {
  return field.object(WEM, { doc: `The ${place} mesh, if any.`, optional: true });
}

/** Gathers the patches of several meshes. */
export const WEMMerge = defineModule({
  type: "WEMMerge",
  summary: "Gathers the patches of up to four meshes in one.",
  keywords: ["append", "combine", "concatenate", "join meshes"],
  details:
    `The patches stay apart, in the order of the inputs, and share their arrays with the originals. A patch whose id is taken gets a free one. Any input may be left open, but one whose module failed or is cleared makes this module fail, so that no part goes missing unnoticed. \`workDirectlyOnInputWEMs\` adds to the first mesh.

To make one patch of them, use WEMModify's \`mergeAllPatchesIntoSinglePatch\`.`,
  example: `import { ctx } from "fieldbook";

ctx.addModule("WEMInitialize", "Left");
ctx.addModule("WEMInitialize", "Right").field("initialPosition").value = [2, 0, 0];
const merge = ctx.addModule("WEMMerge");
merge.field("inWEM").connectFrom(ctx.field("Left.outWEM"));
merge.field("inWEM1").connectFrom(ctx.field("Right.outWEM"));
console.log(merge.field("outWEM").object()?.getNumWEMPatches()); // 2`,
  updates: processorUpdates(),
  inputs: {
    inWEM: meshInput("first"),
    inWEM1: meshInput("second"),
    inWEM2: meshInput("third"),
    inWEM3: meshInput("fourth"),
  },
  parameters: PROCESSOR_FIELDS,
  outputs: WEM_OUTPUT,
  on: PROCESSOR_HANDLERS,
  compute(values, module) {
    for (const name of module.inputs()) checkConnectedInput(module.findState(name)!);
    const [inWEM, ...others] = [values.inWEM, values.inWEM1, values.inWEM2, values.inWEM3]
      .filter((wem) => wem !== null);
    if (!inWEM) throw new MissingInputError("No input holds a mesh");
    const added = others.flatMap((wem) =>
      withChosenNormals(wem.patches, values.shouldComputeNormals)
    );
    return {
      outWEM: processedWEM({ ...values, inWEM }, module, (patches) => [...patches, ...added]),
    };
  },
});
