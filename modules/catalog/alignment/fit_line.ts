import { fitLine } from "../../math/fits/shapes.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { FIT_INPUT, FIT_OUTPUTS, fitResults, pointsOf } from "./fit_fields.ts";

export const FitLine = defineModule({
  type: "FitLine",
  summary: "Finds the line with the least sum of squared distances to points.",
  keywords: ["best fit line", "least squares", "axis", "trajectory", "PCA"],
  details:
    `It needs two points at different places. The direction leads from the first point toward the last.`,
  example: `import { runModule, XMarkerList } from "fieldbook";

const inPoints = XMarkerList.from([[0, 0, 0], [0, 0, 4], [0, 0, 10]]);
console.log(runModule("FitLine", { inPoints }).direction[2]); // 1`,
  inputs: FIT_INPUT,
  outputs: {
    direction: field.vector3([0, 0, 0], { doc: "Of unit length." }),
    center: field.vector3([0, 0, 0], { doc: "The mean of the points, which lies on the line." }),
    start: field.vector3([0, 0, 0], { doc: "Where the points begin along the line." }),
    end: field.vector3([0, 0, 0], { doc: "Where they end." }),
    ...FIT_OUTPUTS,
  },
  compute: ({ inPoints }) => fitResults(fitLine(pointsOf(inPoints))),
});
