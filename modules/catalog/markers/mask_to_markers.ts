import { PagedImage } from "../../geometry/image/paged_image.ts";
import { markersFromMask } from "../../geometry/markers/from_mask.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";

export const MaskToMarkers = defineModule({
  type: "MaskToMarkers",
  summary: "Puts a marker on each voxel above a threshold.",
  keywords: ["voxels to points", "nonzero", "argwhere", "coordinates"],
  details: `Our decisions: a voxel must be greater than \`lowerThreshold\`, so the default takes all
positive voxels, and NaN never counts. Markers sit on voxel centres in world space, carry the
voxel's c, t and u, and come in the order of the voxels. The items \`VoxelValue\` and
\`VoxelDiagonal\` are our own. A mask without such voxels gives an empty list.`,
  example: `import { ctx, PagedImage } from "fieldbook";

const markers = ctx.addModule("MaskToMarkers");
markers.field("input0").setObject(PagedImage.from({ data: [0, 1, 0, 0], extent: [2, 2] }));
console.log(markers.field("outputXMarkerList").object()?.getMarker(0).x); // 1.5`,
  updates: updates.updateMode(),
  inputs: { input0: field.object(PagedImage, { doc: "The mask, or any other image." }) },
  parameters: {
    lowerThreshold: field.double(0, { doc: "Voxels above this value get a marker." }),
    setType: field.enum(["User", "VoxelValue"], "User", {
      doc: "Gives the markers `type`, or their voxel's value, rounded.",
    }),
    type: field.integer(0, {
      min: -(2 ** 31),
      max: 2 ** 31 - 1,
      doc: "The type of all markers, with `User`.",
      needs: ["setType", "User"],
    }),
    vectorMode: field.enum(["Zero", "VoxelDiagonal"], "Zero", {
      doc: "No vector, or one from the voxel's centre to its far corner.",
    }),
  },
  outputs: { outputXMarkerList: field.object(XMarkerList, { doc: "The markers." }) },
  compute: ({ input0, lowerThreshold, setType, type, vectorMode }) => ({
    outputXMarkerList: markersFromMask(input0, {
      threshold: lowerThreshold,
      type: setType === "User" ? type : "voxel value",
      vectorsToCorner: vectorMode === "VoxelDiagonal",
    }),
  }),
});
