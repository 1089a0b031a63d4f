import { PagedImage } from "../../geometry/image/paged_image.ts";
import {
  allocateVoxels,
  holds,
  VOXEL_TYPES,
  voxelCount,
} from "../../geometry/image/voxel_types.ts";
import { isIntegerType } from "../../imaging/types.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import { applying } from "../image/applying.ts";
import { axisFields, axisValues } from "../image/axis_fields.ts";

export const ConstantImage = defineModule({
  type: "ConstantImage",
  summary: "Makes an image with one value everywhere.",
  keywords: ["empty image", "blank", "zeros", "ones", "fill"],
  details:
    `Voxels are 1 mm wide, and the first one's corner lies at the origin. A value that the type cannot hold is refused. For a constant on another image's grid, give \`Arithmetic\` a number as its formula.`,
  example: `import { runModule } from "fieldbook";

const { output0 } = runModule("ConstantImage", { sizeX: 2, sizeY: 2, fillValue: 7 });
console.log([...output0.data]); // [7, 7, 7, 7]`,
  updates: applying,
  parameters: {
    ...axisFields(
      "size",
      (axis, i) => field.integer(i < 2 ? 256 : 1, { min: 1, doc: `The size along ${axis}.` }),
    ),
    dataType: field.enum(VOXEL_TYPES, "unsigned int8", { doc: "The voxel type." }),
    fillValue: field.double(0, { doc: "The value of every voxel." }),
  },
  outputs: { output0: field.object(PagedImage, { doc: "The image." }) },
  compute(values) {
    const { dataType, fillValue } = values, extent = axisValues("size", values);
    const overflows = dataType === "float" && Number.isFinite(fillValue) &&
      !Number.isFinite(Math.fround(fillValue));
    if (overflows || isIntegerType(dataType) && !holds(dataType, [fillValue])) {
      throw new InvalidParameterError(
        `${dataType} cannot hold ${fillValue}. Choose another dataType`,
      );
    }
    const data = allocateVoxels(dataType, voxelCount(extent));
    return { output0: PagedImage.from({ data: fillValue ? data.fill(fillValue) : data, extent }) };
  },
});
