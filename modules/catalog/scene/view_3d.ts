import { defineModule } from "../../network/definition.ts";
import { View3D as Node, VIEW_3D_FIELDS } from "../../scene/nodes/view_3d.ts";

export const View3D = defineModule({
  type: "View3D",
  summary: "A 3D view of an image as a volume.",
  keywords: ["volume rendering", "MIP", "transfer function", "3D image", "viewer"],
  details:
    `It is a viewer around an SoGVRVolumeRenderer. Under \`Ramp\`, colour and opacity rise together. The items \`Illuminated\` and \`MIP\` have our own names.`,
  example: `import { ctx, show } from "fieldbook";

const scan = ctx.addModule("TestPattern", "Scan", { sizeX: 24, sizeY: 24, sizeZ: 24 });
await show(ctx.addModule("View3D", "View", { inImage: scan, mode: "Illuminated" }));`,
  ...VIEW_3D_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
