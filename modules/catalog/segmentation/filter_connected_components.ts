import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { filterClusters } from "../../imaging/segmentation/clusters.ts";
import { checkConnectedInput } from "../../network/computation.ts";
import { defineModule } from "../../network/definition.ts";
import { MissingInputError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import {
  CLUSTER_INPUT,
  CLUSTER_OUTPUTS,
  clusterUpdates,
  WAITS_FOR_UPDATE,
} from "./cluster_fields.ts";

export const FilterConnectedComponents = defineModule({
  type: "FilterConnectedComponents",
  summary: "Selects clusters by their size, or by markers.",
  keywords: ["connected components", "largest", "remove small objects", "select island"],
  details:
    `First the clusters outside the limits of size go; both limits count as inside. Then \`selectionMode\` selects among the rest, and \`shouldInvertSelection\` takes the others of that rest. Clusters keep their ranks, and the background is never selected.

The item names \`SelectedByCoordinates\` and \`ml\`, and the default \`AllFiltered\`, are our decisions; MeVisLab's further selection modes are left out. ${WAITS_FOR_UPDATE}`,
  example: `import { PagedImage, runModule } from "fieldbook";

const input0 = PagedImage.from({ data: [1, 0, 1, 1, 1, 0, 1, 1], extent: [8] });
const inClusters = runModule("ComputeConnectedComponents", { input0 }).outClusters;
const large = runModule("FilterConnectedComponents", { inClusters, minClusterSize: 2 });
console.log(large.numberOfClusters); // 2`,
  updates: clusterUpdates(),
  inputs: {
    ...CLUSTER_INPUT,
    inMarkerList: field.object(XMarkerList, {
      doc: "The markers for `SelectedByCoordinates`.",
      optional: true,
    }),
  },
  parameters: {
    minClusterSize: field.double(0, { doc: "The least size that stays.", min: 0 }),
    maxClusterSize: field.double(-1, { doc: "The greatest size that stays; -1 for any.", min: -1 }),
    clusterSizeInterpretation: field.enum(["Voxels", "ml"], "Voxels", {
      doc: "The unit of the two sizes.",
      deprecatedItems: { Milliliters: "ml" },
    }),
    selectionMode: field.enum(["AllFiltered", "Largest", "SelectedByCoordinates"], "AllFiltered", {
      doc: "All that are left, the largest of them, or those that hold a marker.",
    }),
    shouldInvertSelection: field.bool(false, { doc: "Takes the others of those that are left." }),
  },
  outputs: CLUSTER_OUTPUTS,
  compute(values, module) {
    const { inMarkerList, selectionMode, maxClusterSize } = values;
    if (selectionMode === "SelectedByCoordinates") {
      checkConnectedInput(module.findState("inMarkerList")!);
      if (!inMarkerList) {
        throw new MissingInputError(`inMarkerList is empty. ${selectionMode} needs it`);
      }
    } else if (inMarkerList?.size()) {
      module.logWarning("inMarkerList is not used. Set selectionMode to SelectedByCoordinates");
    }
    const choices = {
      AllFiltered: "all",
      Largest: "largest",
      SelectedByCoordinates: inMarkerList!,
    } as const;
    const outClusters = filterClusters(values.inClusters, {
      sizes: [values.minClusterSize, maxClusterSize < 0 ? Infinity : maxClusterSize],
      inMillilitres: values.clusterSizeInterpretation === "ml",
      choice: choices[selectionMode],
      inverted: values.shouldInvertSelection,
    });
    return { outClusters, numberOfClusters: outClusters.size() };
  },
});
