import { defineModule } from "../../network/definition.ts";
import {
  MAIN_GEOMETRY_FIELDS,
  SoPostEffectTransparentGeometry as Node,
} from "../../scene/nodes/post_effects.ts";

export const SoPostEffectTransparentGeometry = defineModule({
  type: "SoPostEffectTransparentGeometry",
  summary: "Holds the transparent geometry of a scene with post effects.",
  keywords: ["transparency", "depth peeling", "glass"],
  details:
    `Its children take no part in ambient occlusion. In MeVisLab only they are transparent, and those of an SoPostEffectMainGeometry are opaque. Here a material's transparency counts in both.`,
  example: `import { ctx, show } from "fieldbook";

const children = [ctx.addModule("SoMaterial", "Glass", { transparency: 0.6 }), ctx.addModule("SoCube")];
await show(ctx.addModule("SoPostEffectTransparentGeometry", "Case", { children }));`,
  ...MAIN_GEOMETRY_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
