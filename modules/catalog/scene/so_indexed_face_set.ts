import { defineModule } from "../../network/definition.ts";
import { FACE_SET_FIELDS, SoIndexedFaceSet as Node } from "../../scene/nodes/vertex_shapes.ts";

export const SoIndexedFaceSet = defineModule({
  type: "SoIndexedFaceSet",
  summary: "Draws polygons over coordinates.",
  keywords: ["polygons", "faces", "triangles", "mesh"],
  details:
    `Polygons may be concave, and both of their sides are drawn. \`PER_PART\` means the same as \`PER_FACE\`. A face that names a missing coordinate is left out, with a note in the view.`,
  example: `import { ctx, show } from "fieldbook";

const corners = ctx.addModule("SoVertexProperty", "Corners");
corners.field("vertex").value = [[0, 0, 0], [1, 0, 0], [1, 0, 1], [0, 0, 1]];
ctx.addModule("SoIndexedFaceSet", "Shape").field("coordIndex").value = [0, 1, 2, -1, 0, 2, 3, -1];
const scene = ctx.addModule("SoSeparator");
scene.field("children").connectFrom(ctx.field("Corners.self"));
scene.field("children").connectFrom(ctx.field("Shape.self"));
await show(scene);`,
  ...FACE_SET_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
