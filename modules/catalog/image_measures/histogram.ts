import { CurveData, CurveList } from "../../geometry/curves/curves.ts";
import { voxelHistograms } from "../../imaging/measures/voxel_histogram.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import { IMAGE_AND_MASK, maskInUse, USE_MASK } from "./mask_input.ts";

export const Histogram = defineModule({
  type: "Histogram",
  summary: "Counts the voxels of an image by value.",
  keywords: ["intensity distribution", "grey values", "bins", "frequency", "histogram per label"],
  details:
    `A bin holds its lower edge, and the edges are multiples of \`binSize\`, or lie half way between those. All channels and time points count together. Voxels that are NaN or infinite are left out, with a warning. If no voxel counts, there is no curve.

With \`Weights\`, the mask's least value weighs 0 and its greatest 1; a mask of one value other than 0 takes everything. With \`Labels\`, each value but 0 gets a curve under its name.

For numbers that are no image, use the function \`histogram\`. MeVisLab's histogram object, \`outputHistogram\`, is left out.`,
  example: `import { PagedImage, runModule } from "fieldbook";

const input0 = PagedImage.from({ data: [1, 2, 2, 4], extent: [4] });
const curve = runModule("Histogram", { input0 }).outputHistogramCurve.getCurveData(0);
console.log(curve.getXValues(), curve.getYValues()); // [1, 2, 3, 4] [1, 2, 0, 1]`,
  updates: updates.updateMode(),
  inputs: IMAGE_AND_MASK,
  parameters: {
    binSize: field.double(1, { min: 0, doc: "The width of a bin." }),
    useZeroAsBinCenter: field.bool(true, { doc: "Whether 0 is the middle of a bin, or an edge." }),
    xRange: field.enum(["Image Min/Max", "Dynamic Min/Max"], "Image Min/Max", {
      doc: "Whether the bins span the image's range, or that of the voxels that count.",
      deprecatedItems: { "Static Min/Max": "Image Min/Max" },
    }),
    useMask: USE_MASK,
    maskMode: field.enum(["Weights", "Labels"], "Weights", { doc: "What the mask's values are." }),
    useBackgroundValue: field.bool(false, { doc: "Leaves out the voxels of `backgroundValue`." }),
    backgroundValue: field.double(0, {
      doc: "The value that is left out.",
      needs: ["useBackgroundValue", true],
    }),
    useStepFunction: field.bool(true, { doc: "Draws bars; off, a line through their middles." }),
  },
  outputs: {
    outputHistogramCurve: field.object(CurveList, { doc: "The count at the middle of each bin." }),
  },
  compute(values, module) {
    const mask = maskInUse(values, module), byLabel = values.maskMode === "Labels";
    const histograms = voxelHistograms(values.input0, {
      mask,
      byLabel,
      fitsRange: values.xRange === "Dynamic Min/Max",
      binSize: values.binSize,
      centredOnZero: values.useZeroAsBinCenter,
      background: values.useBackgroundValue ? values.backgroundValue : NaN,
    });
    const leftOut = histograms.reduce((sum, { missing, outside }) => sum + missing + outside, 0);
    if (histograms.length === 0) {
      module.logWarning("No voxel counts, so there is no curve. Check the mask");
    }
    if (leftOut > 0) {
      module.logWarning(`${leftOut} voxels are left out: they are not finite, or beyond xRange`);
    }
    if (mask && !byLabel && mask.labels.size > 1) {
      module.logWarning("The labels of input1 are taken as weights. Set maskMode to Labels");
    }
    const curves = values.useStepFunction ? histograms : histograms.map((bars) => {
      const { x, y, xLabel, yLabel } = bars;
      return new CurveData({ x, y, xLabel, yLabel, title: bars.getTitle() });
    });
    return { outputHistogramCurve: new CurveList(curves) };
  },
});
