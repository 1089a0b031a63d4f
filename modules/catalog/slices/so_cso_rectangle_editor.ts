import { defineModule } from "../../network/definition.ts";
import {
  RECTANGLE_EDITOR_FIELDS,
  SoCSORectangleEditor as Node,
} from "../../scene/contours/editors.ts";

export const SoCSORectangleEditor = defineModule({
  type: "SoCSORectangleEditor",
  summary: "Lets an SoView2DCSOExtensibleEditor draw rectangles.",
  keywords: ["contour", "draw", "box", "square", "ROI"],
  details:
    `A drag from one corner to the opposite one makes a rectangle along the view's axes. Dragging a corner keeps it a rectangle. The item \`GROUP_BY_LABEL\` has our own name.`,
  example: `import { CSOList, ctx, show } from "fieldbook";

const scan = ctx.addModule("TestPattern", "Scan", { sizeX: 64, sizeY: 64, sizeZ: 8 });
const inCSOList = CSOList.from([]);
const inExtensions = ctx.addModule("SoCSORectangleEditor", "Tool", { isSquare: true });
const editor = ctx.addModule("SoView2DCSOExtensibleEditor", "Editor", { inCSOList, inExtensions });
await show(ctx.addModule("View2D", "View", { inImage: scan, inInvPreLUT: editor }));`,
  ...RECTANGLE_EDITOR_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
