import { defineModule } from "../../network/definition.ts";
import { SoToggle as Node, TOGGLE_FIELDS } from "../../scene/nodes/toggle.ts";

export const SoToggle = defineModule({
  type: "SoToggle",
  summary: "A group that can be switched off.",
  keywords: ["hide", "show", "visibility", "on off"],
  details: `Like an SoGroup, it lets its children change the state for what follows.`,
  example: `import { ctx, show } from "fieldbook";

const toggle = ctx.addModule("SoToggle", "Detail", { children: ctx.addModule("SoCone") });
toggle.field("on").value = false;
await show(toggle, ctx.addModule("SoSphere"));`,
  ...TOGGLE_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
