import { defineModule } from "../../network/definition.ts";
import {
  COORDINATE_SYSTEM_FIELDS,
  SoCoordinateSystem as Node,
} from "../../scene/nodes/coordinate_system.ts";

export const SoCoordinateSystem = defineModule({
  type: "SoCoordinateSystem",
  summary: "Three axes with ticks and numbers.",
  keywords: ["axes", "scale", "ticks", "world coordinates", "millimetres"],
  details:
    `The axes start at the lowest corner of the box around the image, and their numbers are world coordinates. Without an image, \`userTranslate\` and \`userScale\` give the box. The items \`USER\` and \`EXACT\` have Fieldbook's own names. Font sizes and text opacities are left out.`,
  example: `import { ctx, show } from "fieldbook";

const axes = ctx.addModule("SoCoordinateSystem", "Axes", { userScale: [3, 3, 3] });
await show(axes, ctx.addModule("SoSphere"));`,
  ...COORDINATE_SYSTEM_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
