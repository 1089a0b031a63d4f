import { defineModule } from "../../network/definition.ts";
import { SoSphere as Node, SPHERE_FIELDS } from "../../scene/nodes/solids.ts";

export const SoSphere = defineModule({
  type: "SoSphere",
  summary: "A sphere around the origin.",
  keywords: ["ball", "solid"],
  details:
    `It is drawn as triangles, but picked as an exact sphere, and its picked points have no detail. For many spheres, use an SoPointSpriteRenderer.`,
  example: `import { ctx, show } from "fieldbook";

const ball = ctx.addModule("SoSphere");
ball.field("radius").value = 20;
await show(ball);`,
  ...SPHERE_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
