import { defineModule } from "../../network/definition.ts";
import {
  OCCLUSION_FIELDS,
  SoPostEffectAmbientOcclusion as Node,
} from "../../scene/nodes/post_effects.ts";

export const SoPostEffectAmbientOcclusion = defineModule({
  type: "SoPostEffectAmbientOcclusion",
  summary: "Darkens creases and hollows, from the depths and normals in the picture.",
  keywords: ["SSAO", "shadows", "depth cue", "shading"],
  details:
    `It takes effect when an SoPostEffectRenderer follows it, and works on all opaque surfaces and spheres. Transparent ones, lines and dots neither darken nor are darkened. The names and defaults of the blur's \`enable\`, \`radius\` and \`sharpness\` are Fieldbook's own.`,
  example: `import { ctx, show } from "fieldbook";

ctx.addModule("SoCube", "Box");
ctx.addModule("SoSphere", "Ball").field("radius").value = 1.3;
const geometry = ctx.addModule("SoPostEffectMainGeometry", "Geometry");
geometry.field("children").connectFrom(ctx.field("Box.self"));
geometry.field("children").connectFrom(ctx.field("Ball.self"));
ctx.addModule("SoPostEffectAmbientOcclusion", "Shade").field("ambientSampleRadius").value = 0.5;
ctx.addModule("SoPostEffectRenderer", "Effects");
const scene = ctx.addModule("SoSeparator");
scene.field("children").connectFrom(ctx.field("Geometry.self"));
scene.field("children").connectFrom(ctx.field("Shade.self"));
scene.field("children").connectFrom(ctx.field("Effects.self"));
await show(scene);`,
  ...OCCLUSION_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
