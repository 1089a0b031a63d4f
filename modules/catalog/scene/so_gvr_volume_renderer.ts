import { defineModule } from "../../network/definition.ts";
import {
  SoGVRVolumeRenderer as Node,
  VOLUME_RENDERER_FIELDS,
} from "../../scene/nodes/volume_renderer.ts";

export const SoGVRVolumeRenderer = defineModule({
  type: "SoGVRVolumeRenderer",
  summary: "Renders an image as a volume among the scene's shapes.",
  keywords: ["volume rendering", "ray casting", "MIP", "transfer function", "3D image"],
  details:
    `An SoLUTEditor before it sets colours and opacities; without one, its two ramps do. An opacity is that of a layer one voxel thick. Each limit of the sub-volume uses one of the six clipping planes. A view renders one volume, which cannot be picked.

The item \`MIP\` has our own name. Lights, materials, enhancements, quality settings and \`outHistogram\` are left out.`,
  example: `import { ctx, show } from "fieldbook";

const scan = ctx.addModule("TestPattern", "Scan", { sizeX: 24, sizeY: 24, sizeZ: 24 });
await show(ctx.addModule("SoGVRVolumeRenderer", "Volume", { image: scan, renderMode: "Illuminated" }));`,
  ...VOLUME_RENDERER_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
