import { defineModule } from "../../network/definition.ts";
import { LINE_SET_FIELDS, SoLineSet as Node } from "../../scene/nodes/vertex_shapes.ts";

export const SoLineSet = defineModule({
  type: "SoLineSet",
  summary: "Joins runs of coordinates into polylines.",
  keywords: ["polyline", "segments", "lines", "path"],
  details:
    `Colours belong to polylines under \`PER_FACE\`, to segments under \`PER_PART\`, and to coordinates under \`PER_VERTEX\`. Lines are not lit.`,
  example: `import { ctx, show } from "fieldbook";

const corners = ctx.addModule("SoVertexProperty", "Corners");
corners.field("vertex").value = [[0, 0, 0], [1, 0, 0], [1, 0, 1], [0, 0, 1]];
ctx.addModule("SoLineSet", "Shape").field("numVertices").value = [2, 2];
const scene = ctx.addModule("SoSeparator");
scene.field("children").connectFrom(ctx.field("Corners.self"));
scene.field("children").connectFrom(ctx.field("Shape.self"));
await show(scene);`,
  ...LINE_SET_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
