import { defineModule } from "../../network/definition.ts";
import { POLYGON_EDITOR_FIELDS, SoCSOPolygonEditor as Node } from "../../scene/contours/editors.ts";

export const SoCSOPolygonEditor = defineModule({
  type: "SoCSOPolygonEditor",
  summary: "Lets an SoView2DCSOExtensibleEditor draw polygons.",
  keywords: ["contour", "draw", "outline", "freehand", "ROI"],
  details:
    `Each click adds a seed point. A double click, a click on the first point or Enter closes the contour; Backspace takes a point back, and Escape gives up. A click on a finished line adds a seed point there. The item \`GROUP_BY_LABEL\` has our own name.`,
  example: `import { CSOList, ctx, show } from "fieldbook";

const scan = ctx.addModule("TestPattern", "Scan", { sizeX: 64, sizeY: 64, sizeZ: 8 });
const inCSOList = CSOList.from([]);
const inExtensions = ctx.addModule("SoCSOPolygonEditor", "Tool", { defaultPathPointColor: [1, 1, 0] });
const editor = ctx.addModule("SoView2DCSOExtensibleEditor", "Editor", { inCSOList, inExtensions });
await show(ctx.addModule("View2D", "View", { inImage: scan, inInvPreLUT: editor }));`,
  ...POLYGON_EDITOR_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
