import { defineModule } from "../../network/definition.ts";
import { ORTHO_VIEW_FIELDS, OrthoView2D as Node } from "../../scene/slices/ortho_view_2d.ts";

export const OrthoView2D = defineModule({
  type: "OrthoView2D",
  summary: "An axial, a sagittal and a coronal slice through one point.",
  keywords: ["MPR", "orthogonal", "three planes", "crosshair", "slice viewer"],
  details:
    `The slices run along the world's axes, also through an oblique image. The window counts as in View2D. All overlays and editors work on all three slices.`,
  example: `import { ctx, show } from "fieldbook";

const scan = ctx.addModule("TestPattern", "Scan", { sizeX: 64, sizeY: 64, sizeZ: 8 });
await show(ctx.addModule("OrthoView2D", "View", { image: scan, worldPosition: [20, 30, 4.5] }));`,
  ...ORTHO_VIEW_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
