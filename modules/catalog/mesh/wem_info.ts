import { CurveData } from "../../geometry/curves/curves.ts";
import { histogram } from "../../geometry/curves/histogram.ts";
import { orientedBox } from "../../geometry/wem/measure/main_axes.ts";
import {
  summarize,
  type Summary,
  valueListNames,
  valuesOfList,
} from "../../geometry/wem/measure/summary.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { concatenated, statisticsOf } from "../../math/statistics.ts";
import { length, NOWHERE } from "../../math/vector.ts";
import { defineModule, type Results } from "../../network/definition.ts";
import { field, type FieldSpecs } from "../../network/field_spec.ts";
import { checkUsable, inspectorUpdates } from "./conventions.ts";
import { PATCH_IDS_FIELD, patchIds, selectedPatches } from "./patch_ids.ts";

const HISTOGRAM_BINS = 100;

const SUMMARY_FIELDS = {
  numNodes: field.integer(0, { doc: "The number of nodes of the selection." }),
  numEdges: field.integer(0, { doc: "The number of edges of the selection." }),
  numFaces: field.integer(0, { doc: "The number of faces of the selection." }),
  surfaceArea: field.double(0, { doc: "The area of the selection, in mm²." }),
  surfaceVolume: field.double(0, { doc: "The volume within the selection, in mm³." }),
  center: field.vector3([0, 0, 0], { doc: "The middle of the box around the selection." }),
  minimum: field.vector3([0, 0, 0], { doc: "The least x, y and z of the selection." }),
  maximum: field.vector3([0, 0, 0], { doc: "The greatest x, y and z of the selection." }),
  size: field.vector3([0, 0, 0], { doc: "The edge lengths of the box around the selection." }),
  radius: field.double(0, { doc: "Half the diagonal of the box around the selection." }),
};

type Global<Own> = { [Name in keyof Own & string as `global${Capitalize<Name>}`]: Own[Name] };

/** Turns `numNodes` into `globalNumNodes`, and so on. */
function asGlobal<Own extends Summary | FieldSpecs>(own: Own): Global<Own> {
  const entries = Object.entries(own)
    .map(([name, value]) => [`global${name[0].toUpperCase()}${name.slice(1)}`, value]);
  return Object.fromEntries(entries);
}

const GLOBAL_FIELDS = asGlobal(
  Object.fromEntries(
    Object.entries(SUMMARY_FIELDS).map((
      [name, spec],
    ) => [name, { ...spec, doc: spec.doc?.replace("selection", "whole mesh") }]),
  ) as typeof SUMMARY_FIELDS,
);

const AXIS_FIELDS = {
  mainAxisCenter: field.vector3([0, 0, 0], { doc: "The middle of the box along the main axes." }),
  xMainAxis: field.vector3([1, 0, 0], { doc: "The first main axis of the selection." }),
  yMainAxis: field.vector3([0, 1, 0], { doc: "The second main axis." }),
  zMainAxis: field.vector3([0, 0, 1], { doc: "The third main axis." }),
  xExt: field.double(0, { doc: "The extent along `xMainAxis`." }),
  yExt: field.double(0, { doc: "The extent along `yMainAxis`." }),
  zExt: field.double(0, { doc: "The extent along `zMainAxis`." }),
};

const LIST_FIELDS = {
  outputCurveData: field.object(CurveData, { doc: "A histogram of the chosen value list." }),
  primitiveValueListValid: field.bool(false, { doc: "Whether the chosen list has any values." }),
  minPrimitiveValueList: field.double(0, { doc: "The least of those values." }),
  maxPrimitiveValueList: field.double(0, { doc: "The greatest of those values." }),
  meanPrimitiveValueList: field.double(0, { doc: "Their mean." }),
  stdPrimitiveValueList: field.double(0, { doc: "Their standard deviation, dividing by n − 1." }),
  rmsdPrimitiveValueList: field.double(0, { doc: "The root of their mean square." }),
};

