import { defineModule } from "../../network/definition.ts";
import { SoCSOSplineEditor as Node, SPLINE_EDITOR_FIELDS } from "../../scene/contours/editors.ts";

export const SoCSOSplineEditor = defineModule({
  type: "SoCSOSplineEditor",
  summary: "Lets an SoView2DCSOExtensibleEditor draw smooth contours.",
  keywords: ["contour", "draw", "curve", "freehand", "ROI"],
  details:
    `The line is the closed cubic spline through the seed points, by chord length, with 16 points for each. Each click adds a seed point. A double click, a click on the first point or Enter closes the contour; Backspace takes a point back, and Escape gives up. A click on a finished line adds a seed point there. The item \`GROUP_BY_LABEL\` has our own name.`,
  example: `import { CSOList, ctx, show } from "fieldbook";

const scan = ctx.addModule("TestPattern", "Scan", { sizeX: 64, sizeY: 64, sizeZ: 8 });
const inCSOList = CSOList.from([]);
const inExtensions = ctx.addModule("SoCSOSplineEditor", "Tool", { useFreehandMode: true });
const editor = ctx.addModule("SoView2DCSOExtensibleEditor", "Editor", { inCSOList, inExtensions });
await show(ctx.addModule("View2D", "View", { inImage: scan, inInvPreLUT: editor }));`,
  ...SPLINE_EDITOR_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
