import { composeRotations, invertRotation } from "../../math/rotation.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";

export const ComposeRotation = defineModule({
  type: "ComposeRotation",
  summary: "Combines two rotations, or their inverses, into one.",
  keywords: ["quaternion", "axis angle", "combine rotations", "invert rotation"],
  details: `A rotation is an axis and an angle in radians. The result has a unit axis and an angle
in [0, 2π); angles above π stay. An inverse negates the axis and keeps the angle. A zero axis means
no rotation, and no rotation is given as \`0 0 1 0\`.

That \`rotation1\` is applied first, as in Open Inventor, is our decision.`,
  example: `import { ctx } from "fieldbook";

const compose = ctx.addModule("ComposeRotation");
compose.field("rotation1").value = [1, 0, 0, Math.PI / 2];
compose.field("rotation2").value = [0, 0, 1, Math.PI / 2];
console.log(compose.field("result").value); // a third of a turn about (1, 1, 1)`,
  parameters: {
    rotation1: field.rotation([0, 0, 1, 0], { doc: "The rotation that is applied first." }),
    invert1: field.bool(false, { doc: "Takes the inverse of `rotation1`." }),
    rotation2: field.rotation([0, 0, 1, 0], { doc: "The rotation that is applied second." }),
    invert2: field.bool(false, { doc: "Takes the inverse of `rotation2`." }),
    invertResult: field.bool(false, { doc: "Takes the inverse of the combined rotation." }),
  },
  outputs: { result: field.rotation([0, 0, 1, 0], { doc: "The combined rotation." }) },
  compute({ rotation1, invert1, rotation2, invert2, invertResult }) {
    const result = composeRotations(
      invert1 ? invertRotation(rotation1) : rotation1,
      invert2 ? invertRotation(rotation2) : rotation2,
    );
    return { result: invertResult ? invertRotation(result) : result };
  },
});
