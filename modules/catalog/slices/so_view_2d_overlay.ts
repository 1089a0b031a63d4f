import { defineModule } from "../../network/definition.ts";
import { OVERLAY_FIELDS, SoView2DOverlay as Node } from "../../scene/slices/overlay.ts";

export const SoView2DOverlay = defineModule({
  type: "SoView2DOverlay",
  summary: "Lays a mask, a label map or a second image over a slice view.",
  keywords: ["mask", "segmentation", "fusion", "blend", "heat map", "checkerboard"],
  details:
    `It is always resampled in world space, so the grids may differ, and labels are never interpolated. Voxels of 0 stay clear unless an SoLUTEditor before it sets the colours. \`BLEND_PREMULTIPLIED_BLEND\` is left out. A mask that holds 1 beside a value of 127 or more is drawn on a ramp, as in MeVisLab, so the 1 is not seen.`,
  example: `import { ctx, show } from "fieldbook";

const scan = ctx.addModule("TestPattern", "Scan", { sizeX: 64, sizeY: 64, sizeZ: 8 });
const mask = ctx.addModule("Threshold", "Mask", { input0: scan, threshold: 40 });
const tint = ctx.addModule("SoView2DOverlay", "Tint", { image: mask, baseColor: [1, 0, 0], alphaFactor: 0.4 });
await show(ctx.addModule("View2D", "View", { inImage: scan, inInvPreLUT: tint }));`,
  ...OVERLAY_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
