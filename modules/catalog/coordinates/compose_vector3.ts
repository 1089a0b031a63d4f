import { InvalidParameterError } from "../../network/errors.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";

export const ComposeVector3 = defineModule({
  type: "ComposeVector3",
  summary: "Makes a vector from three numbers.",
  keywords: ["build vector", "xyz", "point"],
  details:
    "Use it to feed a position or direction from separate fields. The numbers must be finite.",
  example: `import { ctx } from "fieldbook";

const compose = ctx.addModule("ComposeVector3");
compose.field("z").value = 5;
console.log(compose.field("v").value); // [0, 0, 5]`,
  parameters: {
    x: field.double(0, { doc: "The first component." }),
    y: field.double(0, { doc: "The second component." }),
    z: field.double(0, { doc: "The third component." }),
  },
  outputs: { v: field.vector3([0, 0, 0], { doc: "The vector." }) },
  compute({ x, y, z }) {
    if ([x, y, z].every(Number.isFinite)) return { v: [x, y, z] };
    throw new InvalidParameterError(`x, y and z must be finite, got ${x}, ${y} and ${z}`);
  },
});
