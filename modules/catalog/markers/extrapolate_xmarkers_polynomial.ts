import { extrapolateMarkers } from "../../geometry/markers/extrapolate.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";

export const ExtrapolateXMarkersPolynomial = defineModule({
  type: "ExtrapolateXMarkersPolynomial",
  summary: "Continues a sorted marker list at both ends along a fitted polynomial.",
  keywords: ["curve fit", "polyfit", "extend", "trajectory", "regression"],
  details: `The markers, in list order, are spread over a parameter from 0 to 1, and x, y and z are
each fitted by least squares. The first new markers lie at -0.01 and 1.01, whatever the grid; the
others follow at the step of \`inExtrapolatedGrid\`. A degree of n needs n + 1 markers, and on the
native grid repeated neighbours count as one. XMarkerListSort can put markers in order.

Our decisions: \`outMarkerList\` holds the prepended markers, the unchanged input positions and the
appended markers, in that order. New markers take c, t and u from their end of the list. Vectors,
types, names and ids are not copied. Where most gaps are zero, the native step is the median of the
others.`,
  example: `import { ctx, XMarkerList } from "fieldbook";

const needle = ctx.addModule("ExtrapolateXMarkersPolynomial");
needle.field("inMarkerList").setObject(XMarkerList.from([[0, 0, 0], [0, 0, 50], [0, 0, 100]]));
needle.field("inNumberOfMarkersToAppend").value = 2;
needle.field("update").touch();
console.log(needle.field("outMarkerList").object()?.getMarker(4).z.toFixed(1)); // 151.0`,
  updates: updates.onInputChange(),
  inputs: {
    inMarkerList: field.object(XMarkerList, { doc: "The markers, in the order of the path." }),
  },
  parameters: {
    inDegreeOfPolynomial: field.integer(2, {
      min: 1,
      max: 5,
      doc: "1 fits a straight line, 2 a parabola, and so on.",
    }),
    inNumberOfMarkersToPrepend: field.integer(0, {
      min: 0,
      doc: "How many markers to put before the first.",
    }),
    inNumberOfMarkersToAppend: field.integer(0, {
      min: 0,
      doc: "How many markers to put after the last.",
    }),
    inPointGrid: field.enum(["Native", "Uniform"], "Native", {
      doc: "The parameter of the input: by the distances between the markers (`Native`), which " +
        "suits few exact ones, or in equal steps (`Uniform`), which suits many noisy ones.",
    }),
    inExtrapolatedGrid: field.enum(["Native", "Uniform"], "Native", {
      doc: "New markers lie as far apart as the median of the input's neighbours (`Native`), " +
        "or 0.01 of the parameter (`Uniform`).",
    }),
  },
  outputs: {
    outMarkerList: field.object(XMarkerList, {
      doc: "The input positions with the new ones around them.",
    }),
    outFittedPoints: field.object(XMarkerList, {
      doc: "The point of the polynomial for each input marker.",
    }),
  },
  compute(values) {
    const { extended, fitted } = extrapolateMarkers(values.inMarkerList, {
      degree: values.inDegreeOfPolynomial,
      prepend: values.inNumberOfMarkersToPrepend,
      append: values.inNumberOfMarkersToAppend,
      inputGrid: values.inPointGrid,
      extrapolatedGrid: values.inExtrapolatedGrid,
    });
    return { outMarkerList: extended, outFittedPoints: fitted };
  },
});
