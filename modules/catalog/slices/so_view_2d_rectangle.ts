import { defineModule } from "../../network/definition.ts";
import { RECTANGLE_FIELDS, SoView2DRectangle as Node } from "../../scene/slices/rectangle.ts";

export const SoView2DRectangle = defineModule({
  type: "SoView2DRectangle",
  summary: "A box that is drawn, moved and resized on slices.",
  keywords: ["region of interest", "ROI", "crop", "bounding box", "select"],
  details:
    `A drag beside the box draws a new one on that slice. A drag on an edge or corner resizes it, and one inside moves it. Give it depth on another slice of an OrthoView2D. Its sides follow the image's axes, so its corners can feed a SubImage. It shows only on the slices that it reaches; the other \`blend…\` fields are left out.`,
  example: `import { ctx, show } from "fieldbook";

const scan = ctx.addModule("TestPattern", "Scan", { sizeX: 64, sizeY: 64, sizeZ: 8 });
const box = ctx.addModule("SoView2DRectangle", "Box", { startWorldPos: [10, 10, 0], endWorldPos: [40, 30, 5] });
await show(ctx.addModule("View2D", "View", { inImage: scan, inInvPreLUT: box }));`,
  ...RECTANGLE_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
