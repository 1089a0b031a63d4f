import { stationsAlong } from "../../analysis/voxels/profile.ts";
import {
  alongPath,
  curvedCut,
  framesAlong,
  straightened,
} from "../../analysis/voxels/straighten.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { reformat } from "../../imaging/grids/sample_slices.ts";
import { planeOfPose, poseOfFrame, sectionGrid, squareOf } from "../../imaging/grids/section.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import {
  FILL_VALUE,
  IMAGE_INPUT,
  interpolationField,
  OUTPUT_SIZE,
  samplingOf,
} from "./conventions.ts";

const MAX_FRAMES = 100_000;
/** Gaps between frames may differ from their mean by this share before lengths count as distorted. */
const UNEVENNESS = 0.1;

export const MPRPath = defineModule({
  type: "MPRPath",
  summary: "Straightens an image along a path.",
  keywords: ["curved planar reformation", "CPR", "straighten", "centerline", "vessel", "unroll"],
  details:
    `Each marker is a frame: a square cut across the path, centred on it. With t for the tangent and u for the up vector, the cut has the axes u × t, u and t. The up vector twists as little as it can. It starts towards the back where the path starts along z, and else towards the feet. \`Centerline\` and \`InterpolateXMarkerList\` give smooth, even paths. For other markers, \`stepSize\` spaces frames evenly along the straight lines between them.

\`output0\` lies in its true place. In \`output1\` and \`output2\` the path runs straight on from its first frame, so lengths along the path and across it are true, but world positions and volumes are not. All are sampled as by \`Reformat\`.

\`stepSize\` and the choice of the up vector are Fieldbook's own. MeVisLab's key frame lists and scene output are left out.`,
  example: `import { runModule, XMarkerList } from "fieldbook";

const input0 = runModule("TestPattern", { sizeX: 32, sizeY: 32, sizeZ: 32 }).output0;
const inputMarkerList = XMarkerList.from([[4, 16, 4], [16, 16, 13], [28, 16, 22]]);
const { output1 } = runModule("MPRPath", { input0, inputMarkerList, stepSize: 1, fieldOfView: 8 });
console.log(output1.imageExtent()); // 8, 8, 31, 1, 1, 1`,
  inputs: {
    ...IMAGE_INPUT,
    inputMarkerList: field.object(XMarkerList, { doc: "The path, in world space." }),
  },
  parameters: {
    stepSize: field.double(0, {
      min: 0,
      doc: "About how far apart frames are, in millimetres; 0 puts one at each marker.",
    }),
    fieldOfView: field.float(50, { min: 0, doc: "The edge of a cut, in millimetres." }),
    outputSize: OUTPUT_SIZE,
    currentKeyFrame: field.integer(0, { min: 0, doc: "The frame that `output0` shows." }),
    pathAngle: field.float(0, { doc: "Turns the lengthwise cuts about the path, in degrees." }),
    alignAlongPath: field.bool(false, {
      doc: "Makes `output0` a lengthwise cut, with the axes t, u and t × u.",
    }),
    interpolation: interpolationField("Trilinear"),
    fillValue: FILL_VALUE,
  },
  outputs: {
    output0: field.object(PagedImage, { doc: "The cut at the current frame." }),
    output1: field.object(PagedImage, { doc: "The straightened image: a slice for each frame." }),
    output2: field.object(PagedImage, { doc: "The lengthwise cut: a column for each frame." }),
    maxKeyFrame: field.integer(0, { doc: "The number of the last frame." }),
    translation: field.vector3([0, 0, 0], { doc: "The centre of `output0`." }),
    rotation: field.rotation([0, 0, 1, 0], { doc: "Its rotation, as `MPR` takes it." }),
    plane: field.plane([0, 1, 0, 0], { doc: "Its plane." }),
  },
  compute(values, module) {
    const { input0, currentKeyFrame } = values, angle = values.pathAngle * Math.PI / 180;
    const { positions } = values.inputMarkerList;
    const { points, along } = stationsAlong(positions, values.stepSize, MAX_FRAMES);
    const maxKeyFrame = along.length - 1, spacing = along[maxKeyFrame] / maxKeyFrame;
    if (currentKeyFrame > maxKeyFrame) {
      throw new InvalidParameterError(
        `currentKeyFrame is ${currentKeyFrame}, but the path has 0 to ${maxKeyFrame}`,
      );
    }
    if (
      along.some((at, i) => i > 0 && Math.abs(at - along[i - 1] - spacing) > UNEVENNESS * spacing)
    ) {
      module.logWarning("The markers are unevenly spaced, which distorts lengths. Set stepSize");
    }
    const frames = framesAlong(points),
      square = squareOf(input0, values.fieldOfView, values.outputSize);
    const options = { ...samplingOf(values, module), square, spacing };
    const across = frames[currentKeyFrame];
    const current = values.alignAlongPath ? alongPath(across, angle) : across;
    const pose = poseOfFrame(current);
    return {
      output1: straightened(input0, frames, options),
      output0: reformat(input0, sectionGrid(current, square), options),
      output2: curvedCut(input0, frames, angle, options),
      maxKeyFrame,
      ...pose,
      plane: planeOfPose(pose),
    };
  },
});
