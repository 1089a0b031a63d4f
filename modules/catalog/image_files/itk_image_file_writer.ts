import { saveImage } from "../../formats/image/save_image.ts";
import { extensionOf } from "../../formats/io/mod.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { convertVoxels, VOXEL_TYPES } from "../../geometry/image/voxel_types.ts";
import { multiply, translation } from "../../math/matrix.ts";
import { defineModule } from "../../network/definition.ts";
import { MissingInputError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import { SAVE_ON_REQUEST } from "../marker_files/base_file.ts";
import { pathOf } from "./loading.ts";

export const itkImageFileWriter = defineModule({
  type: "itkImageFileWriter",
  summary: "Writes an image as NIfTI, NRRD or MetaImage, or a segmentation for 3D Slicer.",
  keywords: ["save", "export", "write", "NIfTI", "NRRD", "MetaImage", "segmentation", "mask"],
  details:
    `The extension decides on the format: \`.nii\`, \`.nii.gz\`, \`.nrrd\`, \`.seg.nrrd\` or \`.mha\`. Nothing is written until \`save\` is touched, and a failure leaves an existing file as it was. One warning names what the format cannot hold.

ITK itself is not used, so its other formats are left out, and so is \`forceDirectionCosineWrite\`: the orientation is always written.`,
  example: `import { loadImage, PagedImage, runModule } from "fieldbook";

const input0 = PagedImage.from({ data: Uint8Array.of(0, 1, 1), extent: [3], labels: { 1: "Liver" } });
runModule("itkImageFileWriter", { input0, fileName: "liver.seg.nrrd" });
console.log(loadImage("liver.seg.nrrd").labels.get(1)?.name); // Liver`,
  updates: {
    ...SAVE_ON_REQUEST,
    report: ({ state, message }) => state === "valid" ? {} : { info: message },
  },
  inputs: { input0: field.object(PagedImage, { doc: "The image to write." }) },
  parameters: {
    fileName: field.string("", {
      doc: "The file. Variables such as `$(NETWORK)` are expanded.",
      deprecated: ["unresolvedFileName"],
    }),
    useCompression: field.bool(false, {
      doc: "Compresses NRRD and MetaImage. NIfTI is compressed by the name `.nii.gz`.",
    }),
    correctSubVoxelShift: field.bool(true, {
      doc: "Off writes the first voxel's corner, not its centre, as the file's origin.",
    }),
    outputVoxelType: field.enum(["Automatic", ...VOXEL_TYPES], "Automatic", {
      doc: "The type that voxels are rounded and clamped into; `Automatic` keeps their own.",
    }),
  },
  outputs: { info: field.string("", { doc: "The file that was written, or why that failed." }) },
  compute({ input0, fileName, useCompression, correctSubVoxelShift, outputVoxelType }, module) {
    const file = pathOf(module, "fileName", fileName);
    if (!input0) throw new MissingInputError("input0 is empty");
    let image = input0;
    if (outputVoxelType !== "Automatic") {
      image = image.with({
        data: convertVoxels(image.data, outputVoxelType),
        labels: image.labels,
      });
    }
    if (!correctSubVoxelShift) {
      image = image.with({
        voxelToWorld: multiply(image.voxelToWorldMatrix(), translation([-0.5, -0.5, -0.5])),
      });
    }
    const encoding = useCompression ? "compressed" : "binary";
    saveImage(image, file, extensionOf(file) === ".nii" ? {} : { encoding });
    return { info: `Saved ${file}` };
  },
});
