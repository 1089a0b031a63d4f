import { fitPlane } from "../../math/fits/shapes.ts";
import { dot } from "../../math/vector.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { FIT_INPUT, FIT_OUTPUTS, fitResults, pointsOf } from "./fit_fields.ts";

export const FitPlane = defineModule({
  type: "FitPlane",
  summary: "Finds the plane with the least sum of squared distances to points.",
  keywords: ["best fit plane", "least squares", "midsagittal", "PCA"],
  details:
    `It needs three points that are not on a line. The largest component of the normal is positive, and the table's distances are positive on that side.`,
  example: `import { runModule, XMarkerList } from "fieldbook";

const inPoints = XMarkerList.from([[0, 0, 5], [9, 0, 5], [0, 9, 5], [9, 9, 5]]);
console.log(runModule("FitPlane", { inPoints }).plane[3]); // 5`,
  inputs: FIT_INPUT,
  outputs: {
    plane: field.plane([0, 0, 1, 0], { doc: "The normal, then the distance from the origin." }),
    normal: field.vector3([0, 0, 0], { doc: "Of unit length." }),
    center: field.vector3([0, 0, 0], { doc: "The mean of the points, which lies in the plane." }),
    ...FIT_OUTPUTS,
  },
  compute({ inPoints }) {
    const fit = fitPlane(pointsOf(inPoints));
    return { ...fitResults(fit), plane: [...fit.normal, dot(fit.normal, fit.center)] };
  },
});
