import { defineModule } from "../../network/definition.ts";
import {
  DEPTH_PEEL_FIELDS,
  SoDepthPeelRenderer as Node,
} from "../../scene/nodes/depth_peel_renderer.ts";

export const SoDepthPeelRenderer = defineModule({
  type: "SoDepthPeelRenderer",
  summary: "A separator whose transparent surfaces blend in the right order.",
  keywords: ["transparency", "order independent", "translucent"],
  details:
    `Every view sorts transparent surfaces for each pixel, so this is a plain separator that lets saved networks load. \`simulatedAlpha\` is left out: use an SoMaterial.`,
  example: `import { ctx, show } from "fieldbook";

const glass = ctx.addModule("SoMaterial", "Glass", { transparency: 0.6 });
const peel = ctx.addModule("SoDepthPeelRenderer", "Peel", { children: glass });
peel.field("children").connectFrom(ctx.addModule("SoCube").field("self"));
await show(peel, ctx.addModule("SoSphere", "Core", { radius: 0.7 }));`,
  ...DEPTH_PEEL_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
