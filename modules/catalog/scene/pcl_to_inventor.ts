import { PointCloud } from "../../geometry/cloud/point_cloud.ts";
import { UpstreamFailure, upstreamProblem } from "../../network/computation.ts";
import { defineModule } from "../../network/definition.ts";
import { MissingInputError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import { DESTINATIONS, STORAGE_MODES } from "../../scene/draw/cloud_conversion.ts";
import { BINDINGS } from "../../scene/draw/state.ts";
import { CloudNodes } from "../../scene/nodes/cloud_nodes.ts";
import { SoVertexProperty } from "../../scene/nodes/vertex_property.ts";
import { SoIndexedFaceSet, SoLineSet, SoPointSet } from "../../scene/nodes/vertex_shapes.ts";

export const PCLToInventor = defineModule({
  type: "PCLToInventor",
  summary:
    "Turns a point cloud into an SoVertexProperty, with point, line and face sets to draw it.",
  keywords: ["point cloud", "draw", "render", "vertices"],
  details:
    `Put \`outputSoVertexProperty\` into a group, and one or more of the other outputs after it. The four nodes stay the same; without a cloud, or after a failure, their lists are empty.

Positions are stored first, then normals, then the colours of \`whereToStoreValue\`, and a later one replaces an earlier one in the same list. If positions and normals both go to \`vertex\`, each point is followed by the tip of its normal and each colour is doubled: the line set then draws the normals. Members that a cloud lacks count as zeros.

The intensity replacement is the intensity of \`XYZINormal\` points, 0 for \`XYZ\`, and the curvature for the other types. These are Fieldbook's own readings: \`SCALE_TO_ORDERED_RGBA\` also makes the scaled value the opacity; the rainbow takes even steps of hue from 0° to 270°; NaN maps like the low end; and the destination \`orderedRGBA\` cuts x, y and z to bytes, with an alpha byte of 1 for positions and 0 for normals.`,
  example: `import { ctx, PointCloud, show } from "fieldbook";

const convert = ctx.addModule("PCLToInventor");
convert.field("inputPCLObject0").setObject(PointCloud.from([[0, 0, 0], [1, 0, 0], [0, 0, 1]]));
convert.field("mapValueTo").value = "MAP_VALUE_TO_RAINBOW";
const scene = ctx.addModule("SoSeparator");
scene.field("children").connectFrom(convert.field("outputSoVertexProperty"));
scene.field("children").connectFrom(convert.field("outputSoPointSet"));
await show(scene);`,
  inputs: {
    inputPCLObject0: field.object(PointCloud, {
      optional: true,
      doc: "The cloud or polygon mesh.",
    }),
  },
  parameters: {
    data012Destination: field.enum(DESTINATIONS, "vertex", { doc: "The list for the positions." }),
    data_n012Destination: field.enum(DESTINATIONS, "none", { doc: "The list for the normals." }),
    normalBinding: field.enum(BINDINGS, "OVERALL", { doc: "What each normal belongs to." }),
    materialBinding: field.enum(BINDINGS, "PER_VERTEX_INDEXED", {
      doc: "What each colour belongs to.",
    }),
    whereToStoreValue: field.enum(STORAGE_MODES, "SCALE_TO_ORDERED_RGB", {
      doc: "Makes no colours, opaque or fading ones from a value, or takes the cloud's own.",
      deprecated: ["whereToStoreIntensityReplacement"],
    }),
    usedValue: field.enum(
      ["USE_INTENSITY_REPLACEMENT", "USE_CURVATURE"],
      "USE_INTENSITY_REPLACEMENT",
      {
        doc: "The value that colours a point.",
      },
    ),
    mapValueTo: field.enum(["MAP_VALUE_TO_GREY", "MAP_VALUE_TO_RAINBOW"], "MAP_VALUE_TO_GREY", {
      doc: "Black to white, or red over green and blue to violet.",
    }),
    scaleFromInputRange: field.bool(false, { doc: "Maps the input range, and not 0 to 1." }),
    inputRangeMin: field.float(0, {
      doc: "The value at the low end of the colours.",
      needs: ["scaleFromInputRange", true],
    }),
    inputRangeMax: field.float(1, {
      doc: "The value at the high end of the colours.",
      needs: ["scaleFromInputRange", true],
    }),
    doNotClearOnFailedUpdate: field.bool(true, {
      doc: "Keeps the emptied nodes at the outputs after a failure.",
      hidden: true,
      persistent: false,
    }),
  },
  outputs: {
    outputSoVertexProperty: field.object(SoVertexProperty, { doc: "The converted lists." }),
    outputSoPointSet: field.object(SoPointSet, { doc: "Draws all vertices as points." }),
    outputSoIndexedFaceSet: field.object(SoIndexedFaceSet, { doc: "Draws the cloud's polygons." }),
    outputSoLineSet: field.object(SoLineSet, { doc: "Draws the normals, if they go to `vertex`." }),
    status: field.string("", {
      doc: "How many positions, normals and values were stored, or why none were.",
      persistent: false,
    }),
  },
  state: () => new CloudNodes(),
  compute(values, module) {
    const { inputPCLObject0: cloud, normalBinding, materialBinding } = values, nodes = module.state;
    const outputs = {
      outputSoVertexProperty: nodes.vertexProperty,
      outputSoPointSet: nodes.pointSet,
      outputSoIndexedFaceSet: nodes.faceSet,
      outputSoLineSet: nodes.lineSet,
    };
    nodes.follow(module.evaluator);
    nodes.empty();
    module.publish(outputs);
    if (!cloud) {
      const problem = upstreamProblem(module.field("inputPCLObject0").state);
      throw problem
        ? new UpstreamFailure(`inputPCLObject0 is empty. ${problem.text}`)
        : new MissingInputError("inputPCLObject0 holds no cloud");
    }
    const conversion = {
      positionsTo: values.data012Destination,
      normalsTo: values.data_n012Destination,
      storage: values.whereToStoreValue,
      useCurvature: values.usedValue === "USE_CURVATURE",
      rainbow: values.mapValueTo === "MAP_VALUE_TO_RAINBOW",
      range: values.scaleFromInputRange ? [values.inputRangeMin, values.inputRangeMax] : [0, 1],
    };
    nodes.fill(cloud, conversion, { normalBinding, materialBinding });
    const counts = [conversion.positionsTo, conversion.normalsTo, conversion.storage]
      .map((to) => to === "none" || to === "TO_NOWHERE" ? 0 : cloud.size());
    return { ...outputs, status: `Ok (${counts.join(", ")})` };
  },
});
