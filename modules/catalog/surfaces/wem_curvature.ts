import { curvaturesOf } from "../../analysis/surfaces/curvature.ts";
import { isInsideOut } from "../../analysis/surfaces/thickness.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { WEM_INPUT, WEM_OUTPUT } from "../mesh/conventions.ts";
import { surfaceOf, withNodeLists } from "./node_values.ts";

export const WEMCurvature = defineModule({
  type: "WEMCurvature",
  summary: "Gives each node its mean, Gaussian and principal curvatures.",
  keywords: ["mean curvature", "Gaussian curvature", "principal curvature", "convexity", "sulci"],
  details:
    `The value lists are \`Mean curvature\`, \`Maximum curvature\` and \`Minimum curvature\` in 1/mm, and \`Gaussian curvature\` in 1/mm². A ball of radius r has 1/r, and a hollow is negative; a closed mesh that is inside out counts as if it were not.

Mean curvature is the bending along a node's edges, and Gaussian curvature the angle missing around it, each over the node's Voronoi area. The principal ones follow from those two; where they are nearly equal, as on a ball, they come out some percent apart. A surface from voxels bends at every step, so give it a \`radius\` of three voxels or more. Nodes on a boundary get NaN. So do those at non-manifold edges, faces without area or faces wound against each other, with a warning.`,
  example: `import { runModule } from "fieldbook";

const ball = runModule("WEMInitialize", { initModel: "Icosphere", initialDeformation: [4, 4, 4] });
const patch = runModule("WEMCurvature", { inWEM: ball.outWEM }).outWEM.getWEMPatchAt(0);
console.log(patch.getPrimitiveValueList("Mean curvature")?.values[100].toFixed(2)); // 0.25`,
  inputs: WEM_INPUT,
  parameters: {
    radius: field.double(0, {
      min: 0,
      doc: "Averages over the surface within so many mm of each node.",
    }),
  },
  outputs: WEM_OUTPUT,
  compute({ inWEM, radius }, module) {
    const mesh = surfaceOf(inWEM, "inWEM"),
      { mean, gaussian, maximum, minimum, faulty } = curvaturesOf(mesh, radius);
    if (faulty > 0) {
      module.logWarning(`${faulty} nodes lie at faulty faces, and get NaN. WEMPurge mends most`);
    }
    const [signed, most, least] = isInsideOut(mesh)
      ? [mean, minimum, maximum].map((values) => values.map((value) => -value))
      : [mean, maximum, minimum];
    return {
      outWEM: withNodeLists(inWEM, {
        "Mean curvature": signed,
        "Gaussian curvature": gaussian,
        "Maximum curvature": most,
        "Minimum curvature": least,
      }),
    };
  },
});
