import { defineModule } from "../../network/definition.ts";
import {
  DRAGGER_CONTAINER_FIELDS,
  SoMIDraggerContainer as Node,
} from "../../scene/events/managed_draggers.ts";

export const SoMIDraggerContainer = defineModule({
  type: "SoMIDraggerContainer",
  summary: "Transforms a scene by what the draggers in it set.",
  keywords: ["move", "drag", "managed interaction", "transform"],
  details:
    `It acts like an SoTransform on \`inScene\` alone. Connect \`translation\` to whatever else should follow.`,
  example: `import { ctx, show } from "fieldbook";

const inScene = ctx.addModule("SoMITranslate1Dragger", "Slide", { children: ctx.addModule("SoCone") });
await show(ctx.addModule("SoMIDraggerContainer", "Moved", { inScene, translation: [2, 0, 0] }));`,
  ...DRAGGER_CONTAINER_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
