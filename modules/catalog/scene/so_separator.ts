import { defineModule } from "../../network/definition.ts";
import { SEPARATOR_FIELDS, SoSeparator as Node } from "../../scene/nodes/groups.ts";

export const SoSeparator = defineModule({
  type: "SoSeparator",
  summary: "Holds nodes in order, and keeps their changes to the state inside.",
  keywords: ["group", "isolate", "scene graph"],
  details:
    `It is an SoGroup that restores the matrix, material, draw style, vertices and lookup table after its last child.`,
  example: `import { ctx, show } from "fieldbook";

ctx.addModule("SoMaterial", "Blue").field("diffuseColor").value = [0.2, 0.4, 1];
ctx.addModule("SoSphere", "Shape");
const scene = ctx.addModule("SoSeparator", "Scene");
scene.field("children").connectFrom(ctx.field("Blue.self"));
scene.field("children").connectFrom(ctx.field("Shape.self"));
await show(scene);`,
  ...SEPARATOR_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
