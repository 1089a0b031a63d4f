import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { LUTFunction } from "../../scene/color/lut.ts";
import { LUT_EDITOR_FIELDS, SoLUTEditor as Node } from "../../scene/nodes/lut_editor.ts";

export const SoLUTEditor = defineModule({
  type: "SoLUTEditor",
  summary: "A lookup table from values to colours and opacities.",
  keywords: ["lookup table", "color map", "colour map", "transfer function", "palette"],
  details:
    `Connect \`outLUT\` to a renderer's \`inLUT\`, or put \`outInventorLUT\` before an SoWEMRenderer or SoBackground in the scene. The points are sorted by position as they are set. Values beyond the ends take the nearest point. Pictures sample the table at 256 places.`,
  example: `import { ctx } from "fieldbook";

const editor = ctx.addModule("SoLUTEditor");
editor.field("colorPoints").setStringValue("[ 0 0 0 1, 10 1 0 0 ]");
console.log(editor.field("outLUT").object()?.colorAt(5)); // [ 0.5, 0, 0.5, 1 ]`,
  ...LUT_EDITOR_FIELDS,
  wraps: { create: () => new Node(), at: "outInventorLUT" },
  outputs: {
    outLUT: field.object(LUTFunction, { doc: "The table, for a renderer's `inLUT`." }),
    ...LUT_EDITOR_FIELDS.outputs,
  },
  compute: (_, module) => ({ outLUT: (module.object() as Node).getLUT() }),
});
