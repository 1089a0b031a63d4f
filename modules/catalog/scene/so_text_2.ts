import { defineModule } from "../../network/definition.ts";
import { SoText2 as Node, TEXT_FIELDS } from "../../scene/nodes/text_2.ts";

export const SoText2 = defineModule({
  type: "SoText2",
  summary: "Flat text of a fixed size at the origin.",
  keywords: ["label", "caption", "annotation", "name", "write"],
  details:
    `A transform before it moves it, and a material colours it; without one it suits the background. There are no fonts to choose, and text cannot be picked.`,
  example: `import { ctx, show } from "fieldbook";

const lift = ctx.addModule("SoTranslation", "Lift", { translation: [0, 0, 1.1] });
const text = ctx.addModule("SoText2", "Name", { string: "Lesion", justification: "CENTER" });
await show(ctx.addModule("SoSphere"), lift, text);`,
  ...TEXT_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