/** Measures a mesh. */
export const WEMInfo = defineModule({
  type: "WEMInfo",
  summary: "Measures a mesh: counts, area, volume, bounds, main axes and value lists.",
  keywords: ["volume", "area", "bounding box", "principal axes", "mesh statistics", "measure"],
  details:
    `The \`global…\` fields describe the whole mesh. The others describe the patches in \`selectedWEMs\`, or all if that is empty.

The volume is negative for a surface that is inside out. It is NaN, with a warning, for one that is open or not consistently wound. Nodes at the same place count as one, so several patches can close a solid together. Whatever else is taken over no faces, nodes or values is NaN too. The main axes are the eigenvectors of the nodes' covariance. They are not sorted by extent.

The statistics and the histogram of ${HISTOGRAM_BINS} bins leave out NaN and infinity. Beside the mesh's own value lists, these can always be chosen:

| List | Value |
| --- | --- |
| \`Node Curvature\` | The widest angle between a node's normal and those of its faces, in degrees |
| \`Edge Length\` | In mm |
| \`Face Area\` | In mm² |
| \`Face Quality\` | 1 for a regular polygon, falling to 0 for one without area |
| \`Node Valence\` | The number of edges at a node |

A face without area counts as 90° of curvature, as in MeVisLab's saved results. The measure of quality is Fieldbook's own.`,
  example: `import { ctx } from "fieldbook";

ctx.addModule("WEMInitialize", "Box").field("initialDeformation").value = [2, 3, 4];
const info = ctx.addModule("WEMInfo");
info.field("inWEM").connectFrom(ctx.field("Box.outWEM"));
console.log(info.field("globalSurfaceArea").value); // 52
console.log(info.field("globalSurfaceVolume").value); // 24`,
  updates: inspectorUpdates(),
  inputs: { inWEM: field.object(WEM, { doc: "The mesh to measure." }) },
  parameters: {
    selectedWEMs: field.string("", { doc: "The ids of the patches to describe, such as `0 2`." }),
    boundingBoxMode: field.enum(["Axis Aligned", "Object Aligned"], "Axis Aligned", {
      doc: "`Object Aligned` takes `center`, `size` and `radius` from the box along the main axes.",
    }),
    selectedPrimitiveValueList: field.string("LUT", { doc: "The value list to analyse." }),
  },
  outputs: {
    ...GLOBAL_FIELDS,
    ...SUMMARY_FIELDS,
    ...AXIS_FIELDS,
    ...LIST_FIELDS,
    primitiveValueLists: field.string("", { doc: "The lists to choose from, between commas." }),
    WEMs: PATCH_IDS_FIELD,
  },
  compute({ inWEM, selectedWEMs, boundingBoxMode, selectedPrimitiveValueList }, module) {
    checkUsable(inWEM, "inWEM");
    const chosen = selectedPatches(inWEM.patches, selectedWEMs);
    const selection = chosen.length > 0 ? chosen : inWEM.patches;
    const whole = summarize(inWEM.patches), part = chosen.length > 0 ? summarize(chosen) : whole;
    if (whole.noVolume) module.logWarning(`The volume is undefined: ${whole.noVolume}`);
    else if (part.noVolume) {
      module.logWarning(`The volume of the selection is undefined: ${part.noVolume}`);
    }
    if (inWEM.patches.some((patch) => patch.data.edgeless)) {
      module.logWarning(
        "The mesh was made without edges: switch them on in its generator to count them",
      );
    }
    return {
      ...asGlobal(whole.summary),
      ...part.summary,
      ...axisResults(selection, boundingBoxMode === "Object Aligned"),
      ...listResults(selection, selectedPrimitiveValueList),
      primitiveValueLists: valueListNames(selection).join(","),
      WEMs: patchIds(inWEM.patches),
    };
  },
});

function axisResults(
  patches: readonly WEMPatch[],
  objectAligned: boolean,
): Results<typeof AXIS_FIELDS> & Partial<Summary> {
  const positions = concatenated(Float64Array, patches.map((patch) => patch.positions));
  if (positions.length === 0) return absent(AXIS_FIELDS);
  const { center, axes: [xMainAxis, yMainAxis, zMainAxis], extents } = orientedBox(positions);
  const [xExt, yExt, zExt] = extents;
  return {
    ...{ mainAxisCenter: center, xMainAxis, yMainAxis, zMainAxis, xExt, yExt, zExt },
    ...(objectAligned && { center, size: extents, radius: length(extents) / 2 }),
  };
}

function listResults(patches: readonly WEMPatch[], name: string): Results<typeof LIST_FIELDS> {
  const values = valuesOfList(patches, name);
  if (values.length === 0) return absent(LIST_FIELDS);
  const { min, max, mean, std, rms } = statisticsOf(values);
  // Values that differ only by rounding, such as the edges of a regular solid, share one bin.
  const isConstant = max - min <= 1e-12 * Math.max(-min, max);
  const margin = Math.max(0.5, 1e-6 * Math.abs(min));
  const bins = isConstant ? [min - margin, max + margin] : HISTOGRAM_BINS;
  // The default list's name says nothing of what it holds.
  const title = name === "LUT" ? "Value" : name;
  return {
    outputCurveData: histogram(values, { bins, title, xLabel: title }),
    primitiveValueListValid: true,
    minPrimitiveValueList: min,
    maxPrimitiveValueList: max,
    meanPrimitiveValueList: mean,
    stdPrimitiveValueList: std * Math.sqrt(values.length / (values.length - 1)),
    rmsdPrimitiveValueList: rms,
  };
}

/** NaN for each measured number or vector among `outputs`. */
function absent(outputs: FieldSpecs): Record<string, unknown> {
  const values: Record<string, unknown> = { Double: NaN, Vector3: NOWHERE };
  return Object.fromEntries(
    Object.entries(outputs).map(([name, { type }]) => [name, values[type.name]]),
  );
}
