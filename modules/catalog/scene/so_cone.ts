import { defineModule } from "../../network/definition.ts";
import { CONE_FIELDS, SoCone as Node } from "../../scene/nodes/round_solids.ts";

export const SoCone = defineModule({
  type: "SoCone",
  summary: "A cone around the origin, with its tip toward +y.",
  keywords: ["solid", "arrow head", "pyramid"],
  details: `While \`sides\` is 0, picks hit the exact cone.`,
  example: `import { ctx, show } from "fieldbook";

await show(ctx.addModule("SoCone", "Tip", { bottomRadius: 2, height: 5 }));`,
  ...CONE_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
