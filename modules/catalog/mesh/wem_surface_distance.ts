import { volumeProblem } from "../../geometry/wem/measure/solid.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import { PrimitiveValueList } from "../../geometry/wem/value_list.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import {
  DISTANCE_MODES,
  type DistanceSummary,
  surfaceDistance,
} from "../../spatial/surface_distance.ts";
import {
  checkUsable,
  processedWEM,
  PROCESSOR_FIELDS,
  PROCESSOR_HANDLERS,
  processorUpdates,
} from "./conventions.ts";
import { strayNodes } from "./warnings.ts";

const SEARCH_SETTING = {
  doc: "Found in networks that MeVisLab saved.",
  hidden: true,
  noEffect: "They appear to tune MeVisLab's search tree. The search here is always exact.",
};

/** Measures how far one surface lies from another. */
export const WEMSurfaceDistance = defineModule({
  type: "WEMSurfaceDistance",
  summary: "Gives each node of a mesh its distance from a second mesh, and sums the distances up.",
  keywords: [
    "hausdorff",
    "HD95",
    "ASSD",
    "mesh distance",
    "compare surfaces",
    "deviation",
    "signed distance",
  ],
  details: `| \`distanceMode\` | Measures | Suits |
| --- | --- | --- |
| \`NodeToNode\` | from each node to the nearest node, as in MeVisLab | Old networks. It overstates distances to a coarse mesh |
| \`NodeToSurface\` | from each node to the nearest point of any face | Landmarks and colouring |
| \`SurfaceToSurface\` | from all points of the faces, weighted by area | Scores: they do not depend on how either surface is meshed |

The minimum, maximum, mean and RMS are those of the first mesh, with their signs if signs are on. The symmetric mean and the Hausdorff distances also measure from the second mesh back to the first, and have no sign. In the first two modes every node counts once, whatever the area around it. Results are in mm even with \`shouldNormalizeDist\`.

\`SurfaceToSurface\` takes means and percentiles from evenly spread points, one for each triangle and at least 131,072; they are good to a few thousandths of the spread of the distances. The extremes are sought between those points too. The value list holds the distances of the nodes.

| \`negativeWhere\` | A distance is negative where |
| --- | --- |
| \`SecondIsBeneath\` | the nearest point lies behind the node, going by the node's normal. This is MeVisLab's rule: a ball around a smaller one is negative |
| \`InsideSecond\` | the node lies inside the second mesh, which should be closed. A ball around a smaller one is positive |

\`distanceMode\`, \`negativeWhere\` and all results but the minimum and maximum have names of Fieldbook's own.`,
  example: `import { ctx } from "fieldbook";

ctx.addModule("WEMInitialize", "Ball").field("initModel").value = "Octasphere";
ctx.addModule("WEMInitialize", "Box");
const distance = ctx.addModule("WEMSurfaceDistance");
distance.field("inWEM").connectFrom(ctx.field("Ball.outWEM"));
distance.field("inWEM2").connectFrom(ctx.field("Box.outWEM"));
distance.field("distanceMode").value = "NodeToSurface";
console.log(distance.field("hausdorffDistance").value); // 0.5`,
  updates: processorUpdates(),
  inputs: {
    inWEM: field.object(WEM, { doc: "The mesh whose nodes get the distances." }),
    inWEM2: field.object(WEM, { doc: "The mesh to measure to." }),
  },
  parameters: {
    distanceMode: field.enum(DISTANCE_MODES, "NodeToNode", {
      doc: "What to measure from, and to.",
    }),
    shouldComputeSignedDistances: field.bool(false, { doc: "Gives the distances a sign." }),
    negativeWhere: field.enum(["SecondIsBeneath", "InsideSecond"], "SecondIsBeneath", {
      doc: "The rule for the sign.",
      needs: ["shouldComputeSignedDistances", true],
    }),
    shouldNormalizeDist: field.bool(false, {
      doc: "Divides the value list by its largest magnitude.",
    }),
    useLUTPrimitiveValueList: field.bool(true, { doc: "Writes to the value list `LUT`." }),
    customPrimitiveValueList: field.string("Surface Distance", {
      doc: "The value list to write to otherwise.",
      needs: ["useLUTPrimitiveValueList", false],
    }),
    relativeError: field.float(0, SEARCH_SETTING),
    numEntries: field.integer(200, SEARCH_SETTING),
    ...PROCESSOR_FIELDS,
  },
  outputs: {
    outWEM: field.object(WEM, { doc: "The first mesh, with the distances in a value list." }),
    minimumDistance: field.float(0, { doc: "The least distance." }),
    maximumDistance: field.float(0, { doc: "The greatest distance." }),
    meanDistance: field.double(0, { doc: "The mean distance." }),
    rmsDistance: field.double(0, { doc: "The root of the mean squared distance." }),
    meanSymmetricDistance: field.double(0, { doc: "The mean over both meshes." }),
    hausdorffDistance: field.double(0, { doc: "The greatest distance in either direction." }),
    hausdorffDistance95: field.double(0, {
      doc: "The greater of the two directions' 95th percentiles, interpolated between ranks.",
    }),
    closestPosition: field.vector3([0, 0, 0], {
      doc: "Where the first mesh is nearest to the second.",
    }),
    closestPosition2: field.vector3([0, 0, 0], { doc: "Its partner on the second mesh." }),
  },
  on: PROCESSOR_HANDLERS,
  compute(values, module) {
    checkUsable(values.inWEM, "inWEM");
    checkUsable(values.inWEM2, "inWEM2");
    const name = values.useLUTPrimitiveValueList ? "LUT" : values.customPrimitiveValueList;
    if (name === "") throw new InvalidParameterError("customPrimitiveValueList needs a name");
    if (values.shouldComputeSignedDistances && values.negativeWhere === "InsideSecond") {
      const problem = volumeProblem(values.inWEM2.toTriangles());
      if (problem) module.logWarning(`The inside of inWEM2 is a guess: ${problem}`);
    }
    const strays = values.distanceMode !== "SurfaceToSurface" &&
      (strayNodes(values.inWEM, "inWEM") ?? strayNodes(values.inWEM2, "inWEM2"));
    if (strays) module.logWarning(strays);
    let summary: DistanceSummary | undefined;
    const outWEM = processedWEM(values, module, (patches) => {
      // In place, `patches` are the mesh as it was before this module's last edit.
      const measured = surfaceDistance(
        values.workDirectlyOnInputWEMs ? new WEM(patches) : values.inWEM,
        values.inWEM2,
        {
          mode: values.distanceMode,
          negativeWhere: values.shouldComputeSignedDistances ? values.negativeWhere : undefined,
        },
      );
      summary = measured.summary;
      return withDistances(patches, measured.distances, name, values.shouldNormalizeDist);
    });
    return { outWEM, ...summary };
  },
});

function withDistances(
  patches: readonly WEMPatch[],
  distances: Float64Array,
  name: string,
  normalize: boolean,
): WEMPatch[] {
  const largest = distances.reduce((most, distance) => Math.max(most, Math.abs(distance)), 0);
  const unit = normalize && largest > 0 ? largest : 1;
  let next = 0;
  return patches.map((patch) => {
    const own = distances.subarray(next, next += patch.getNumNodes());
    return patch.withValueLists([new PrimitiveValueList(name, own.map((d) => d / unit))]);
  });
}
