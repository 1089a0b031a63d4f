import { defineModule } from "../../network/definition.ts";
import { RENDER_AREA_FIELDS, SoRenderArea as Node } from "../../scene/nodes/render_area.ts";

export const SoRenderArea = defineModule({
  type: "SoRenderArea",
  summary: "A bare view, for slices or for a scene that handles the mouse itself.",
  keywords: ["viewer", "window", "canvas", "root"],
  details:
    `It gives all events to the scene, so the mouse does not turn it unless it holds an SoCameraInteraction. Unlike MeVisLab's, it is lit, and has a fitted camera if the scene has none. \`outputImage\` is left out: use \`renderPNG\`.`,
  example: `import { ctx, show } from "fieldbook";

const area = ctx.addModule("SoRenderArea", "Area", { children: ctx.addModule("SoCone") });
await show(area);`,
  ...RENDER_AREA_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
