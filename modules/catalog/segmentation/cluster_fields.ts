/** What the three modules for connected components share. */
import { SelectedClusters } from "../../imaging/segmentation/clusters.ts";
import type { Neighbourhood } from "../../imaging/segmentation/components.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import { type UpdateConvention, type UpdateMode, updates } from "../../network/updates.ts";

type ClusterUpdates = {
  updateMode: FieldSpec<UpdateMode>;
  update: FieldSpec<undefined>;
  clear: FieldSpec<undefined>;
  upToDate: FieldSpec<boolean>;
};

export const WAITS_FOR_UPDATE =
  "As in MeVisLab, a change clears the output: touch `update`, or set `updateMode` to `AutoUpdate`.";

export function clusterUpdates(): UpdateConvention<ClusterUpdates> {
  const common = updates.updateMode("AutoClear");
  const clear = field.trigger({ doc: "Empties the outputs." });
  return { ...common, parameters: { ...common.parameters, clear }, clearOn: "clear" };
}

export const CLUSTER_INPUT = {
  inClusters: field.object(SelectedClusters, { doc: "The clusters." }),
};

export const CLUSTER_OUTPUTS = {
  outClusters: field.object(SelectedClusters, { doc: "The selected clusters." }),
  numberOfClusters: field.integer(0, { doc: "How many they are." }),
};

/** Takes the prefix off an item such as `NBH_3D_26_XYZ`. */
export function neighbourhoodOf(item: `${string}NBH_${Neighbourhood}`): Neighbourhood {
  return item.replace(/^.?NBH_/, "") as Neighbourhood;
}
