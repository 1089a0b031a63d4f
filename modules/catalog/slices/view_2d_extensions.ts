import { defineModule } from "../../network/definition.ts";
import {
  View2DExtensions as Node,
  VIEW_2D_EXTENSIONS_FIELDS,
} from "../../scene/slices/view_2d_extensions.ts";

export const View2DExtensions = defineModule({
  type: "View2DExtensions",
  summary: "Sets the window and the texts of the SoView2D after it.",
  keywords: ["window", "level", "contrast", "annotations"],
  details:
    `While both numbers have their defaults, the window comes from the image's histogram. Slicing, zooming and panning belong to every slice view here, so their switches and buttons are left out, as is \`position\`: use SoView2DPosition.`,
  example: `import { ctx, show } from "fieldbook";

const scan = ctx.addModule("TestPattern", "Scan", { sizeX: 64, sizeY: 64, sizeZ: 8 });
const window = ctx.addModule("View2DExtensions", "Window", { lutGrayCenter: 30, lutGrayWidth: 20 });
const view = ctx.addModule("SoView2D", "View", { image: scan });
await show(ctx.addModule("SoRenderArea", "Area", { children: [window, view] }));`,
  ...VIEW_2D_EXTENSIONS_FIELDS,
  wraps: { create: () => new Node(), at: "outNode" },
});
