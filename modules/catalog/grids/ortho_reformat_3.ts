import { PagedImage } from "../../geometry/image/paged_image.ts";
import { orient } from "../../imaging/grids/orient.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { IMAGE_INPUT } from "./conventions.ts";

export const OrthoReformat3 = defineModule({
  type: "OrthoReformat3",
  summary: "Swaps and flips the axes of an image into its sagittal, coronal and axial views.",
  keywords: ["reorient", "canonical orientation", "LPS", "permute axes", "transpose", "flip"],
  details:
    `Nothing is interpolated: each voxel keeps its value, label and world position. An oblique image takes the axes nearest to those below. A view that the input already has shares its voxels; each other is a copy.

| Output | x runs to the | y runs to the | z runs to the |
| --- | --- | --- | --- |
| \`output0\`, sagittal | back | feet | right |
| \`output1\`, coronal | left | feet | back |
| \`output2\`, axial | left | back | head |`,
  example: `import { runModule } from "fieldbook";

const input0 = runModule("TestPattern", { sizeX: 4, sizeY: 5, sizeZ: 6 }).output0;
console.log(runModule("OrthoReformat3", { input0 }).output0.imageExtent()); // 5, 6, 4, 1, 1, 1`,
  inputs: IMAGE_INPUT,
  parameters: {
    applyModifyPatientOrientationMatrix: field.bool(false, {
      doc: "Chooses the views as if the image were turned by the next field.",
      hidden: true,
    }),
    modifyPatientOrientationMatrix: field.matrix(undefined, {
      doc: "That turn, such as half a turn about z for a prone patient. It moves no voxel.",
      hidden: true,
    }),
    useGlobalInputImage: field.bool(true, {
      doc: "In MeVisLab, whether the whole image is loaded at once.",
      hidden: true,
      noEffect: "An image always lies in memory as a whole.",
    }),
  },
  outputs: {
    output0: field.object(PagedImage, { doc: "The sagittal view." }),
    output1: field.object(PagedImage, { doc: "The coronal view." }),
    output2: field.object(PagedImage, { doc: "The axial view." }),
  },
  compute({ input0, applyModifyPatientOrientationMatrix: turns, modifyPatientOrientationMatrix }) {
    const turn = turns ? modifyPatientOrientationMatrix : undefined;
    return {
      output0: orient(input0, "sagittal", turn),
      output1: orient(input0, "coronal", turn),
      output2: orient(input0, "axial", turn),
    };
  },
});
