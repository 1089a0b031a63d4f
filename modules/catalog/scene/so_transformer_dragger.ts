import { defineModule } from "../../network/definition.ts";
import {
  SoTransformerDragger as Node,
  TRANSFORMER_FIELDS,
} from "../../scene/events/transformer_dragger.ts";

export const SoTransformerDragger = defineModule({
  type: "SoTransformerDragger",
  summary: "A box whose sides move it, whose corners scale it, and whose knobs turn it.",
  keywords: ["handle", "gizmo", "widget", "manipulator", "move", "rotate", "scale"],
  details:
    `It moves only itself: connect its three fields to an SoTransform or a WEMModify. A side slides in its plane, a corner scales evenly about the centre, and a knob turns freely. Open Inventor's gestures with Shift and Control are left out.`,
  example: `import { ctx, show } from "fieldbook";

const dragger = ctx.addModule("SoTransformerDragger", "Handle");
const pose = ctx.addModule("SoTransform", "Pose", {
  translation: dragger.field("translation"),
  rotation: dragger.field("rotation"),
  scaleFactor: dragger.field("scaleFactor"),
});
await show(dragger, pose, ctx.addModule("SoCone"));`,
  ...TRANSFORMER_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
