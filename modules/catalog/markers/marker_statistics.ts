import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { requireMarkers } from "../../geometry/markers/requirements.ts";
import {
  orderStatistics,
  totalVariance,
  varianceAlong,
} from "../../geometry/markers/statistics.ts";
import { meanPoint } from "../../math/statistics.ts";
import { length, normalize, NOWHERE } from "../../math/vector.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";

export const MarkerStatistics = defineModule({
  type: "MarkerStatistics",
  summary: "Gives the centre and spread of markers, and their extremes along a direction.",
  keywords: ["centroid", "centre of mass", "mean", "variance", "median", "landmarks"],
  details: `Only x, y and z count. The results keep their precision far from the origin. With a zero
\`direction\` all directional results are NaN; without \`enableOrderStats\` the four positions are. One
marker has no spread, so its variances and deviations are NaN. An empty list is an invalid input.

Our decisions: the variance is the mean squared distance from the centre, so it divides by n. The
quantile q is the marker of rank round(q · (n − 1)), counted from 0 along the direction. The median
of an even number of markers is the midpoint of the middle two. Markers that tie keep their order.`,
  example: `import { ctx, XMarkerList } from "fieldbook";

const statistics = ctx.addModule("MarkerStatistics");
statistics.field("inMarkerList").setObject(XMarkerList.from([[0, 0, 0], [2, 0, 9], [4, 0, 3]]));
statistics.field("direction").value = [0, 0, 1];
console.log(statistics.field("centerOfGravity").value); // [2, 0, 4]
console.log(statistics.field("dirMedian").value); // [4, 0, 3]`,
  updates: updates.updateMode(),
  inputs: { inMarkerList: field.object(XMarkerList, { doc: "The markers." }) },
  parameters: {
    direction: field.vector3([0, 0, 0], {
      doc: "The direction of the `dir…` results. Its length does not matter.",
    }),
    enableOrderStats: field.bool(true, {
      doc: "Whether to find minimum, maximum, median and quantile.",
    }),
    projectionAxis: field.enum(["Off", "Mean", "Median"], "Off", {
      doc: "Moves those four positions onto the line along `direction` through the centre of " +
        "gravity (`Mean`) or through the median (`Median`).",
    }),
    dirQuantile: field.double(0, {
      min: 0,
      max: 1,
      doc: "The quantile to find, from minimum to maximum.",
    }),
  },
  outputs: {
    numMarkers: field.integer(0, { doc: "How many markers there are." }),
    centerOfGravity: field.vector3([0, 0, 0], { doc: "The mean position." }),
    variance: field.double(0, { doc: "The mean squared distance from the centre of gravity." }),
    stdDev: field.double(0, { doc: "The square root of `variance`." }),
    dirVariance: field.double(0, { doc: "The variance along `direction`." }),
    dirStdDev: field.double(0, { doc: "The square root of `dirVariance`." }),
    dirMinimum: field.vector3([0, 0, 0], { doc: "The first position along `direction`." }),
    dirMaximum: field.vector3([0, 0, 0], { doc: "The last position along `direction`." }),
    dirMedian: field.vector3([0, 0, 0], { doc: "The middle position along `direction`." }),
    dirQuantilePos: field.vector3([0, 0, 0], { doc: "The position at `dirQuantile`." }),
  },
  compute(values) {
    requireMarkers(values.inMarkerList);
    const { positions } = values.inMarkerList;
    const direction = normalize(values.direction);
    const hasSpread = values.inMarkerList.size() > 1, hasDirection = length(direction) > 0;
    const variance = hasSpread ? totalVariance(positions) : NaN;
    const dirVariance = hasSpread && hasDirection ? varianceAlong(positions, direction) : NaN;
    const order = values.enableOrderStats && hasDirection
      ? orderStatistics(positions, {
        direction,
        quantile: values.dirQuantile,
        projection: values.projectionAxis,
      })
      : undefined;
    return {
      numMarkers: values.inMarkerList.size(),
      centerOfGravity: meanPoint(positions),
      variance,
      stdDev: Math.sqrt(variance),
      dirVariance,
      dirStdDev: Math.sqrt(dirVariance),
      dirMinimum: order?.minimum ?? NOWHERE,
      dirMaximum: order?.maximum ?? NOWHERE,
      dirMedian: order?.median ?? NOWHERE,
      dirQuantilePos: order?.quantile ?? NOWHERE,
    };
  },
});
