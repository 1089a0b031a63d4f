import { voxelVolume } from "../../geometry/image/image_info.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { paintClusters } from "../../imaging/segmentation/clusters.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { CLUSTER_INPUT, clusterUpdates, WAITS_FOR_UPDATE } from "./cluster_fields.ts";

export const ConnectedComponentsToImage = defineModule({
  type: "ConnectedComponentsToImage",
  summary: "Paints the selected clusters into an image.",
  keywords: ["connected components", "label image", "relabel", "instances"],
  details:
    `With \`Rank\`, the result is a label image whose largest object is 1; \`LabelStatistics\` measures it. The voxel type is the smallest that holds the values, and \`double\` for volumes. Only \`FixedValues\` has a background other than 0. If no cluster is selected, the image is all background and is not cropped. ${WAITS_FOR_UPDATE}`,
  example: `import { PagedImage, runModule } from "fieldbook";

const input0 = PagedImage.from({ data: [1, 0, 1, 1, 1, 0, 1, 1], extent: [8] });
const inClusters = runModule("ComputeConnectedComponents", { input0 }).outClusters;
const { output0 } = runModule("ConnectedComponentsToImage", { inClusters });
console.log([...output0.data]); // [3, 0, 1, 1, 1, 0, 2, 2]`,
  updates: clusterUpdates(),
  inputs: CLUSTER_INPUT,
  parameters: {
    writeToImageMode: field.enum(
      ["Rank", "NumVoxels", "VolumeInMilliliters", "FixedValues"],
      "Rank",
      {
        doc: "What the voxels of a cluster hold.",
      },
    ),
    clusterValue: field.double(1, {
      doc: "The value of the clusters, with `FixedValues`.",
      needs: ["writeToImageMode", "FixedValues"],
    }),
    backgroundValue: field.double(0, {
      doc: "The value of the rest, with `FixedValues`.",
      needs: ["writeToImageMode", "FixedValues"],
    }),
    useBoundingBoxOfSelectedClusters: field.bool(false, {
      doc: "Crops the image to the clusters, which stay where they are in the world.",
    }),
  },
  outputs: { output0: field.object(PagedImage, { doc: "The painted clusters." }) },
  compute(values) {
    const { inClusters, writeToImageMode: mode } = values, volume = voxelVolume(inClusters.image);
    const painters = {
      Rank: (rank: number) => rank,
      NumVoxels: (_: number, voxels: number) => voxels,
      VolumeInMilliliters: (_: number, voxels: number) => voxels * volume,
      FixedValues: () => values.clusterValue,
    };
    const output0 = paintClusters(inClusters, {
      valueOf: painters[mode],
      type: mode === "VolumeInMilliliters" ? "double" : undefined,
      background: mode === "FixedValues" ? values.backgroundValue : 0,
      crop: values.useBoundingBoxOfSelectedClusters,
    });
    return { output0 };
  },
});
