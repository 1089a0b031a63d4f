import { WEM } from "../../geometry/wem/wem.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import { BulgeSettings } from "../../scene/events/bulge_editor.ts";

export const WEMBulgeEditor = defineModule({
  type: "WEMBulgeEditor",
  summary: "Says which mesh an SoWEMBulgeEditor may pull, and how far the pull reaches.",
  keywords: ["sculpt", "deform", "edit mesh", "brush"],
  details:
    `As in MeVisLab, a drag edits \`inWEM\` **in place**; when the module that made the mesh computes again, the edits are gone.

The shape of the bulge is our choice: a node of the held patch at the straight distance d from the held point follows by the weight (1 − (d / radius)²)². No nodes are added, so refine a coarse mesh with WEMSubdivide first.`,
  example: `import { ctx, show } from "fieldbook";

const ball = ctx.addModule("WEMInitialize", "Ball", { initModel: "Octasphere" });
const listed = { inWEM: ball, shouldGenerateNewNodePVL: true, newNodePVLName: "Reach" };
const inWEM = ctx.addModule("WEMGenerateStatistics", "Listed", listed);
const inEditor = ctx.addModule("WEMBulgeEditor", "Brush", { inWEM, selectedPrimitiveValueList: "Reach" });
await show(inWEM, { colorBy: "Reach", range: [0, 1] }, ctx.addModule("SoWEMBulgeEditor", "Hand", { inEditor }));`,
  inputs: { inWEM: field.object(WEM, { doc: "The mesh to edit." }) },
  parameters: {
    influenceRadius: field.float(1, { min: 0, doc: "How far the pull reaches, in mm." }),
    selectedPrimitiveValueList: field.string("", {
      doc: "If given, this list of node values is overwritten with the weights under the pointer.",
    }),
  },
  outputs: { outEditor: field.object(BulgeSettings, { doc: "For an SoWEMBulgeEditor." }) },
  compute({ inWEM, influenceRadius, selectedPrimitiveValueList: name }) {
    if (name && inWEM.patches.some((p) => p.getPrimitiveValueList(name)?.primitive !== "node")) {
      throw new InvalidParameterError(
        `inWEM has no list of node values "${name}": WEMGenerateStatistics adds one`,
      );
    }
    return { outEditor: new BulgeSettings(inWEM, influenceRadius, name) };
  },
});
