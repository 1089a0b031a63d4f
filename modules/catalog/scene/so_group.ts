import { defineModule } from "../../network/definition.ts";
import { GROUP_FIELDS, SoGroup as Node } from "../../scene/nodes/groups.ts";

export const SoGroup = defineModule({
  type: "SoGroup",
  summary: "Holds nodes in order, and lets their changes to the state out.",
  keywords: ["children", "combine", "scene graph"],
  details:
    `Each \`connectFrom\` on \`children\` appends a child, and repeating a connection changes nothing. A node may be in several groups, but a cycle is refused. A material or transform in the group also affects what follows the group.`,
  example: `import { ctx, show } from "fieldbook";

ctx.addModule("SoMaterial", "Red").field("diffuseColor").value = [1, 0, 0];
ctx.addModule("SoCube", "Box");
const group = ctx.addModule("SoGroup");
group.field("children").connectFrom(ctx.field("Red.self"));
group.field("children").connectFrom(ctx.field("Box.self"));
await show(group);`,
  ...GROUP_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
