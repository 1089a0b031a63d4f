import { fitCircle } from "../../math/fits/shapes.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { FIT_INPUT, FIT_OUTPUTS, fitResults, pointsOf } from "./fit_fields.ts";

export const FitCircle = defineModule({
  type: "FitCircle",
  summary: "Finds the circle in space with the least sum of squared distances to points.",
  keywords: ["best fit circle", "least squares", "annulus", "rim", "arc", "radius of curvature"],
  details:
    `It needs three points that are not on a line; an arc will do. Distances are true ones to the curve, so a noisy arc does not come out too small, as it does from an algebraic fit.`,
  example: `import { runModule, XMarkerList } from "fieldbook";

const inPoints = XMarkerList.from([[5, 0, 1], [0, 5, 1], [-3, 4, 1], [4, -3, 1]]);
console.log(runModule("FitCircle", { inPoints }).radius.toFixed(3)); // 5.000`,
  inputs: FIT_INPUT,
  outputs: {
    radius: field.double(NaN, { doc: "In millimetres." }),
    center: field.vector3([0, 0, 0], { doc: "The centre of the circle." }),
    normal: field.vector3([0, 0, 0], {
      doc: "Of unit length, with its largest component positive.",
    }),
    ...FIT_OUTPUTS,
  },
  compute: ({ inPoints }) => fitResults(fitCircle(pointsOf(inPoints))),
});
