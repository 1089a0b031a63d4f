import { defineModule } from "../../network/definition.ts";
import {
  MAIN_GEOMETRY_FIELDS,
  SoPostEffectMainGeometry as Node,
} from "../../scene/nodes/post_effects.ts";

export const SoPostEffectMainGeometry = defineModule({
  type: "SoPostEffectMainGeometry",
  summary: "Holds the geometry that post effects work on.",
  keywords: ["SSAO", "opaque", "effects"],
  details:
    `It is a separator that can be switched off. Effects also work on opaque geometry elsewhere in the scene.`,
  example: `import { ctx, show } from "fieldbook";

ctx.addModule("SoCube", "Box");
const geometry = ctx.addModule("SoPostEffectMainGeometry");
geometry.field("children").connectFrom(ctx.field("Box.self"));
await show(geometry);`,
  ...MAIN_GEOMETRY_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
