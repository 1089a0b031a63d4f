import { defineModule } from "../../network/definition.ts";
import { GenericPointingAction as Node } from "../../scene/events/pointing_action.ts";
import { POINTING_ACTION_FIELDS } from "../../scene/events/pointing_action_fields.ts";

export const GenericPointingAction = defineModule({
  type: "GenericPointingAction",
  summary: "Turns hovering and dragging in a view into field values.",
  keywords: ["drag", "mouse", "interaction", "hover", "cursor"],
  details:
    `Put \`output\` into the scene. Of several actions, the first in the scene whose buttons and keys match, and which applies at the pointer, gets the drag. The view does not turn meanwhile.

A position-sensitive action keeps its drag until all buttons are up. Any other ends it as soon as the buttons or keys stop matching, and a matching action takes over. With more than one mode, keys that change during a drag choose the mode instead.

The offsets are clamped as they add up, so a drag back takes effect at once. The names, units and origin of the two positions, the keys of the modes, and the order among actions are Fieldbook's own.`,
  example: `import { ctx, show } from "fieldbook";

const drag = ctx.addModule("GenericPointingAction");
drag.field("offsetX").value = 0;
drag.field("maxX").value = 2 * Math.PI;
const turn = ctx.addModule("SoRotation");
drag.field("offsetX").addListener((offset) => {
  turn.field("rotation").value = [0, 0, 1, offset.value];
});
await show(drag, turn, ctx.addModule("SoCube"));`,
  ...POINTING_ACTION_FIELDS,
  wraps: { create: () => new Node(), at: "output" },
});
