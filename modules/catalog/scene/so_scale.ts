import { defineModule } from "../../network/definition.ts";
import { SCALE_FIELDS, SoScale as Node } from "../../scene/nodes/transforms.ts";

export const SoScale = defineModule({
  type: "SoScale",
  summary: "Scales the shapes after it about the origin.",
  keywords: ["resize", "stretch", "magnify"],
  details:
    `Transforms add up, and the one nearest to a shape acts on it first. The radii of markers and point sprites stay in world units.`,
  example: `import { ctx, show } from "fieldbook";

ctx.addModule("SoScale", "Stretch").field("scaleFactor").value = [1, 1, 3];
ctx.addModule("SoSphere", "Shape");
const scene = ctx.addModule("SoSeparator", "Scene");
scene.field("children").connectFrom(ctx.field("Stretch.self"));
scene.field("children").connectFrom(ctx.field("Shape.self"));
await show(scene);`,
  ...SCALE_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
