import { defineModule } from "../../network/definition.ts";
import { SELECTION_FIELDS, SoSelection as Node } from "../../scene/events/selection.ts";

export const SoSelection = defineModule({
  type: "SoSelection",
  summary: "Selects the shapes below it by clicks, and highlights them.",
  keywords: ["pick", "select", "click", "highlight"],
  details:
    `\`object()\` is the node, with the list of selected paths, the callbacks and the pick filter. A drag that turns the view leaves the selection alone. What is removed from the scene drops out of the list without a callback.`,
  example: `import { ctx, show } from "fieldbook";

const box = ctx.addModule("SoCube", "Box");
const selection = ctx.addModule("SoSelection");
selection.field("children").connectFrom(ctx.field("Box.self"));
selection.object().select(box.object());
console.log(selection.object().getNumSelected()); // 1
await show(selection);`,
  ...SELECTION_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
