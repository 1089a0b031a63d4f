import { defineModule } from "../../network/definition.ts";
import { View2D as Node, VIEW_2D_FIELDS } from "../../scene/nodes/view_2d.ts";

export const View2D = defineModule({
  type: "View2D",
  summary: "Shows an image slice by slice, with a slider.",
  details:
    `While \`lutCenter\` and \`lutWidth\` both have their defaults, the grey ramp comes from the image's histogram. A slice or time point past the end shows the last one.`,
  example: `import { ctx, show } from "fieldbook";

const pattern = ctx.addModule("TestPattern");
pattern.field("sizeZ").value = 8;
const view = ctx.addModule("View2D");
view.field("inImage").connectFrom(pattern.field("output0"));
view.field("startSlice").value = 4;
await show(view);`,
  ...VIEW_2D_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
