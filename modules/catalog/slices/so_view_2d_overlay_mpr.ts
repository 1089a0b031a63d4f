import { defineModule } from "../../network/definition.ts";
import { OVERLAY_FIELDS, SoView2DOverlayMPR as Node } from "../../scene/slices/overlay.ts";

export const SoView2DOverlayMPR = defineModule({
  type: "SoView2DOverlayMPR",
  summary: "Lays a second image over a slice view, whatever its grid.",
  keywords: ["mask", "fusion", "blend", "check an alignment"],
  details:
    `It is the same as SoView2DOverlay, which here works in world space too. Nothing is drawn beside the overlay's image, so \`fillValue\` is left out, as are slabs.`,
  example: `import { ctx, show } from "fieldbook";

const scan = ctx.addModule("TestPattern", "Scan", { sizeX: 64, sizeY: 64, sizeZ: 8 });
const mask = ctx.addModule("Threshold", "Mask", { input0: scan, threshold: 40 });
const tint = ctx.addModule("SoView2DOverlayMPR", "Tint", { image: mask, baseColor: [0, 0.4, 0] });
await show(ctx.addModule("OrthoView2D", "View", { image: scan, inInvPreLUT: tint }));`,
  ...OVERLAY_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
