import { PagedImage } from "../../geometry/image/paged_image.ts";
import { reformat } from "../../imaging/grids/sample_slices.ts";
import {
  frameOfPose,
  planeOfPose,
  poseInPlane,
  sectionGrid,
  squareOf,
  widthAround,
} from "../../imaging/grids/section.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import {
  FILL_VALUE,
  IMAGE_INPUT,
  interpolationField,
  OUTPUT_SIZE,
  samplingOf,
} from "./conventions.ts";

export const MPR = defineModule({
  type: "MPR",
  summary: "Cuts an oblique slice, or a stack of them, out of an image.",
  keywords: ["multiplanar reformation", "oblique slice", "reslice", "cut plane", "slab"],
  details:
    `The first slice is a square centred on \`translation\`. With R for \`rotation\`, its x runs along R·x, its y along R·z, and further slices follow along −R·y, a pixel apart. The result carries its true place in the world, and the input's type, channels, time points and labels. It is sampled as by \`Reformat\`.

With \`enablePlaneEdit\`, the slice lies in \`plane\`: it is turned there the shortest way and shifted along the normal, while \`rotation\` and \`translation\` keep their values. MeVisLab's scene output, \`aspectRatio\` and \`outputSizeMode\` are left out, and the meaning of a size of 0 is Fieldbook's own.`,
  example: `import { runModule } from "fieldbook";

const input0 = runModule("TestPattern", { sizeX: 32, sizeY: 32, sizeZ: 32 }).output0;
const { output0 } = runModule("MPR", {
  input0,
  translation: [16, 16, 16],
  rotation: [0, 0, 1, Math.PI / 4],
  fieldOfView: 20,
});
console.log(output0.imageExtent(), output0.sample([16, 16, 16])[0]); // 20 × 20, and 15.5`,
  inputs: IMAGE_INPUT,
  parameters: {
    rotation: field.rotation([0, 0, 1, 0], { doc: "Turns the slice, whose normal starts as y." }),
    translation: field.vector3([0, 0, 0], { doc: "The centre of the first slice." }),
    enablePlaneEdit: field.bool(false, { doc: "Makes `plane` a parameter, not a result." }),
    plane: field.plane([0, 1, 0, 0], { doc: "The plane of the first slice.", twoWay: true }),
    fieldOfView: field.float(0, {
      min: 0,
      doc: "The edge of a slice in millimetres; 0 takes in the whole image.",
    }),
    outputSize: OUTPUT_SIZE,
    slabSize: field.integer(1, { min: 1, doc: "The number of slices." }),
    interpolation: interpolationField("Trilinear"),
    fillValue: FILL_VALUE,
  },
  outputs: { output0: field.object(PagedImage, { doc: "The slices." }) },
  on: {
    plane(module) {
      if (module.parent().loading || module.findState("enablePlaneEdit")!.value) return;
      module.logWarning(
        "plane follows rotation and translation. Turn enablePlaneEdit on to set it",
      );
    },
  },
  compute(values, module) {
    const { input0, enablePlaneEdit } = values;
    const pose = enablePlaneEdit ? poseInPlane(values, values.plane) : values;
    const width = values.fieldOfView || widthAround(input0, pose.translation);
    const square = squareOf(input0, width, values.outputSize);
    const grid = sectionGrid(frameOfPose(pose), square, values.slabSize);
    return {
      output0: reformat(input0, grid, samplingOf(values, module)),
      plane: enablePlaneEdit ? undefined : planeOfPose(pose),
    };
  },
});
