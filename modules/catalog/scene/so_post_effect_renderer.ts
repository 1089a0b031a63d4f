import { defineModule } from "../../network/definition.ts";
import {
  POST_EFFECT_RENDERER_FIELDS,
  SoPostEffectRenderer as Node,
} from "../../scene/nodes/post_effects.ts";

export const SoPostEffectRenderer = defineModule({
  type: "SoPostEffectRenderer",
  summary: "Applies the post effects that come before it.",
  keywords: ["SSAO", "effects", "screen space"],
  details:
    `It is the last sibling of the effects, not their parent. A scene has one ambient occlusion: the last before the first renderer that has any.`,
  example: `import { ctx, show } from "fieldbook";

ctx.addModule("WEMInitialize", "Ball").field("initModel").value = "Icosphere";
const renderer = ctx.addModule("SoWEMRenderer", "Surface");
renderer.field("inWEM").connectFrom(ctx.field("Ball.outWEM"));
const shade = ctx.addModule("SoPostEffectAmbientOcclusion");
shade.field("showAmbientOnly").value = true;
await show(renderer, shade, ctx.addModule("SoPostEffectRenderer"));`,
  ...POST_EFFECT_RENDERER_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
