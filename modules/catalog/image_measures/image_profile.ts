import { profilesAlong } from "../../analysis/voxels/profile.ts";
import { CurveList } from "../../geometry/curves/curves.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { IMAGE_INPUT, interpolationField, interpolationFor } from "../grids/conventions.ts";

export const ImageProfile = defineModule({
  type: "ImageProfile",
  summary: "Plots the values of an image along a path.",
  keywords: ["line profile", "intensity profile", "sample over line", "plot profile", "probe"],
  details:
    `The path runs straight from marker to marker, so two markers give a line profile. Samples are
evenly spaced, and include both ends. There is a curve for each channel and time point. It is NaN
outside the image, and a warning says so.`,
  example: `import { PagedImage, runModule, XMarkerList } from "fieldbook";

const { outCurves } = runModule("ImageProfile", {
  input0: PagedImage.from({ data: [10, 20, 40], extent: [3] }),
  inPath: XMarkerList.from([[0.5, 0.5, 0.5], [2.5, 0.5, 0.5]]),
});
console.log(outCurves.getCurveData(0).getYValues()); // [10, 15, 20, 30, 40]`,
  inputs: {
    ...IMAGE_INPUT,
    inPath: field.object(XMarkerList, { doc: "The path, in world space." }),
  },
  parameters: {
    stepSize: field.double(0, {
      min: 0,
      doc: "About how far apart samples are, in millimetres; 0 for half the finest voxel edge.",
    }),
    interpolation: interpolationField("Trilinear"),
  },
  outputs: {
    outCurves: field.object(CurveList, { doc: "The values over the arc length." }),
    length: field.double(0, { doc: "The length of the path, in millimetres." }),
  },
  compute({ input0, inPath, stepSize, interpolation }, module) {
    const step = stepSize || Math.min(...input0.voxelSize()) / 2;
    const how = interpolationFor(input0, interpolation, module);
    const curves = profilesAlong(input0, inPath.positions, step, how), [{ x, y }] = curves;
    const gaps = y.filter(Number.isNaN).length;
    if (gaps > 0) {
      module.logWarning(
        `${gaps} of ${y.length} samples lie outside the image or on NaN. The path must be in world space`,
      );
    }
    return { outCurves: new CurveList(curves), length: x.at(-1) };
  },
});
