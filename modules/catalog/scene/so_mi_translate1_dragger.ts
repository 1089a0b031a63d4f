import { defineModule } from "../../network/definition.ts";
import {
  MANAGED_TRANSLATE1_FIELDS,
  SoMITranslate1Dragger as Node,
} from "../../scene/events/managed_draggers.ts";

export const SoMITranslate1Dragger = defineModule({
  type: "SoMITranslate1Dragger",
  summary: "Makes its children a handle that the mouse slides along one axis.",
  keywords: ["handle", "drag", "move", "slider", "hover"],
  details:
    `A drag changes \`translation\` of the nearest SoMIDraggerContainer above it. Connect \`highlighted\` to an SoSwitch to change the handle's look under the pointer; a wholly transparent handle can still be held.`,
  example: `import { ctx, show } from "fieldbook";

const children = ctx.addModule("SoCube", "Lid", { height: 0.2 });
const lift = ctx.addModule("SoMITranslate1Dragger", "Lift", { children, direction: "DIR_Y" });
await show(ctx.addModule("SoMIDraggerContainer", "Lifted", { inScene: lift }));`,
  ...MANAGED_TRANSLATE1_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
