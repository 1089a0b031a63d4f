import { defineModule } from "../../network/definition.ts";
import { SYNCHRO_VIEW_FIELDS, SynchroView2D as Node } from "../../scene/slices/synchro_view_2d.ts";

export const SynchroView2D = defineModule({
  type: "SynchroView2D",
  summary: "Two images side by side, at the same place in the world.",
  keywords: ["compare", "side by side", "before and after", "linked", "slice viewer"],
  details:
    `Setting one slice moves the other to the same place, once both images are there. \`synchSlicing\` also stands for MeVisLab's \`synchZooming\` and \`synchTiming\`. The windows count as in View2D.`,
  example: `import { ctx, show } from "fieldbook";

const scan = ctx.addModule("TestPattern", "Scan", { sizeX: 64, sizeY: 64, sizeZ: 8 });
const mask = ctx.addModule("Threshold", "Mask", { input0: scan, threshold: 40 });
await show(ctx.addModule("SynchroView2D", "View", { inImage1: scan, inImage2: mask, slice1: 4 }));`,
  ...SYNCHRO_VIEW_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
