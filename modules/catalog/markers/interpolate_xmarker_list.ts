import { interpolateMarkers } from "../../geometry/markers/interpolate.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import { blendVectors } from "../../spatial/marker_vectors.ts";

export const InterpolateXMarkerList = defineModule({
  type: "InterpolateXMarkerList",
  summary: "Lays a smooth path through markers and puts evenly spaced markers on it.",
  details: `The path is the natural cubic spline through the markers, in list order, with the
distances between them as its parameter. With \`inUseApproximation\` the markers are instead the
control points of a clamped uniform cubic B-spline, which smooths them and stays inside their convex
hull. Both paths start on the first marker and end on the last.

The path is cut into equal arcs, as near to \`inInterpolationFactor\` in length as a whole number of
them allows. Each time point gets its own path, in rising order of time; its markers take c, u and
type from its first input marker, and have no names.

Neighbours at the same position (within a millionth of the mean gap) count as one. One marker gives
itself, and two give a straight line. Two markers that are much closer than the rest fix the
direction of the path between them, which can swing it wide; \`inUseApproximation\` prevents that.

The kind of spline, the rounding of the spacing and the handling of repeats are our decisions.`,
  example: `import { ctx, XMarkerList } from "fieldbook";

const path = ctx.addModule("InterpolateXMarkerList");
path.field("inMarkerList").setObject(XMarkerList.from([[0, 0, 0], [10, 5, 0], [20, 0, 0]]));
path.field("inInterpolationFactor").value = 2;
path.field("update").touch();
console.log(path.field("outMarkerList").object()?.size()); // 12`,
  updates: updates.onInputChange(),
  inputs: {
    inMarkerList: field.object(XMarkerList, {
      doc: "The markers, in the order of the path.",
      deprecated: ["inputXMarkerList"],
    }),
  },
  parameters: {
    inInterpolationFactor: field.double(1, {
      doc: "The wanted distance between results along the path, in mm. Must be positive.",
      deprecated: ["interpolationFactor"],
    }),
    inUseApproximation: field.bool(false, {
      doc: "Smooths the markers instead of passing through them.",
    }),
    inVectorInterpolationMode: field.enum(["Spline", "Linear", "Off"], "Off", {
      doc:
        "`Spline` runs the same spline through the vectors' tips. `Linear` mixes the vectors of " +
        "the two nearest input markers, the nearer weighing more. `Off` gives zero vectors.",
      deprecated: ["inShouldInterpolateVectors"],
      deprecatedItems: { True: "Spline", TRUE: "Spline", False: "Off", FALSE: "Off" },
    }),
  },
  outputs: {
    outMarkerList: field.object(XMarkerList, {
      doc: "The markers on the path.",
      deprecated: ["outputXMarkerList"],
    }),
  },
  compute: ({ inVectorInterpolationMode: mode, ...values }) => ({
    outMarkerList: interpolateMarkers(values.inMarkerList, {
      spacing: values.inInterpolationFactor,
      approximate: values.inUseApproximation,
      vectors: mode === "Linear" ? blendVectors : mode,
    }),
  }),
});
