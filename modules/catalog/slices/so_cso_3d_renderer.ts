import { defineModule } from "../../network/definition.ts";
import { CSO_RENDERER_FIELDS, SoCSO3DRenderer as Node } from "../../scene/contours/renderer.ts";

export const SoCSO3DRenderer = defineModule({
  type: "SoCSO3DRenderer",
  summary: "Draws contours in 3D, as lines with dots for their seed points.",
  keywords: ["contours", "outlines", "lines", "render", "RTSTRUCT"],
  details:
    `A contour takes its group's colour, or else its own. A pick gives an \`SoLineDetail\` whose line is the contour's index. Style palettes, lookup tables and selecting are left out.`,
  example: `import { CSOList, ctx, show } from "fieldbook";

const inCSOList = CSOList.from([[[10, 10, 0.5], [50, 10, 0.5], [30, 40, 0.5]]]);
await show(ctx.addModule("SoCSO3DRenderer", "Lines", { inCSOList, pathPointWidthOffset: 1 }));`,
  ...CSO_RENDERER_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
