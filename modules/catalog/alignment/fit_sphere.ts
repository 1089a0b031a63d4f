import { fitSphere } from "../../math/fits/shapes.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { FIT_INPUT, FIT_OUTPUTS, fitResults, pointsOf } from "./fit_fields.ts";

export const FitSphere = defineModule({
  type: "FitSphere",
  summary: "Finds the sphere with the least sum of squared distances to points.",
  keywords: ["best fit sphere", "least squares", "femoral head", "joint centre", "ball"],
  details:
    `It needs four points that are not in a plane; a cap will do. Distances are true ones to the surface, so a noisy cap does not come out too small, as it does from an algebraic fit. The table's distances are negative inside.`,
  example: `import { runModule, XMarkerList } from "fieldbook";

const inPoints = XMarkerList.from([[5, 0, 0], [0, 5, 0], [0, 0, 5], [-3, 0, 4], [0, -4, 3]]);
console.log(runModule("FitSphere", { inPoints }).radius.toFixed(3)); // 5.000`,
  inputs: FIT_INPUT,
  outputs: {
    radius: field.double(NaN, { doc: "In millimetres." }),
    center: field.vector3([0, 0, 0], { doc: "The centre of the sphere." }),
    ...FIT_OUTPUTS,
  },
  compute: ({ inPoints }) => fitResults(fitSphere(pointsOf(inPoints))),
});
