import { defineModule } from "../../network/definition.ts";
import {
  CSO_EDITOR_FIELDS,
  SoView2DCSOExtensibleEditor as Node,
} from "../../scene/contours/extensible_editor.ts";

export const SoView2DCSOExtensibleEditor = defineModule({
  type: "SoView2DCSOExtensibleEditor",
  summary: "Shows contours on slices, and lets them be drawn and changed.",
  keywords: ["contour", "draw", "outline", "delineate", "manual segmentation", "ROI"],
  details:
    `The editors at \`inExtensions\` make new contours, and each can change those of its own kind. Drag a seed point to move it, or the line to move the contour. A Shift-click deletes either, and so does Delete under the pointer. A contour joins the list when it is finished, and is always closed. There is no undo, and no selecting of several contours.`,
  example: `import { CSOList, ctx, show } from "fieldbook";

const scan = ctx.addModule("TestPattern", "Scan", { sizeX: 64, sizeY: 64, sizeZ: 8 });
const inCSOList = CSOList.from([]);
const inExtensions = ctx.addModule("SoCSOPolygonEditor", "Tool");
const editor = ctx.addModule("SoView2DCSOExtensibleEditor", "Editor", { inCSOList, inExtensions });
await show(ctx.addModule("View2D", "View", { inImage: scan, inInvPreLUT: editor }));
console.log(inCSOList.getNumCSOs()); // 0, until one is drawn`,
  ...CSO_EDITOR_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
