import { defineModule } from "../../network/definition.ts";
import {
  SoTranslate1Dragger as Node,
  TRANSLATE1_FIELDS,
} from "../../scene/events/translate1_dragger.ts";

export const SoTranslate1Dragger = defineModule({
  type: "SoTranslate1Dragger",
  summary: "A double arrow that the mouse slides along x.",
  keywords: ["handle", "gizmo", "widget", "move", "slider"],
  details:
    `It moves only itself: connect \`translation\` to what should follow. It is 3 long; transforms before it size and turn it, and \`translation\` counts in their space.`,
  example: `import { ctx, show } from "fieldbook";

const dragger = ctx.addModule("SoTranslate1Dragger", "Handle");
const move = ctx.addModule("SoTranslation", "Move", { translation: dragger.field("translation") });
await show(dragger, move, ctx.addModule("SoSphere", "Bead", { radius: 0.5 }));`,
  ...TRANSLATE1_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
