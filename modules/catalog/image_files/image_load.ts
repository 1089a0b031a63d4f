import { readRawImage } from "../../formats/image/raw.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { VOXEL_TYPES } from "../../geometry/image/voxel_types.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { axisFields, axisValues } from "../image/axis_fields.ts";
import * as loading from "./loading.ts";

export const ImageLoad = defineModule({
  type: "ImageLoad",
  summary: "Reads an image from a file, or from a folder of slices.",
  keywords: [
    "open",
    "read",
    "import",
    "scan",
    "volume",
    "DICOM",
    "NIfTI",
    "NRRD",
    "segmentation",
    "TIFF",
    "PNG",
    "MGZ",
    "raw",
    "mlimage",
  ],
  details: `${loading.FORMATS}

With \`readRaw\` the file is taken as bare voxels, x fastest, under the identity matrix. A file that
is too short fails; one that is longer than the voxels gets a warning. JPEG files and
MeVisLab's pairs of DICOM and TIFF are not read.`,
  example: loading.loadExample("ImageLoad", "filename", "output0"),
  parameters: {
    filename: loading.pathField,
    ...loading.LOAD_OPTIONS,
    readRaw: field.bool(false, { doc: "Takes the file as voxels without a header." }),
    ...axisFields(
      "raw",
      (axis) => field.integer(1, { min: 1, doc: `The raw size along ${axis}.` }),
    ),
    dataTypeRaw: field.enum(VOXEL_TYPES, "unsigned int8", { doc: "The type of raw voxels." }),
    byteOrder: field.enum(["LittleEndian", "BigEndian"], "LittleEndian", {
      doc: "The byte order of raw voxels.",
    }),
    dataOffset: field.integer(0, {
      min: -1,
      doc: "The bytes before raw voxels; -1 takes the voxels from the end of the file.",
    }),
  },
  outputs: {
    output0: field.object(PagedImage, { doc: "The image." }),
    status: loading.statusField,
  },
  updates: loading.autoLoading,
  compute(values, module) {
    const path = loading.pathOf(module, "filename", values.filename);
    const loaded = !values.readRaw
      ? loading.readWithOptions(module, path, values)
      : readRawImage(path, {
        extent: axisValues("raw", values),
        type: values.dataTypeRaw,
        bigEndian: values.byteOrder === "BigEndian",
        offset: values.dataOffset,
      });
    return { output0: loaded.image, status: loading.report(module, loaded) };
  },
});
