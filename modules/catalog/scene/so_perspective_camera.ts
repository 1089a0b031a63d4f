import { defineModule } from "../../network/definition.ts";
import {
  PERSPECTIVE_CAMERA_FIELDS,
  SoPerspectiveCamera as Node,
} from "../../scene/nodes/cameras.ts";

export const SoPerspectiveCamera = defineModule({
  type: "SoPerspectiveCamera",
  summary: "A camera in which far things look smaller.",
  keywords: ["field of view", "view", "viewpoint", "lens"],
  details:
    `The first camera of a scene shows and picks all of it, and wins over the camera of an SoExaminerViewer. Transforms before it move it. \`nearDistance\` and \`farDistance\` cut the scene only if one of them has been changed and no viewer above has \`autoClipping\` on.`,
  example: `import { ctx, show } from "fieldbook";

ctx.addModule("SoPerspectiveCamera", "Camera").field("position").value = [0, 0, 6];
ctx.addModule("SoCube", "Shape");
const scene = ctx.addModule("SoSeparator", "Scene");
scene.field("children").connectFrom(ctx.field("Camera.self"));
scene.field("children").connectFrom(ctx.field("Shape.self"));
await show(scene);`,
  ...PERSPECTIVE_CAMERA_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
