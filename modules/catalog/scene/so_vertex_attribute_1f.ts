import { defineModule } from "../../network/definition.ts";
import {
  SoVertexAttribute1f as Node,
  VERTEX_ATTRIBUTE_FIELDS,
} from "../../scene/nodes/vertex_property.ts";

export const SoVertexAttribute1f = defineModule({
  type: "SoVertexAttribute1f",
  summary: "Gives each vertex of the shapes after it a named number.",
  keywords: ["radii", "per vertex", "values"],
  details:
    `SoPointSpriteRenderer reads the attribute \`sphereRadius\` in its \`PER_SPHERE\` mode. Attributes of different names do not replace each other.`,
  example: `import { ctx, show } from "fieldbook";

const corners = ctx.addModule("SoVertexProperty", "Corners");
corners.field("vertex").value = [[0, 0, 0], [1, 0, 0], [1, 0, 1], [0, 0, 1]];
const radii = ctx.addModule("SoVertexAttribute1f", "Radii");
radii.field("name").value = "sphereRadius";
radii.field("values").value = [0.1, 0.2, 0.3, 0.4];
ctx.addModule("SoPointSet", "Points");
const sprites = ctx.addModule("SoPointSpriteRenderer");
sprites.field("radiusMode").value = "PER_SPHERE";
sprites.field("children").connectFrom(ctx.field("Corners.self"));
sprites.field("children").connectFrom(ctx.field("Radii.self"));
sprites.field("children").connectFrom(ctx.field("Points.self"));
await show(sprites);`,
  ...VERTEX_ATTRIBUTE_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
