import { defineModule } from "../../network/definition.ts";
import { ROTATION_XYZ_FIELDS, SoRotationXYZ as Node } from "../../scene/nodes/transforms.ts";

export const SoRotationXYZ = defineModule({
  type: "SoRotationXYZ",
  summary: "Rotates the shapes after it about x, y or z.",
  keywords: ["turn", "rotate", "spin", "angle"],
  details: `Its angle is one number, so a slider or an SoElapsedTime can drive it.`,
  example: `import { ctx, show } from "fieldbook";

const turn = ctx.addModule("SoRotationXYZ", "Turn", { axis: "X", angle: Math.PI / 2 });
await show(turn, ctx.addModule("SoCone"));`,
  ...ROTATION_XYZ_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
