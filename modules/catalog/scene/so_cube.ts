import { defineModule } from "../../network/definition.ts";
import { CUBE_FIELDS, SoCube as Node } from "../../scene/nodes/solids.ts";

export const SoCube = defineModule({
  type: "SoCube",
  summary: "A box around the origin.",
  keywords: ["box", "cuboid", "block", "solid"],
  details: `Picking numbers its faces from 0 in the order +z, -z, -x, +x, +y, -y.`,
  example: `import { ctx, show } from "fieldbook";

const box = ctx.addModule("SoCube");
box.field("width").value = 5;
await show(box);`,
  ...CUBE_FIELDS,
  wraps: { create: () => new Node(), at: "self" },
});
