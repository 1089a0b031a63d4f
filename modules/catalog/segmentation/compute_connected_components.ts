import { requireSameGrid } from "../../geometry/image/grid.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { clustersOf } from "../../imaging/segmentation/clusters.ts";
import { checkConnectedInput } from "../../network/computation.ts";
import { defineModule } from "../../network/definition.ts";
import { MissingInputError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import {
  CLUSTER_OUTPUTS,
  clusterUpdates,
  neighbourhoodOf,
  WAITS_FOR_UPDATE,
} from "./cluster_fields.ts";

export const ComputeConnectedComponents = defineModule({
  type: "ComputeConnectedComponents",
  summary: "Groups the voxels that touch and have like values into clusters.",
  keywords: ["connected components", "label objects", "count objects", "islands", "blobs"],
  details:
    `Clusters are ranked by size, from 1; of equal ones, the one whose first voxel comes first leads. \`FilterConnectedComponents\` selects among them, and \`ConnectedComponentsToImage\` paints them. To keep the largest piece of a mask, \`CleanMask\` is shorter.

Only the first channel and time point are used, with a warning if there are more. NaN is always background. \`SimilarIntensities\` compares each voxel with its neighbour, so a cluster may drift over a wide range. \`SimilarVectorDirections\` is left out. ${WAITS_FOR_UPDATE}`,
  example: `import { PagedImage, runModule } from "fieldbook";

const input0 = PagedImage.from({ data: [1, 0, 1, 1, 1, 2, 2], extent: [7] });
const { outClusters } = runModule("ComputeConnectedComponents", { input0 });
console.log([...outClusters.voxelCounts()]); // [3, 2, 1]`,
  updates: clusterUpdates(),
  inputs: {
    input0: field.object(PagedImage, { doc: "The image." }),
    input1: field.object(PagedImage, { doc: "A mask on the same grid.", optional: true }),
  },
  parameters: {
    neighborhoodRelation: field.enum(
      ["NBH_2D_4_XY", "NBH_2D_8_XY", "NBH_3D_6_XYZ", "NBH_3D_18_XYZ", "NBH_3D_26_XYZ"],
      "NBH_3D_26_XYZ",
      { doc: "Which voxels touch: the dimensions, the number of neighbours, and the axes." },
    ),
    clusterMode: field.enum(
      ["IdenticalIntensities", "SimilarIntensities"],
      "IdenticalIntensities",
      {
        doc: "Joins voxels of one value, or those within the tolerance.",
      },
    ),
    similarityToleranceIntensities: field.double(0, {
      doc: "By how much similar neighbours may differ.",
      min: 0,
      needs: ["clusterMode", "SimilarIntensities"],
    }),
    useBackgroundValue: field.bool(true, { doc: "Leaves out the voxels of `backgroundValue`." }),
    backgroundValue: field.double(0, { doc: "The value that belongs to no cluster." }),
    useMask: field.bool(false, { doc: "Leaves out the voxels where `input1` is 0." }),
  },
  outputs: CLUSTER_OUTPUTS,
  compute(values, module) {
    const { input0, input1, useMask } = values;
    if (useMask) {
      checkConnectedInput(module.findState("input1")!);
      if (!input1) throw new MissingInputError("input1 needs a mask, because useMask is on");
      requireSameGrid(input0, input1);
    } else if (input1) module.logWarning("input1 is not used. Switch useMask on");
    if (input0.imageExtent().slice(3).some((size) => size > 1)) {
      module.logWarning("Only the first channel and time point are used. SubImage picks another");
    }
    const outClusters = clustersOf(input0, {
      neighbourhood: neighbourhoodOf(values.neighborhoodRelation),
      tolerance: values.clusterMode === "SimilarIntensities"
        ? values.similarityToleranceIntensities
        : 0,
      background: values.useBackgroundValue ? values.backgroundValue : undefined,
      mask: useMask ? input1! : undefined,
    });
    return { outClusters, numberOfClusters: outClusters.size() };
  },
});
