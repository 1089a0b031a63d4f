import { defineModule } from "../../network/definition.ts";
import { SoWEMRenderer as Node, WEM_RENDERER_FIELDS } from "../../scene/nodes/wem_renderer.ts";

export const SoWEMRenderer = defineModule({
  type: "SoWEMRenderer",
  summary: "Draws the faces of a mesh: plain, in its node colours, or by a value list.",
  keywords: ["draw mesh", "surface", "render", "shade"],
  details:
    `A value list may belong to nodes or faces, and gets a colour bar. Patches without it are drawn plain, and NaN is grey. Faces with a missing or non-finite node are left out, and a patch without faces is drawn as points. The renderer always follows its input, and the view has a note if the module before it is cleared or has failed.`,
  example: `import { ctx, show } from "fieldbook";

ctx.addModule("WEMInitialize", "Ball").field("initModel").value = "Icosphere";
const renderer = ctx.addModule("SoWEMRenderer", "Surface");
renderer.field("inWEM").connectFrom(ctx.field("Ball.outWEM"));
renderer.field("faceDiffuseColor").value = [0.9, 0.5, 0.4];
renderer.field("faceAlphaValue").value = 0.8;
await show(renderer);`,
  ...WEM_RENDERER_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
