import { defineModule } from "../../network/definition.ts";
import { SoTranslation as Node, TRANSLATION_FIELDS } from "../../scene/nodes/transforms.ts";

export const SoTranslation = defineModule({
  type: "SoTranslation",
  summary: "Moves the shapes after it.",
  keywords: ["move", "shift", "offset"],
  details: `Transforms add up, and the one nearest to a shape acts on it first.`,
  example: `import { ctx, show } from "fieldbook";

ctx.addModule("SoTranslation", "Shift").field("translation").value = [10, 0, 0];
ctx.addModule("SoCube", "Shape");
const scene = ctx.addModule("SoSeparator", "Scene");
scene.field("children").connectFrom(ctx.field("Shift.self"));
scene.field("children").connectFrom(ctx.field("Shape.self"));
await show(scene);`,
  ...TRANSLATION_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
