import { defineModule } from "../../network/definition.ts";
import {
  SoWEMRendererNormals as Node,
  WEM_NORMALS_FIELDS,
} from "../../scene/nodes/wem_extensions.ts";

export const SoWEMRendererNormals = defineModule({
  type: "SoWEMRendererNormals",
  summary: "Adds the node normals of the mesh to an SoWEMRenderer.",
  keywords: ["arrows", "orientation", "hedgehog"],
  details:
    `Connect it to the renderer's \`inExtensions\`, through an SoGroup if there are several extensions. It draws the node normals in one colour, even while \`drawFaces\` is off, and they are not picked.`,
  example: `import { ctx, show } from "fieldbook";

ctx.addModule("WEMInitialize", "Ball").field("initModel").value = "Icosphere";
const renderer = ctx.addModule("SoWEMRenderer", "Surface");
renderer.field("inWEM").connectFrom(ctx.field("Ball.outWEM"));
const normals = ctx.addModule("SoWEMRendererNormals");
normals.field("normalScale").value = 0.1;
renderer.field("inExtensions").connectFrom(normals.field("self"));
await show(renderer);`,
  ...WEM_NORMALS_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
