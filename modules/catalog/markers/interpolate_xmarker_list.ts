import { interpolateMarkers } from "../../geometry/markers/interpolate.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import { blendVectors } from "../../spatial/marker_vectors.ts";

export const InterpolateXMarkerList = defineModule({
  type: "InterpolateXMarkerList",
  summary: "Lays a smooth path through markers and puts evenly spaced markers on it.",
  keywords: ["spline", "resample path", "curve", "smooth path", "centripetal", "closed loop"],
  details: `The path is the natural cubic spline through the markers, in list order, with the
distances between them as its parameter. With \`inUseApproximation\` the markers are instead the
control points of a clamped uniform cubic B-spline, which smooths them and stays inside their convex
hull. Both paths start on the first marker and end on the last.

The path is cut into equal arcs, as near to \`inInterpolationFactor\` in length as a whole number of
them allows. Each time point gets its own path, in rising order of time; its markers take c, u and
type from its first input marker, and have no names.

Neighbours at the same position (within a millionth of the mean gap) count as one. One marker gives
itself, and two give a straight line. Two markers that are much closer than the rest fix the
direction of the path between them, which can swing it wide. A warning says so, and
\`Centripetal\` prevents it.

With \`inClosed\` the path is a loop without a corner, through three markers or more. The first need not
be repeated in the input; the result ends with it again, so that its length is the loop's.

The kind of spline, the rounding of the spacing and the handling of repeats are our decisions, and
\`inClosed\` and \`inParameterization\` our additions.`,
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
    inClosed: field.bool(false, { doc: "Leads the path smoothly back to its start." }),
    inParameterization: field.enum(["ChordLength", "Centripetal"], "ChordLength", {
      doc: "The spline's parameter follows the distances between the markers, or their square " +
        "roots, which keeps the path close to unevenly spaced markers.",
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
  compute({ inVectorInterpolationMode: mode, ...values }, module) {
    const centripetal = values.inParameterization === "Centripetal";
    if (centripetal && values.inUseApproximation) {
      module.logWarning("Centripetal is ignored: switch inUseApproximation off to use it");
    }
    let crowded: number | undefined;
    const outMarkerList = interpolateMarkers(values.inMarkerList, {
      spacing: values.inInterpolationFactor,
      approximate: values.inUseApproximation,
      closed: values.inClosed,
      centripetal,
      onCrowding: (row) => crowded ??= row,
      vectors: mode === "Linear" ? blendVectors : mode,
    });
    if (crowded !== undefined) {
      module.logWarning(
        `The path may swing wide at marker ${crowded}, which nearly meets a neighbour: ` +
          "set inParameterization to Centripetal",
      );
    }
    return { outMarkerList };
  },
});
