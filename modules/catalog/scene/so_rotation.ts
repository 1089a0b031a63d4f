import { defineModule } from "../../network/definition.ts";
import { ROTATION_FIELDS, SoRotation as Node } from "../../scene/nodes/transforms.ts";

export const SoRotation = defineModule({
  type: "SoRotation",
  summary: "Rotates the shapes after it about the origin.",
  keywords: ["turn", "rotate", "orientation"],
  details: `Transforms add up, and the one nearest to a shape acts on it first.`,
  example: `import { ctx, show } from "fieldbook";

ctx.addModule("SoRotation", "Turn").field("rotation").value = [1, 0, 0, Math.PI / 6];
ctx.addModule("SoCube", "Shape");
const scene = ctx.addModule("SoSeparator", "Scene");
scene.field("children").connectFrom(ctx.field("Turn.self"));
scene.field("children").connectFrom(ctx.field("Shape.self"));
await show(scene);`,
  ...ROTATION_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
