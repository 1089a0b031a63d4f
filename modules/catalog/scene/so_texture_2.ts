import { defineModule } from "../../network/definition.ts";
import { SoTexture2 as Node, TEXTURE_FIELDS } from "../../scene/nodes/texture_2.ts";

export const SoTexture2 = defineModule({
  type: "SoTexture2",
  summary: "A picture for the point sprites after it.",
  keywords: ["sprite", "icon", "billboard", "glyph", "image"],
  details:
    `Below an SoPointSpriteRenderer, each point after it becomes a square with this picture, times the point's colour. An SoDrawStyle's \`pointSize\` sets the side, 16 pixels otherwise. Pixels with less than half opacity are left out.

The picture comes from \`inImage\`, such as an ImageLoad's, in place of Open Inventor's \`filename\` and \`image\`. Surfaces are not textured.`,
  example: `import { ctx, PagedImage, show, XMarkerList } from "fieldbook";

const data = Uint8Array.of(0, 255, 0, 255, 255, 255, 0, 255, 0);
const inImage = PagedImage.from({ data, extent: [3, 3, 1] });
const inMarkers = XMarkerList.from([[0, 0, 0], [1, 0, 0], [0, 0, 1]]);
const children = ctx.addModule("SoMarkerListPointSet", "Points", { inMarkers });
const sprites = ctx.addModule("SoPointSpriteRenderer", "Sprites", { children });
await show(ctx.addModule("SoTexture2", "Cross", { inImage }), sprites);`,
  ...TEXTURE_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
