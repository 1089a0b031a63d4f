import { defineModule } from "../../network/definition.ts";
import {
  CAMERA_INTERACTION_FIELDS,
  SoCameraInteraction as Node,
} from "../../scene/nodes/camera_interaction.ts";

export const SoCameraInteraction = defineModule({
  type: "SoCameraInteraction",
  summary: "Lets the mouse turn, pan and zoom a view, and sets its camera by triggers.",
  keywords: ["navigate", "orbit", "trackball", "view from", "camera"],
  details:
    `The gestures are those of every view. After one of its triggers, its camera replaces the scene's. \`setHome\` and \`gotoHome\` are left out: the view's toolbar goes back to the camera.`,
  example: `import { ctx, show } from "fieldbook";

const camera = ctx.addModule("SoCameraInteraction", "Camera", { inScene: ctx.addModule("SoCone") });
camera.field("viewFromLeft").touch();
await show(ctx.addModule("SoRenderArea", "Area", { children: camera }));`,
  ...CAMERA_INTERACTION_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
