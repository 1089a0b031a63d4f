import { voxelVolume } from "../../geometry/image/image_info.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { voxelCount } from "../../geometry/image/voxel_types.ts";
import { crop } from "../../imaging/grids/crop.ts";
import { findInterval } from "../../imaging/measures/voxel_box.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import { axisFields } from "../image/axis_fields.ts";
import { IMAGE_INPUT, requireInterval } from "./conventions.ts";

const DEFAULT_MAX = 255;

export const BoundingBox = defineModule({
  type: "BoundingBox",
  summary: "Crops an image to the voxels whose values lie in an interval.",
  keywords: ["autocrop", "crop to mask", "trim", "tight box", "extent of mask"],
  details: `Both ends of the interval and both corners of the box count. Voxels keep their world
positions and labels. If no voxel is in the interval, the box runs from 0 to -1, there is no image,
and a warning says so. To crop another image alike, give the result to \`Reformat\` as its reference.
MeVisLab's text forms of the box are left out.`,
  example: `import { PagedImage, runModule } from "fieldbook";

const input0 = PagedImage.from({ data: [0, 0, 1, 0, 2, 0], extent: [6] });
const { output0, v1X, v2X } = runModule("BoundingBox", { input0 });
console.log(output0.data, v1X, v2X); // [1, 0, 2] 2 4`,
  updates: updates.updateMode(),
  inputs: IMAGE_INPUT,
  parameters: {
    objectMin: field.double(1, { doc: "The least value of the object." }),
    objectMax: field.double(DEFAULT_MAX, { doc: "The greatest value of the object." }),
  },
  outputs: {
    output0: field.object(PagedImage, { doc: "The voxels of the box." }),
    ...axisFields("v1", (axis) => field.integer(0, { doc: `The first index along ${axis}.` })),
    ...axisFields("v2", (axis) => field.integer(-1, { doc: `The last index along ${axis}.` })),
    ...axisFields("e", (axis) => field.integer(0, { doc: `The size along ${axis}.` })),
    objectVoxels: field.double(0, { doc: "The voxels in the interval." }),
    objectVolume: field.double(0, { doc: "Their volume, in millilitres." }),
    boxVoxels: field.double(0, { doc: "The voxels in the box." }),
    boxVolume: field.double(0, { doc: "Their volume, in millilitres." }),
  },
  compute({ input0, objectMin, objectMax }, module) {
    requireInterval({ objectMin, objectMax });
    const { box, counts } = findInterval(input0, objectMin, objectMax), { first, last, size } = box;
    const objectVoxels = counts.reduce((sum, count) => sum + count), boxVoxels = voxelCount(size);
    const [least, greatest] = input0.valueRange();
    if (objectVoxels === 0) {
      module.logWarning(
        `No voxel lies from objectMin to objectMax. The image runs from ${least} to ${greatest}`,
      );
    } else if (objectMax === DEFAULT_MAX && greatest > DEFAULT_MAX) {
      module.logWarning(
        `Voxels reach ${greatest}. Raise objectMax to count those above ${DEFAULT_MAX}`,
      );
    }
    return {
      output0: objectVoxels > 0 ? crop(input0, first, size) : null,
      ...axisFields("v1", (_, axis) => first[axis]),
      ...axisFields("v2", (_, axis) => last[axis]),
      ...axisFields("e", (_, axis) => size[axis]),
      objectVoxels,
      objectVolume: objectVoxels * voxelVolume(input0),
      boxVoxels,
      boxVolume: boxVoxels * voxelVolume(input0),
    };
  },
});
