import { defineModule } from "../../network/definition.ts";
import { SoTransform as Node, TRANSFORM_FIELDS } from "../../scene/nodes/transforms.ts";

export const SoTransform = defineModule({
  type: "SoTransform",
  summary: "Scales, rotates and moves the shapes after it.",
  keywords: ["move", "rotate", "scale", "pose", "place"],
  details:
    `It scales and then rotates, both about \`center\`, and translates last. Transforms add up, and the one nearest to a shape acts on it first.`,
  example: `import { ctx, show } from "fieldbook";

const pose = ctx.addModule("SoTransform", "Pose");
pose.field("rotation").value = [0, 0, 1, Math.PI / 4];
pose.field("scaleFactor").value = [2, 1, 1];
ctx.addModule("SoCube", "Shape");
const scene = ctx.addModule("SoSeparator", "Scene");
scene.field("children").connectFrom(ctx.field("Pose.self"));
scene.field("children").connectFrom(ctx.field("Shape.self"));
await show(scene);`,
  ...TRANSFORM_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
