import { defineModule } from "../../network/definition.ts";
import {
  ORTHOGRAPHIC_CAMERA_FIELDS,
  SoOrthographicCamera as Node,
} from "../../scene/nodes/cameras.ts";

export const SoOrthographicCamera = defineModule({
  type: "SoOrthographicCamera",
  summary: "A camera with parallel rays.",
  keywords: ["parallel projection", "view", "viewpoint"],
  details:
    `The first camera of a scene shows and picks all of it, and wins over the camera of an SoExaminerViewer. Transforms before it move it. \`nearDistance\` and \`farDistance\` cut the scene only if one of them has been changed and no viewer above has \`autoClipping\` on.`,
  example: `import { ctx, show } from "fieldbook";

const camera = ctx.addModule("SoOrthographicCamera", "Camera");
camera.field("position").value = [0, 0, 6];
camera.field("height").value = 4;
ctx.addModule("SoCube", "Shape");
const scene = ctx.addModule("SoSeparator", "Scene");
scene.field("children").connectFrom(ctx.field("Camera.self"));
scene.field("children").connectFrom(ctx.field("Shape.self"));
await show(scene);`,
  ...ORTHOGRAPHIC_CAMERA_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
