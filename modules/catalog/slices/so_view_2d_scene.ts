import { defineModule } from "../../network/definition.ts";
import { SLICE_SCENE_FIELDS, SoView2DScene as Node } from "../../scene/slices/slice_scene.ts";

export const SoView2DScene = defineModule({
  type: "SoView2DScene",
  summary: "Draws a 3D scene on slices: surfaces as outlines, points as dots.",
  keywords: ["outline", "mesh on slice", "contour", "overlay"],
  details:
    `An SoRenderSurfaceIntersection in the scene sets the width and filling of outlines. Nothing is lit. The item \`USE_OWN_SLAB_SIZE\` has our own name.`,
  example: `import { ctx, show } from "fieldbook";

const scan = ctx.addModule("TestPattern", "Scan", { sizeX: 64, sizeY: 64, sizeZ: 8 });
const ball = ctx.addModule("SoSphere", "Ball", { radius: 30 });
const scene = ctx.addModule("SoView2DScene", "Scene", { sceneGraph: ball });
await show(ctx.addModule("View2D", "View", { inImage: scan, inInvPreLUT: scene }));`,
  ...SLICE_SCENE_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
