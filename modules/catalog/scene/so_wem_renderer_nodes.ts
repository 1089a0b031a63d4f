import { defineModule } from "../../network/definition.ts";
import { SoWEMRendererNodes as Node, WEM_NODES_FIELDS } from "../../scene/nodes/wem_extensions.ts";

export const SoWEMRendererNodes = defineModule({
  type: "SoWEMRendererNodes",
  summary: "Adds the nodes of the mesh to an SoWEMRenderer.",
  keywords: ["vertices", "dots", "mesh points"],
  details:
    `Connect it to the renderer's \`inExtensions\`, through an SoGroup if there are several extensions. It draws the nodes in one colour, even while \`drawFaces\` is off, and they are not picked.`,
  example: `import { ctx, show } from "fieldbook";

ctx.addModule("WEMInitialize", "Ball").field("initModel").value = "Icosphere";
const renderer = ctx.addModule("SoWEMRenderer", "Surface");
renderer.field("inWEM").connectFrom(ctx.field("Ball.outWEM"));
const nodes = ctx.addModule("SoWEMRendererNodes");
renderer.field("inExtensions").connectFrom(nodes.field("self"));
await show(renderer);`,
  ...WEM_NODES_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
