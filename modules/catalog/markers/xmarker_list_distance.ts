import { CurveList } from "../../geometry/curves/curves.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { describe } from "../../math/checks.ts";
import { statisticsOf } from "../../math/statistics.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import { markerDistances } from "../../spatial/marker_distance.ts";

const METRICS = [
  ["Manhattan", "manhattan"],
  ["Euclidean", "euclidean"],
  ["Chebyshev", "chebyshev"],
] as const;

export const XMarkerListDistance = defineModule({
  type: "XMarkerListDistance",
  summary: "Measures how far the markers of one list lie from those of another.",
  keywords: [
    "landmark error",
    "TRE",
    "nearest neighbour",
    "point distance",
    "hausdorff",
    "chamfer",
  ],
  details: `Each marker of the first list is paired with the marker of the same index in the second
or, with \`inSelectClosestMarker\`, with the nearest one. Each metric picks its own nearest marker,
through a k-d tree, so millions of markers are fine. Only x, y and z count.

The Manhattan distance is the sum of the differences along the three axes, the Euclidean distance is
the straight line, and the Chebyshev distance is the largest of the three differences.

A warning tells if markers that are paired by index have different names.
Lists of unequal size need both flags. An empty list is an error. The measure is directed: swap the
inputs and take the larger of the two maxima for the Hausdorff distance.

That the plain result is the mean, and the pairing, are our decisions.`,
  example: `import { ctx, XMarkerList } from "fieldbook";

const distance = ctx.addModule("XMarkerListDistance");
distance.field("inMarkerList0").setObject(XMarkerList.from([[0, 0, 0], [1, 1, 1]]));
distance.field("inMarkerList1").setObject(XMarkerList.from([[3, 4, 0], [1, 1, 2]]));
distance.field("update").touch();
console.log(distance.field("outEuclideanDistanceField").value); // 3`,
  updates: updates.onInputChange(),
  inputs: {
    inMarkerList0: field.object(XMarkerList, {
      doc: "The markers to measure from.",
      deprecated: ["inputMarkerList0"],
    }),
    inMarkerList1: field.object(XMarkerList, {
      doc: "The markers to measure to.",
      deprecated: ["inputMarkerList1"],
    }),
  },
  parameters: {
    inAllowDifferentListSizes: field.bool(false, {
      doc: "Accepts lists of unequal size, together with `inSelectClosestMarker`.",
    }),
    inSelectClosestMarker: field.bool(false, {
      doc: "Pairs each marker with the nearest one instead of by index.",
    }),
  },
  outputs: {
    outDistanceCurves: field.object(CurveList, {
      doc: "The Manhattan, Euclidean and Chebyshev distance of each marker of the first list.",
    }),
    outManhattanDistanceField: field.double(0, { doc: "The mean Manhattan distance." }),
    outManhattanDistanceMinField: field.double(0, { doc: "The smallest Manhattan distance." }),
    outManhattanDistanceMaxField: field.double(0, { doc: "The largest Manhattan distance." }),
    outEuclideanDistanceField: field.double(0, { doc: "The mean Euclidean distance." }),
    outEuclideanDistanceMinField: field.double(0, { doc: "The smallest Euclidean distance." }),
    outEuclideanDistanceMaxField: field.double(0, { doc: "The largest Euclidean distance." }),
    outChebyshevDistanceField: field.double(0, { doc: "The mean Chebyshev distance." }),
    outChebyshevDistanceMinField: field.double(0, { doc: "The smallest Chebyshev distance." }),
    outChebyshevDistanceMaxField: field.double(0, { doc: "The largest Chebyshev distance." }),
  },
  compute(
    { inMarkerList0: from, inMarkerList1: to, inAllowDifferentListSizes, inSelectClosestMarker },
    module,
  ) {
    const unequal = from.size() !== to.size() && from.size() > 0 && to.size() > 0;
    if (unequal && !(inAllowDifferentListSizes && inSelectClosestMarker)) {
      throw new InvalidObjectError(
        `The lists differ in size (${from.size()} and ${to.size()} markers): ` +
          "switch on both inAllowDifferentListSizes and inSelectClosestMarker",
      );
    }
    const distances = markerDistances(from, to, inSelectClosestMarker ? "nearest" : "index");
    const mismatch = !inSelectClosestMarker && firstNameMismatch(from, to);
    if (mismatch) {
      module.logWarning(
        `Markers are paired by index, but their names differ: ${mismatch}. Give both lists the same markers in the same order`,
      );
    }
    const summaries = METRICS.flatMap(([name, metric]) => {
      const { mean, min, max } = statisticsOf(distances[metric]);
      return [
        [`out${name}DistanceField`, mean],
        [`out${name}DistanceMinField`, min],
        [`out${name}DistanceMaxField`, max],
      ];
    });
    const curves = METRICS.map(([name, metric]) => ({
      y: distances[metric],
      title: `${name} distance`,
      xLabel: "Marker index",
      yLabel: "Distance (mm)",
    }));
    return { ...Object.fromEntries(summaries), outDistanceCurves: CurveList.from(curves) };
  },
});

function firstNameMismatch(first: XMarkerList, second: XMarkerList): string | undefined {
  const [a, b] = [first.columns.names, second.columns.names];
  const index = a.findIndex((name, i) => name && b[i] && name !== b[i]);
  return index < 0 ? undefined : `${describe(a[index])} meets ${describe(b[index])} at ${index}`;
}
