import { defineModule } from "../../network/definition.ts";
import { DRAW_STYLE_FIELDS, SoDrawStyle as Node } from "../../scene/nodes/appearance.ts";

export const SoDrawStyle = defineModule({
  type: "SoDrawStyle",
  summary: "Draws the shapes after it as faces, lines or points.",
  keywords: ["wireframe", "line width", "point size", "hide"],
  details:
    `\`LINES\` draws the edges of polygons, not those of their triangles. As in Open Inventor, the style does not change what is picked. Lines are always solid.`,
  example: `import { ctx, show } from "fieldbook";

const wire = ctx.addModule("SoDrawStyle", "Wire");
wire.field("style").value = "LINES";
wire.field("lineWidth").value = 2;
ctx.addModule("SoCube", "Shape");
const scene = ctx.addModule("SoSeparator", "Scene");
scene.field("children").connectFrom(ctx.field("Wire.self"));
scene.field("children").connectFrom(ctx.field("Shape.self"));
await show(scene);`,
  ...DRAW_STYLE_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
