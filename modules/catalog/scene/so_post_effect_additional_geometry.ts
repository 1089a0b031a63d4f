import { defineModule } from "../../network/definition.ts";
import {
  MAIN_GEOMETRY_FIELDS,
  SoPostEffectAdditionalGeometry as Node,
} from "../../scene/nodes/post_effects.ts";

export const SoPostEffectAdditionalGeometry = defineModule({
  type: "SoPostEffectAdditionalGeometry",
  summary: "Holds geometry that the post effects before it leave as it is.",
  keywords: ["SSAO", "transparent", "effects", "after"],
  details:
    `Placed after an SoPostEffectAmbientOcclusion, its shapes are not darkened. Placed before, they count as main geometry.`,
  example: `import { ctx, show } from "fieldbook";

const main = ctx.addModule("SoPostEffectMainGeometry", "Main", { children: ctx.addModule("SoCube") });
const shade = ctx.addModule("SoPostEffectAmbientOcclusion", "Shade", { ambientSampleRadius: 1 });
const rod = ctx.addModule("SoCylinder", "Rod", { radius: 0.3, height: 4 });
const extra = ctx.addModule("SoPostEffectAdditionalGeometry", "Extra", { children: rod });
await show(main, shade, extra, ctx.addModule("SoPostEffectRenderer"));`,
  ...MAIN_GEOMETRY_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
