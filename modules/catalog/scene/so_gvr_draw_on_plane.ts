import { defineModule } from "../../network/definition.ts";
import {
  DRAW_ON_PLANE_FIELDS,
  SoGVRDrawOnPlane as Node,
} from "../../scene/nodes/volume_renderer.ts";

export const SoGVRDrawOnPlane = defineModule({
  type: "SoGVRDrawOnPlane",
  summary: "Has the volume renderer after it paint its image on a plane.",
  keywords: ["slice in 3D", "cut plane", "oblique", "image plane"],
  details:
    `The plane takes the volume's colours, and is opaque. With an SoClipPlane of the same plane, it closes the cut.`,
  example: `import { ctx, show } from "fieldbook";

const scan = ctx.addModule("TestPattern", "Scan", { sizeX: 24, sizeY: 24, sizeZ: 24 });
const cut = ctx.addModule("SoGVRDrawOnPlane", "Cut", { plane: [0, 1, 0, 12] });
const clip = ctx.addModule("SoClipPlane", "Clip", { plane: cut.field("plane") });
await show(cut, clip, ctx.addModule("SoGVRVolumeRenderer", "Volume", { image: scan }));`,
  ...DRAW_ON_PLANE_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
