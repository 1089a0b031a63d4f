import { defineModule } from "../../network/definition.ts";
import { BACKGROUND_FIELDS, SoBackground as Node } from "../../scene/nodes/lut_editor.ts";

export const SoBackground = defineModule({
  type: "SoBackground",
  summary: "Draws a colour ramp behind the scene.",
  keywords: ["backdrop", "gradient", "colour", "color"],
  details:
    `An SoLUTEditor before it sets the colours; put both into an SoSeparator to keep that table from the renderers. Without one, the ramp runs from near black to slate.`,
  example: `import { ctx, show } from "fieldbook";

ctx.addModule("SoBackground", "Backdrop").field("flip").value = true;
ctx.addModule("SoCube", "Shape");
const scene = ctx.addModule("SoSeparator", "Scene");
scene.field("children").connectFrom(ctx.field("Backdrop.self"));
scene.field("children").connectFrom(ctx.field("Shape.self"));
await show(scene);`,
  ...BACKGROUND_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
