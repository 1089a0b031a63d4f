import { defineModule } from "../../network/definition.ts";
import { View2D as Node, VIEW_2D_FIELDS } from "../../scene/slices/view_2d.ts";
import { STACK_RESULTS, stackResults } from "./stack_results.ts";

export const View2D = defineModule({
  type: "View2D",
  summary: "Shows an image slice by slice, with overlays and editors.",
  keywords: ["slice viewer", "image", "window", "level", "stack"],
  details:
    `It shows the image's own slices, turned to the nearest radiological view. A slice or time point past the end shows the last one. While \`lutCenter\` and \`lutWidth\` both have their defaults, the grey ramp comes from the image's histogram; \`lutUnit\`, which is our own, says how other values count.

What is shown beside it appears on its slices too. Slabs, several slices at once and cine are left out.`,
  example: `import { ctx, show } from "fieldbook";

const scan = ctx.addModule("TestPattern", "Scan", { sizeX: 64, sizeY: 64, sizeZ: 8 });
await show(ctx.addModule("View2D", "View", { inImage: scan, startSlice: 4, lutCenter: 30, lutWidth: 60 }));`,
  ...VIEW_2D_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
  outputs: { ...VIEW_2D_FIELDS.outputs, ...STACK_RESULTS },
  compute: ({ inImage, startSlice }) => stackResults(inImage, startSlice),
});
