import { PagedImage } from "../../geometry/image/paged_image.ts";
import { voxelCount } from "../../geometry/image/voxel_types.ts";
import { distanceMap } from "../../imaging/distance/distance_map.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";

export const DistanceMap = defineModule({
  type: "DistanceMap",
  summary: "Gives each voxel its exact distance from a mask, in millimetres.",
  keywords: ["distance transform", "EDT", "euclidean", "signed distance", "margin", "depth"],
  details:
    `The mask is every voxel that is neither 0 nor NaN. A distance runs from a voxel's centre to the nearest mask voxel's, so it is 0 in the mask. With \`signed\`, a mask voxel holds minus its distance from the nearest background voxel of the image; then no voxel is 0, and the surface lies between the signs. Where there is no such voxel, the distance is infinite.

The output is \`float\`, and exact to that precision on uneven, oblique and sheared grids. Axes within 10⁻⁵ of a right angle count as square; sheared grids are slower. Each time point and channel is taken by itself. This module is Fieldbook's own.`,
  example: `import { PagedImage, runModule } from "fieldbook";

const input0 = PagedImage.from({ data: [0, 0, 1, 1, 1, 0], extent: [6] });
const { output0 } = runModule("DistanceMap", { input0, signed: true });
console.log([...output0.data]); // [2, 1, -1, -2, -1, 1]`,
  inputs: { input0: field.object(PagedImage, { doc: "The mask." }) },
  parameters: { signed: field.bool(false, { doc: "Gives the voxels inside minus their depth." }) },
  outputs: { output0: field.object(PagedImage, { doc: "The distances, on the same grid." }) },
  compute({ input0, signed }, module) {
    const output0 = distanceMap(input0, { signed }), { data } = output0;
    const count = voxelCount(input0.imageExtent().slice(0, 3));
    // In a volume, either all distances are infinite or none.
    const firsts = Array.from({ length: data.length / count }, (_, i) => data[i * count]);
    const infinite = firsts.find((first) => !Number.isFinite(first));
    if (infinite !== undefined) {
      const where = firsts.length > 1 ? " in a time point or channel" : "";
      module.logWarning(
        `The mask ${infinite > 0 ? "is empty" : "fills the image"}${where}, so the distances are ` +
          "infinite. Check the threshold before it",
      );
    }
    return { output0 };
  },
});
