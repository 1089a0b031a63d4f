import { defineModule } from "../../network/definition.ts";
import {
  EVENT_CALLBACK_FIELDS,
  SoEventCallback as Node,
} from "../../scene/events/event_callback.ts";

export const SoEventCallback = defineModule({
  type: "SoEventCallback",
  summary: "Calls a script's functions for the events that reach it.",
  keywords: ["click", "mouse", "keyboard", "interaction", "handler"],
  details:
    `\`object()\` is the node. All of its callbacks for an event run, even if one handles the event or throws. Adding a callback twice makes it run twice, so add callbacks in a cell that is run once.`,
  example: `import { ctx, show, type SoEventCallback, SoMouseButtonEvent } from "fieldbook";

const clicks: SoEventCallback = ctx.addModule("SoEventCallback").object();
clicks.addEventCallback(SoMouseButtonEvent.getClassTypeId(), (_, node) => {
  console.log(node.getPickedPoint()?.getPoint());
});
await show(clicks, ctx.addModule("SoSphere"));`,
  ...EVENT_CALLBACK_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
