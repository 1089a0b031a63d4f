import { checkFineness } from "../../analysis/surfaces/bisect.ts";
import { subdividePatch } from "../../analysis/surfaces/retriangulate.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import {
  editEach,
  processedWEM,
  PROCESSOR_FIELDS,
  processorUpdates,
  WEM_INPUT,
  WEM_OUTPUT,
} from "../mesh/conventions.ts";
import { surfaceOf } from "./node_values.ts";

export const WEMSubdivide = defineModule({
  type: "WEMSubdivide",
  summary: "Halves the longest edges of a mesh until none is too long. The shape stays as it is.",
  keywords: ["refine", "upsample", "densify", "split edges", "tessellate"],
  details:
    `Polygons become triangles first. New nodes get the mean colour and values of the edge that they halve, and faces keep theirs; lists on edges are dropped. The limit is 30 million triangles.

MeVisLab also tries to flip edges, and has other modes and a local subdivision. Those are left out, for want of a description. The nodes agree in number with its tutorial's.`,
  example: `import { runModule } from "fieldbook";

const inWEM = runModule("WEMInitialize").outWEM;
console.log(runModule("WEMSubdivide", { inWEM, maxEdgeLength: 1.1 }).outWEM.getNumFaces()); // 24`,
  updates: processorUpdates(),
  inputs: WEM_INPUT,
  parameters: {
    maxEdgeLength: field.float(1, { doc: "No edge of the result is longer, in mm." }),
    subdivisionMode: field.enum(["Adaptive Subdivision"], "Adaptive Subdivision", {
      doc: "The method.",
      hidden: true,
    }),
    ...PROCESSOR_FIELDS,
  },
  outputs: WEM_OUTPUT,
  compute(values, module) {
    const { inWEM, maxEdgeLength } = values;
    checkFineness(surfaceOf(inWEM, "inWEM"), maxEdgeLength, "maxEdgeLength");
    const outWEM = processedWEM(
      values,
      module,
      (patches) =>
        editEach(patches, (patch, progress) => subdividePatch(patch, maxEdgeLength, progress)),
    );
    return { outWEM };
  },
});
