import { defineModule } from "../../network/definition.ts";
import { SO_VIEW_2D_FIELDS, SoView2D as Node } from "../../scene/slices/so_view_2d.ts";
import { STACK_RESULTS, stackResults } from "./stack_results.ts";

export const SoView2D = defineModule({
  type: "SoView2D",
  summary: "A slice view that takes its lookup table and extensions from the nodes before it.",
  keywords: ["slice viewer", "image", "stack", "plane"],
  details:
    `It is the node inside View2D. Extensions and an SoLUTEditor stand before it in the same group. It can always be scrolled, zoomed and windowed. Slabs, several slices at once and cine are left out.`,
  example: `import { ctx, show } from "fieldbook";

const scan = ctx.addModule("TestPattern", "Scan", { sizeX: 64, sizeY: 64, sizeZ: 8 });
const mark = ctx.addModule("SoView2DPosition", "Mark", { worldPosition: [20, 30, 0.5] });
const view = ctx.addModule("SoView2D", "View", { image: scan });
await show(ctx.addModule("SoRenderArea", "Area", { children: [mark, view] }));`,
  ...SO_VIEW_2D_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
  outputs: { ...SO_VIEW_2D_FIELDS.outputs, ...STACK_RESULTS },
  compute: ({ image, startSlice }) => stackResults(image, startSlice),
});
