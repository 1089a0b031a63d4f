import { defineModule } from "../../network/definition.ts";
import {
  EXAMINER_VIEWER_FIELDS,
  SoExaminerViewer as Node,
} from "../../scene/nodes/examiner_viewer.ts";

export const SoExaminerViewer = defineModule({
  type: "SoExaminerViewer",
  summary: "The root of a 3D view: its camera, background and light, and who gets the mouse.",
  keywords: ["3D view", "camera", "viewer", "window", "render"],
  details:
    `The camera is fitted to the scene until \`position\` or \`focalDistance\` is set, or \`viewAll\` is touched. A camera node among the children replaces it. Turning the view in a notebook does not change these fields.

By default both the scene and the viewer get the mouse, so a click selects and a drag turns; MeVisLab gives it to the viewer alone. In LPS, \`CAMERA_AXIAL\` looks from below, \`CAMERA_CORONAL\` from the front, \`CAMERA_SAGITTAL\` from the left and \`CAMERA_HEAD_PROFILE\` from the right.`,
  example: `import { ctx, show } from "fieldbook";

ctx.addModule("WEMInitialize", "Ball").field("initModel").value = "Icosphere";
const renderer = ctx.addModule("SoWEMRenderer", "Surface");
renderer.field("inWEM").connectFrom(ctx.field("Ball.outWEM"));
const viewer = ctx.addModule("SoExaminerViewer");
viewer.field("children").connectFrom(ctx.field("Surface.self"));
viewer.field("applyCameraOrientation").value = "CAMERA_CORONAL";
await show(viewer);`,
  ...EXAMINER_VIEWER_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
