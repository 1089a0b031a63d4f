import { defineModule } from "../../network/definition.ts";
import { CLIP_PLANE_FIELDS, SoClipPlane as Node } from "../../scene/nodes/clip_plane.ts";

export const SoClipPlane = defineModule({
  type: "SoClipPlane",
  summary: "Cuts away one side of the shapes and volumes after it.",
  keywords: ["cut", "section", "cutaway", "look inside", "crop"],
  details:
    `What the normal points to stays. Picks pass through what is cut away. Up to six planes act at once, each in the space of the transforms before it. The cut is left open, and slices are not cut.`,
  example: `import { ctx, show } from "fieldbook";

const clip = ctx.addModule("SoClipPlane", "Clip", { plane: [0, 1, 0, -0.3] });
await show(clip, ctx.addModule("SoSphere"));`,
  ...CLIP_PLANE_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
