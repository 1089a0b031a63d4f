import { defineModule } from "../../network/definition.ts";
import {
  POINT_SPRITE_FIELDS,
  SoPointSpriteRenderer as Node,
} from "../../scene/nodes/point_sprite_renderer.ts";

export const SoPointSpriteRenderer = defineModule({
  type: "SoPointSpriteRenderer",
  summary: "Draws the point sets below it as shaded spheres.",
  keywords: ["spheres", "impostors", "particles", "billboards", "splats"],
  details:
    `Each point is one quad on which the sphere is traced for every pixel, so spheres cut meshes and each other, in perspective too. They are picked as spheres. Radii are in world units: transforms move only the centres.

A sphere whose radius is negative or not finite is left out. If the attribute is missing or too short, all radii count as 1. The view has a note in both cases. The names and defaults of \`radius\` and \`writeSphereDepth\` are Fieldbook's own.`,
  example: `import { ctx, show, XMarkerList } from "fieldbook";

const points = ctx.addModule("SoMarkerListPointSet", "Points");
points.field("inMarkers").setObject(XMarkerList.from([[0, 0, 0], [3, 0, 0], [0, 0, 3]]));
const sprites = ctx.addModule("SoPointSpriteRenderer");
sprites.field("radius").value = 2;
sprites.field("children").connectFrom(ctx.field("Points.self"));
await show(sprites);`,
  ...POINT_SPRITE_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
