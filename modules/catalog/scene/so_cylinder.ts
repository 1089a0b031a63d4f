import { defineModule } from "../../network/definition.ts";
import { CYLINDER_FIELDS, SoCylinder as Node } from "../../scene/nodes/round_solids.ts";

export const SoCylinder = defineModule({
  type: "SoCylinder",
  summary: "A cylinder around the origin, along y.",
  keywords: ["solid", "tube", "rod", "prism", "needle"],
  details:
    `While \`sides\` is 0, picks hit the exact cylinder. \`parts\` takes one item, not a combination.`,
  example: `import { ctx, show } from "fieldbook";

await show(ctx.addModule("SoCylinder", "Needle", { radius: 0.5, height: 8 }));`,
  ...CYLINDER_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
