import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";

export const DecomposeVector3 = defineModule({
  type: "DecomposeVector3",
  summary: "Splits a vector into its three numbers.",
  keywords: ["split vector", "components", "xyz"],
  details: "Use it to connect one coordinate of a position to a number field.",
  example: `import { ctx } from "fieldbook";

const decompose = ctx.addModule("DecomposeVector3");
decompose.field("v").value = [1, 2, 3];
console.log(decompose.field("y").value); // 2`,
  parameters: { v: field.vector3([0, 0, 0], { doc: "The vector." }) },
  outputs: {
    x: field.double(0, { doc: "The first component." }),
    y: field.double(0, { doc: "The second component." }),
    z: field.double(0, { doc: "The third component." }),
  },
  compute: ({ v: [x, y, z] }) => ({ x, y, z }),
});
