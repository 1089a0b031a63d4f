import { defineModule } from "../../network/definition.ts";
import {
  POST_EFFECT_BACKGROUND_FIELDS,
  SoPostEffectBackground as Node,
} from "../../scene/nodes/post_effects.ts";

export const SoPostEffectBackground = defineModule({
  type: "SoPostEffectBackground",
  summary: "A ramp between two colours behind a scene with post effects.",
  keywords: ["gradient", "backdrop", "colour"],
  details:
    `That the ramp starts at the bottom, and the default colours, are our choice. Other modes are left out.`,
  example: `import { ctx, show } from "fieldbook";

const sky = ctx.addModule("SoPostEffectBackground", "Sky", { startColor: [1, 1, 1], endColor: [0.3, 0.5, 1] });
await show(sky, ctx.addModule("SoCone"));`,
  ...POST_EFFECT_BACKGROUND_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
