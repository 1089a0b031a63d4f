import { voxelVolume } from "../../geometry/image/image_info.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { perElement } from "../coordinates/matrix_parts.ts";
import { axisFields } from "./axis_fields.ts";

export const Info = defineModule({
  type: "Info",
  summary: "Tells the size, voxel type, value range and place of an image.",
  keywords: ["size", "extent", "spacing", "voxel size", "header", "image properties"],
  details: `The range is that of the finite voxels, unless \`IntervalThreshold\` has stated another.
It is NaN if no voxel is finite. An image lies in memory as a whole, so its page is as large as the image.`,
  example: `import { ctx } from "fieldbook";

ctx.addModule("TestPattern", "Pattern");
ctx.addModule("Info", "Info");
ctx.field("Info.input0").connectFrom(ctx.field("Pattern.output0"));
console.log(ctx.field("Info.sizeX").value, ctx.field("Info.maxValue").value); // 256 255`,
  inputs: { input0: field.object(PagedImage, { doc: "The image." }) },
  outputs: {
    dataValid: field.bool(false, { doc: "Whether there is an image." }),
    ...axisFields("size", (axis) => field.integer(0, { doc: `The size along ${axis}.` })),
    ...axisFields(
      "pageSize",
      (axis) => field.integer(0, { doc: `The size of a page along ${axis}.`, hidden: true }),
    ),
    voxelSizeX: field.double(0, { doc: "A voxel's edge along x, in millimetres." }),
    voxelSizeY: field.double(0, { doc: "A voxel's edge along y, in millimetres." }),
    voxelSizeZ: field.double(0, { doc: "A voxel's edge along z, in millimetres." }),
    voxelVolume: field.double(0, { doc: "The volume of a voxel, in millilitres." }),
    totalVolume: field.double(0, { doc: "The volume that x, y and z span, in millilitres." }),
    megaVoxels: field.double(0, { doc: "The voxels along all six axes, in millions." }),
    minValue: field.double(0, { doc: "The lower end of the value range." }),
    maxValue: field.double(0, { doc: "The upper end of the value range." }),
    dataType: field.string("", { doc: "The voxel type." }),
    worldMatrix: field.matrix(undefined, { doc: "The matrix from voxel corners to world space." }),
    ...perElement((row, column) =>
      field.double(Number(row === column), {
        doc: `Row ${row}, column ${column} of the matrix.`,
        hidden: true,
      })
    ),
  },
  compute({ input0: image }) {
    const extent = image.imageExtent();
    const [voxelSizeX, voxelSizeY, voxelSizeZ] = image.voxelSize();
    const [minValue, maxValue] = image.statedRange ?? image.finiteRange() ?? [NaN, NaN];
    const worldMatrix = image.voxelToWorldMatrix();
    return {
      dataValid: true,
      ...axisFields("size", (_, axis) => extent[axis]),
      ...axisFields("pageSize", (_, axis) => extent[axis]),
      voxelSizeX,
      voxelSizeY,
      voxelSizeZ,
      voxelVolume: voxelVolume(image),
      totalVolume: voxelVolume(image) * extent[0] * extent[1] * extent[2],
      megaVoxels: image.data.length / 1e6,
      minValue,
      maxValue,
      dataType: image.dataType(),
      worldMatrix,
      ...perElement((row, column) => worldMatrix[row][column]),
    };
  },
});
