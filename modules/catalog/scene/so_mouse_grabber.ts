import { defineModule } from "../../network/definition.ts";
import { MOUSE_GRABBER_FIELDS, SoMouseGrabber as Node } from "../../scene/events/mouse_grabber.ts";

export const SoMouseGrabber = defineModule({
  type: "SoMouseGrabber",
  summary: "Turns the movements of the mouse into numbers.",
  keywords: ["pointer", "drag", "wheel", "hover", "interaction"],
  details:
    `The six fields from \`button1\` to \`alt\` form a mask. By default it matches while nothing is held. Without \`normalized\`, movements add up as in GenericPointingAction, which is our rule.`,
  example: `import { ctx, show } from "fieldbook";

const mouse = ctx.addModule("SoMouseGrabber", "Mouse", { normalized: true, xmax: Math.PI });
const turn = ctx.addModule("SoRotationXYZ", "Turn", { angle: mouse.field("x") });
await show(mouse, turn, ctx.addModule("SoCone"));`,
  ...MOUSE_GRABBER_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
