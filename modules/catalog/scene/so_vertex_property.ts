import { defineModule } from "../../network/definition.ts";
import {
  SoVertexProperty as Node,
  VERTEX_PROPERTY_FIELDS,
} from "../../scene/nodes/vertex_property.ts";

export const SoVertexProperty = defineModule({
  type: "SoVertexProperty",
  summary: "Coordinates, normals and colours for the point, line and face sets after it.",
  keywords: ["coordinates", "normals", "vertex colours", "vertex colors"],
  details:
    `A list takes rows, flat numbers, or text such as \`[ 0 0 0, 1 0 0 ]\`, and reads as a flat typed array that must not be written to. Where a list of colours or normals is too short, its last entry repeats.`,
  example: `import { ctx, show } from "fieldbook";

const corners = ctx.addModule("SoVertexProperty", "Corners");
corners.field("vertex").value = [[0, 0, 0], [1, 0, 0], [1, 0, 1], [0, 0, 1]];
corners.field("orderedRGBA").value = [0xff0000ff, 0x00ff00ff, 0x0000ffff, 0xffff00ff];
corners.field("materialBinding").value = "PER_VERTEX";
ctx.addModule("SoIndexedFaceSet", "Shape").field("coordIndex").value = [0, 1, 2, 3, -1];
const scene = ctx.addModule("SoSeparator");
scene.field("children").connectFrom(ctx.field("Corners.self"));
scene.field("children").connectFrom(ctx.field("Shape.self"));
await show(scene);`,
  ...VERTEX_PROPERTY_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
