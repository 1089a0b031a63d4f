import { triangulateFaces } from "../../geometry/wem/edit/faces.ts";
import { reducePatch } from "../../geometry/wem/reduce/reduce.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidObjectError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import {
  checkUsable,
  editEach,
  processedWEM,
  PROCESSOR_FIELDS,
  PROCESSOR_HANDLERS,
  processorUpdates,
  triangulationModeField,
  WEM_INPUT,
  WEM_OUTPUT,
} from "./conventions.ts";
import { unjoinedNodes, volumeChange } from "./warnings.ts";

/** In percentage points. */
const NOTABLE_SHORTFALL = 10;

/** Makes a mesh of fewer triangles. */
export const WEMReducePolygons = defineModule({
  type: "WEMReducePolygons",
  summary: "Removes a share of a mesh's triangles while keeping its shape.",
  keywords: ["decimate", "simplify", "quadric", "edge collapse", "downsample mesh"],
  details:
    `Polygons are split into triangles first. Then edges collapse in rounds, those with the least quadric error first (the method of Garland and Heckbert), until each patch has lost \`targetReduction\` percent of its triangles.

A closed manifold surface stays one, with the same parts and handles, and no collapse flips a face. Nodes on open, non-manifold or unevenly wound edges neither move nor go, so holes keep their outline and patches still meet. These rules can stop the work early: \`reduction\` tells what was reached, and a warning if that is far from the target or changes a volume by over a tenth. A mesh of unjoined triangles needs WEMPurge first.

Nodes and faces that remain keep their colours and values. What \`smooth\` and the three weights do is Fieldbook's own reading of MeVisLab's names.`,
  example: `import { ctx } from "fieldbook";

ctx.addModule("WEMInitialize", "Ball").field("initModel").value = "Icosphere";
const reduce = ctx.addModule("WEMReducePolygons");
reduce.field("inWEM").connectFrom(ctx.field("Ball.outWEM"));
reduce.field("targetReduction").value = 90;
console.log(reduce.field("outWEM").object()?.getNumFaces()); // 512 of 5120`,
  updates: processorUpdates(),
  inputs: WEM_INPUT,
  parameters: {
    targetReduction: field.integer(70, { doc: "The percentage to remove.", min: 0, max: 100 }),
    vertexPlacementMode: field.enum(["Middle", "Optimal"], "Middle", {
      doc: "A joined node goes to the middle of its edge, or to where the error is least. " +
        "`Optimal` keeps corners and volume better.",
    }),
    smooth: field.bool(true, { doc: "One collapse may turn a face by 60°; off allows 90°." }),
    areaWeightedQuadrics: field.bool(true, { doc: "Larger faces count more in the error." }),
    valenceWeightedQuadrics: field.bool(true, { doc: "Nodes with many edges are joined later." }),
    edgeWeightedQuadrics: field.bool(true, { doc: "Longer edges collapse later." }),
    triangulationMode: triangulationModeField("Strip"),
    ...PROCESSOR_FIELDS,
  },
  outputs: {
    ...WEM_OUTPUT,
    reduction: field.integer(0, { doc: "The percentage of triangles that was removed." }),
    numEdgeCollapses: field.integer(0, { doc: "How many edges collapsed, each with two faces." }),
  },
  on: PROCESSOR_HANDLERS,
  compute(values, module) {
    checkUsable(values.inWEM, "inWEM");
    if (!values.inWEM.isValid()) throw new InvalidObjectError("inWEM has no faces");
    const options = {
      share: values.targetReduction / 100,
      optimalPlacement: values.vertexPlacementMode === "Optimal",
      greatestTurn: Math.PI / (values.smooth ? 3 : 2),
      areaWeighted: values.areaWeightedQuadrics,
      valenceWeighted: values.valenceWeightedQuadrics,
      lengthWeighted: values.edgeWeightedQuadrics,
    };
    let numEdgeCollapses = 0;
    const outWEM = processedWEM(values, module, (patches) => {
      const reduced = editEach(patches, (input, progress) => {
        const triangles = triangulateFaces(input, values.triangulationMode);
        const { patch, collapses } = reducePatch(triangles, { ...options, progress });
        numEdgeCollapses += collapses;
        return patch;
      });
      const change = volumeChange(patches, reduced);
      if (change) module.logWarning(`${change}: reduce less, or use the placement Optimal`);
      return reduced;
    });
    const removed = 2 * numEdgeCollapses;
    const reduction = removed && Math.round(100 * removed / (removed + outWEM.getNumFaces()));
    if (reduction < values.targetReduction - NOTABLE_SHORTFALL) {
      const cause = unjoinedNodes(outWEM.patches) ?? "More would move a border or fold the surface";
      module.logWarning(`Only ${reduction}% of the triangles went. ${cause}`);
    }
    return { outWEM, numEdgeCollapses, reduction };
  },
});
