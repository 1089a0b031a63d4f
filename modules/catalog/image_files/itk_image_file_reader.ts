import { dimensionOf, itkGeometry, withDimension } from "../../geometry/image/itk_view.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { convertVoxels, VOXEL_TYPES, voxelTypeOf } from "../../geometry/image/voxel_types.ts";
import { voxelMatrix } from "../../geometry/image/world_matrix.ts";
import { defineModule } from "../../network/definition.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import type { UpdateConvention } from "../../network/updates.ts";
import * as loading from "./loading.ts";

const opening: UpdateConvention<{ open: FieldSpec<undefined>; close: FieldSpec<undefined> }> = {
  parameters: { open: loading.loadTrigger, close: loading.closeTrigger },
  outputs: {},
  computeOn: "open",
  clearOn: "close",
  reaction: () => "compute",
  report: ({ state, message }) => state === "valid" ? {} : { info: message },
};

export const itkImageFileReader = defineModule({
  type: "itkImageFileReader",
  summary: "Reads an image, under the field names of MeVisLab's ITK reader.",
  keywords: ["open", "read", "ITK", "NIfTI", "NRRD", "MetaImage"],
  details: `${loading.FORMATS} ITK itself is not used.

While \`autoDetermineDataType\` is on, \`fileDataType\` and \`fileDimension\` report what the file
holds, so no time point is dropped unasked. With it off they are requests: voxels are rounded and
clamped into the type, and only the first slice or time point of a higher dimension is kept.`,
  example: loading.loadExample("itkImageFileReader", "fileName", "output0"),
  parameters: {
    fileName: { ...loading.pathField, deprecated: ["unresolvedFileName"] },
    autoDetermineDataType: field.bool(true, {
      doc: "Takes the voxel type and the dimension from the file.",
    }),
    fileDataType: field.enum(VOXEL_TYPES, "float", { doc: "The voxel type.", twoWay: true }),
    fileDimension: field.integer(3, {
      min: 2,
      max: 5,
      twoWay: true,
      doc: "How many of the axes x, y, z, t and u there are. Channels do not count.",
    }),
    correctSubVoxelShift: field.bool(true, {
      doc: "Off puts the first voxel's corner, not its centre, at the file's origin.",
    }),
    ...loading.LOAD_OPTIONS,
  },
  outputs: {
    output0: field.object(PagedImage, { doc: "The image." }),
    outputMetaData: field.object(undefined, {
      doc:
        "A record of `origin`, `spacing` and `direction` as ITK means them. It has no DICOM tags.",
    }),
    info: loading.statusField,
  },
  updates: opening,
  compute(values, module) {
    const { notes, image: read } = loading.readWithOptions(
      module,
      loading.pathOf(module, "fileName", values.fileName),
      values,
    );
    const { fileDataType, fileDimension } = !values.autoDetermineDataType
      ? values
      : { fileDataType: voxelTypeOf(read.data), fileDimension: dimensionOf(read) };
    const cut = withDimension(read, fileDimension);
    const image = cut.with({
      data: convertVoxels(cut.data, fileDataType),
      voxelToWorld: voxelMatrix(read, !values.correctSubVoxelShift),
    });
    const info = loading.report(module, { image, notes });
    return { output0: image, outputMetaData: itkGeometry(read), info, fileDataType, fileDimension };
  },
});
