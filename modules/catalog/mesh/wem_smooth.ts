import { smoothNodes, smoothNormals } from "../../analysis/smoothing/smooth.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import {
  checkUsable,
  editEach,
  processedWEM,
  PROCESSOR_FIELDS,
  PROCESSOR_HANDLERS,
  processorUpdates,
  WEM_INPUT,
  WEM_OUTPUT,
} from "./conventions.ts";
import { unjoinedNodes, volumeChange } from "./warnings.ts";

/** Smooths a mesh. */
export const WEMSmooth = defineModule({
  type: "WEMSmooth",
  summary: "Smooths the node positions of a mesh, its normals, or both.",
  keywords: ["laplacian", "taubin", "denoise mesh", "fairing", "relax"],
  details:
    `In each pass every node moves toward the mean of its neighbours by \`smoothingFactor\`. That alone shrinks a shape. With \`useDisplacementAdjustment\`, a node moves by half the difference between its own step and the mean step of its neighbours (the HC correction of Vollmer, Mencl and Müller), which removes roughness and nearly keeps the volume. MeVisLab does not say how it adjusts, so its results will differ.

Thin parts shrink even so, and a warning tells when a closed patch changes its volume by over a tenth. \`preserveVolume\`, which is Fieldbook's addition, moves each connected part out along its normals after every pass until it has its volume again. An open part keeps the volume under it if its border stays in place.

Normal smoothing comes second. It changes the shading only, and a later module keeps those normals only if its \`shouldComputeNormals\` is off. Faces, colours and value lists stay as they are. The limit is about 60 million triangles in one patch.`,
  example: `import { ctx } from "fieldbook";

ctx.addModule("WEMInitialize", "Ball").field("initModel").value = "Icosphere";
const smooth = ctx.addModule("WEMSmooth");
smooth.field("inWEM").connectFrom(ctx.field("Ball.outWEM"));
smooth.field("smoothingFactor").value = 0.8;
smooth.field("smoothingPassesLaplace").value = 30;
console.log(smooth.field("outWEM").object()?.getBoundingBox()); // still of radius 1, nearly`,
  updates: processorUpdates(),
  inputs: WEM_INPUT,
  parameters: {
    useLaplacianSmooth: field.bool(true, { doc: "Smooths the positions." }),
    smoothingFactor: field.float(0.2, { doc: "The strength of one pass.", min: 0, max: 1 }),
    smoothingPassesLaplace: field.integer(10, {
      doc: "The number of passes over the positions.",
      min: 0,
      max: 10000,
    }),
    useDisplacementAdjustment: field.bool(true, { doc: "Counters shrinking." }),
    useBorderPreservation: field.bool(true, { doc: "Leaves the nodes on open edges in place." }),
    preserveVolume: field.bool(false, { doc: "Keeps the volume of each connected part." }),
    useNormalSmooth: field.bool(false, { doc: "Blends each normal with its neighbours'." }),
    smoothingPassesNormals: field.integer(2, {
      doc: "The number of passes over the normals.",
      min: 0,
      max: 10000,
      needs: ["useNormalSmooth", true],
    }),
    ...PROCESSOR_FIELDS,
  },
  outputs: WEM_OUTPUT,
  on: PROCESSOR_HANDLERS,
  compute(values, module) {
    checkUsable(values.inWEM, "inWEM");
    const options = {
      factor: values.smoothingFactor,
      passes: values.smoothingPassesLaplace,
      counterShrinking: values.useDisplacementAdjustment,
      keepBorder: values.useBorderPreservation,
      keepVolume: values.preserveVolume,
    };
    const { useLaplacianSmooth: moves, useNormalSmooth: shades } = values;
    const outWEM = processedWEM(values, module, (patches) => {
      const smoothed = editEach(patches, (patch, progress) => {
        const moved = moves ? smoothNodes(patch, { ...options, progress }) : patch;
        if (!shades) return moved;
        return smoothNormals(moved, values.smoothingPassesNormals, moves ? undefined : progress);
      });
      const seams = unjoinedNodes(patches);
      const change = !seams && moves && volumeChange(patches, smoothed);
      if (seams) module.logWarning(seams);
      else if (change) module.logWarning(`${change}: switch preserveVolume on, or smooth less`);
      return smoothed;
    });
    return { outWEM };
  },
});
