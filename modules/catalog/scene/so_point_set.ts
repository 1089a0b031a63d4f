import { defineModule } from "../../network/definition.ts";
import { POINT_SET_FIELDS, SoPointSet as Node } from "../../scene/nodes/vertex_shapes.ts";

export const SoPointSet = defineModule({
  type: "SoPointSet",
  summary: "Draws coordinates as dots or spheres.",
  keywords: ["dots", "points", "vertices", "scatter"],
  details:
    `Every binding but \`OVERALL\` gives each coordinate its own colour or normal. Dots are lit only if there are normals. An SoDrawStyle sets their size, and below an SoPointSpriteRenderer they become spheres.`,
  example: `import { ctx, show } from "fieldbook";

const corners = ctx.addModule("SoVertexProperty", "Corners");
corners.field("vertex").value = [[0, 0, 0], [1, 0, 0], [1, 0, 1], [0, 0, 1]];
ctx.addModule("SoPointSet", "Shape");
const scene = ctx.addModule("SoSeparator");
scene.field("children").connectFrom(ctx.field("Corners.self"));
scene.field("children").connectFrom(ctx.field("Shape.self"));
await show(scene);`,
  ...POINT_SET_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
