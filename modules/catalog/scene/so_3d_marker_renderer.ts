import { defineModule } from "../../network/definition.ts";
import {
  MARKER_RENDERER_FIELDS,
  So3DMarkerRenderer as Node,
} from "../../scene/nodes/marker_renderers.ts";

export const So3DMarkerRenderer = defineModule({
  type: "So3DMarkerRenderer",
  summary: "Draws markers as spheres or dots, and their vectors as lines or arrows.",
  keywords: ["landmarks", "points", "spheres", "arrows", "vectors", "glyphs"],
  details:
    `The colours come from \`inLUT\` if it is connected, else from \`diffuseColor\` if that is not white, else from a palette of ten. An SoMaterial before the renderer sets the transparency. More than 20,000 vectors are drawn as plain lines, with a note. What the size fields measure is Fieldbook's own decision.`,
  example: `import { ctx, show, XMarkerList } from "fieldbook";

const markers = XMarkerList.from([
  { pos: [0, 0, 0], vec: [0, 0, 8], name: "base" },
  { pos: [10, 0, 0], vec: [4, 0, 6], type: 1 },
]);
const renderer = ctx.addModule("So3DMarkerRenderer");
renderer.field("inMarkers").setObject(markers);
renderer.field("vectorRenderMode").value = "CylinderWithArrow";
await show(renderer);`,
  ...MARKER_RENDERER_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
