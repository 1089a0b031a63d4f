import { defineModule } from "../../network/definition.ts";
import { MATERIAL_FIELDS, SoMaterial as Node } from "../../scene/nodes/appearance.ts";

export const SoMaterial = defineModule({
  type: "SoMaterial",
  summary: "Sets the colours and transparency of the shapes after it.",
  keywords: ["colour", "color", "opacity", "transparency", "shininess"],
  details:
    `Each field holds one value, where Open Inventor allows a list; an SoVertexProperty gives colours to single vertices or faces. SoWEMRenderer and So3DMarkerRenderer keep their own colours, unless the material's node has \`setOverride(true)\`.`,
  example: `import { ctx, show } from "fieldbook";

const glass = ctx.addModule("SoMaterial", "Glass");
glass.field("diffuseColor").value = [0.3, 0.6, 1];
glass.field("transparency").value = 0.5;
ctx.addModule("SoCube", "Shape");
const scene = ctx.addModule("SoSeparator", "Scene");
scene.field("children").connectFrom(ctx.field("Glass.self"));
scene.field("children").connectFrom(ctx.field("Shape.self"));
await show(scene);`,
  ...MATERIAL_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
