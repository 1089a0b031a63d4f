import { defineModule } from "../../network/definition.ts";
import { SoWEMRendererEdges as Node, WEM_EDGES_FIELDS } from "../../scene/nodes/wem_extensions.ts";

export const SoWEMRendererEdges = defineModule({
  type: "SoWEMRendererEdges",
  summary: "Adds the edges of the mesh to an SoWEMRenderer.",
  keywords: ["wireframe", "lines", "mesh edges"],
  details:
    `Connect it to the renderer's \`inExtensions\`, through an SoGroup if there are several extensions. It draws the edges in one colour, even while \`drawFaces\` is off, and they are not picked.`,
  example: `import { ctx, show } from "fieldbook";

ctx.addModule("WEMInitialize", "Ball").field("initModel").value = "Icosphere";
const renderer = ctx.addModule("SoWEMRenderer", "Surface");
renderer.field("inWEM").connectFrom(ctx.field("Ball.outWEM"));
const edges = ctx.addModule("SoWEMRendererEdges");
renderer.field("inExtensions").connectFrom(edges.field("self"));
await show(renderer);`,
  ...WEM_EDGES_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
