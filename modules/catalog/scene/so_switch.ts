import { defineModule } from "../../network/definition.ts";
import { SoSwitch as Node, SWITCH_FIELDS } from "../../scene/nodes/groups.ts";

export const SoSwitch = defineModule({
  type: "SoSwitch",
  summary: "Traverses one of its children, all or none.",
  keywords: ["choose", "hide", "visibility", "alternative"],
  details:
    `The other children are not drawn or picked, and get no events. An index past the last child chooses none. \`child\` is another name for \`children\`.`,
  example: `import { ctx, show } from "fieldbook";

ctx.addModule("SoCube", "Box");
ctx.addModule("SoSphere", "Ball");
const choice = ctx.addModule("SoSwitch");
choice.field("children").connectFrom(ctx.field("Box.self"));
choice.field("children").connectFrom(ctx.field("Ball.self"));
choice.field("whichChild").value = 1;
await show(choice);`,
  ...SWITCH_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
