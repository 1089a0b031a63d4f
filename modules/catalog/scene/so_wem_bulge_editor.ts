import { defineModule } from "../../network/definition.ts";
import { BULGE_EDITOR_FIELDS, SoWEMBulgeEditor as Node } from "../../scene/events/bulge_editor.ts";

export const SoWEMBulgeEditor = defineModule({
  type: "SoWEMBulgeEditor",
  summary: "Lets the mouse pull the mesh of a WEMBulgeEditor.",
  keywords: ["sculpt", "deform", "drag", "edit mesh", "push"],
  details:
    `It draws nothing: put it beside the mesh's renderer, under the same transforms. The held point slides along the normal, so look at it from the side. Set \`influenceRadius\` on the WEMBulgeEditor; MeVisLab's Alt with the wheel, and its mode that drags the whole mesh, are left out.`,
  example: `import { ctx, show } from "fieldbook";

const ball = ctx.addModule("WEMInitialize", "Ball", { initModel: "Octasphere" });
const inEditor = ctx.addModule("WEMBulgeEditor", "Bulge", { inWEM: ball, influenceRadius: 0.6 });
await show(ball, ctx.addModule("SoWEMBulgeEditor", "Hand", { inEditor }));`,
  ...BULGE_EDITOR_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
