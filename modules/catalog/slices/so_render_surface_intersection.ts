import { defineModule } from "../../network/definition.ts";
import {
  SoRenderSurfaceIntersection as Node,
  SURFACE_INTERSECTION_FIELDS,
} from "../../scene/slices/surface_intersection.ts";

export const SoRenderSurfaceIntersection = defineModule({
  type: "SoRenderSurfaceIntersection",
  summary: "Sets how the surfaces below it are outlined and filled on slices.",
  keywords: ["outline", "cross-section", "cut", "mesh on slice", "fill"],
  details:
    `The plane is that of the slice view. In 3D its children are drawn whole, in its \`color\` if that is set. Outlines are solid and opaque; \`alpha\`, line styles and \`planeOffset\` are left out.`,
  example: `import { ctx, show } from "fieldbook";

const scan = ctx.addModule("TestPattern", "Scan", { sizeX: 64, sizeY: 64, sizeZ: 8 });
const ball = ctx.addModule("SoSphere", "Ball", { radius: 30 });
const cut = ctx.addModule("SoRenderSurfaceIntersection", "Cut", { children: ball, color: [1, 0.5, 0] });
const scene = ctx.addModule("SoView2DScene", "Scene", { sceneGraph: cut });
await show(ctx.addModule("View2D", "View", { inImage: scan, inInvPreLUT: scene }));`,
  ...SURFACE_INTERSECTION_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
