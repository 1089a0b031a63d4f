import { voxelVolume } from "../../geometry/image/image_info.ts";
import { intervalStatistics } from "../../imaging/measures/interval_statistics.ts";
import type { Moments } from "../../imaging/measures/moments.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import { requireInterval } from "../grids/conventions.ts";
import { IMAGE_AND_MASK, maskInUse, USE_MASK } from "./mask_input.ts";

const SETS = {
  total: "all voxels",
  inner: "the voxels in the inner interval",
  outer: "the voxels outside the inner interval",
  lower: "the voxels in the lower interval",
  upper: "the voxels in the upper interval",
};

type Figure = readonly [doc: string, read: (moments: Moments, voxelVolume: number) => number];

const FIGURES = {
  Voxels: ["The number", ({ count }) => count],
  Volume: ["The millilitres", ({ count }, volume) => count * volume],
  MinVal: ["The least value", ({ min }) => min],
  MaxVal: ["The greatest value", ({ max }) => max],
  Mean: ["The mean", ({ mean }) => mean],
  MeanAbs: ["The mean absolute value", ({ absoluteMean }) => absoluteMean],
  Variance: ["The variance", ({ variance }) => variance],
  StdDev: ["The standard deviation", ({ variance }) => Math.sqrt(variance)],
} satisfies Record<string, Figure>;

type SetName = keyof typeof SETS;

function perFigure<Value>(
  make: (set: SetName, figure: Figure) => Value,
): Record<`${SetName}${keyof typeof FIGURES}`, Value> {
  const entries = (Object.keys(SETS) as SetName[]).flatMap((set) =>
    Object.entries(FIGURES).map(([name, figure]) => [set + name, make(set, figure)])
  );
  return Object.fromEntries(entries);
}

function perCorner<Value>(
  make: (axis: number, isLast: boolean) => Value,
): Record<`bBox${"X" | "Y" | "Z" | "C" | "T" | "U"}${1 | 2}`, Value> {
  const entries = [..."XYZCTU"].flatMap((name, axis) =>
    [1, 2].map((end) => [`bBox${name}${end}`, make(axis, end === 2)])
  );
  return Object.fromEntries(entries);
}

export const ImageStatistics = defineModule({
  type: "ImageStatistics",
  summary: "Gives the count, volume, range, mean and spread of an image's voxels.",
  keywords: ["mean intensity", "standard deviation", "average", "ROI statistics", "min max"],
  details:
    `There are five sets of voxels. \`inner\` runs from \`innerMin\` to \`innerMax\`, both included; \`lower\` and \`upper\` adjoin it; \`outer\` is all but \`inner\`, and \`total\` is all. With a mask, only voxels where it is not zero count. All channels and time points count together, and a mask with only one serves them all.

The variance divides by n − 1. A figure of too few voxels is NaN. Voxels that are NaN or infinite are left out, with a warning. For a row of figures for each label, use \`LabelStatistics\`.

Of the results' names, MeVisLab's networks show only some; the rest follow their pattern. The weights of partial volumes, and the boxes of the other four sets, are left out.`,
  example: `import { PagedImage, runModule } from "fieldbook";

const { totalMean, totalStdDev } = runModule("ImageStatistics", {
  input0: PagedImage.from({ data: [10, 20, 30, 99], extent: [4] }),
  input1: PagedImage.from({ data: [1, 1, 1, 0], extent: [4] }),
});
console.log(totalMean, totalStdDev); // 20 10`,
  updates: updates.updateMode(),
  inputs: IMAGE_AND_MASK,
  parameters: {
    innerMin: field.double(0, { doc: "The least value of the inner interval." }),
    innerMax: field.double(1, { doc: "The greatest value of the inner interval." }),
    lowerWidth: field.double(0, { min: 0, doc: "How far the lower interval reaches below it." }),
    upperWidth: field.double(0, { min: 0, doc: "How far the upper interval reaches above it." }),
    useMask: USE_MASK,
    perSlice: field.bool(false, { doc: "Takes only the slice `currentSlice`." }),
    currentSlice: field.integer(0, {
      min: 0,
      doc: "That slice's index along z.",
      needs: ["perSlice", true],
    }),
  },
  outputs: {
    ...perFigure((set, [doc]) =>
      field.double(0, {
        doc: `${doc} of ${SETS[set]}.`,
        hidden: set !== "total" && set !== "inner",
      })
    ),
    ...perCorner((axis, isLast) =>
      field.integer(isLast ? -1 : 0, {
        doc: `The ${isLast ? "last" : "first"} index of an inner voxel along ${"xyzctu"[axis]}.`,
        hidden: true,
      })
    ),
    resultsValid: field.bool(false, { doc: "Whether there are results." }),
  },
  compute(values, module) {
    const { input0, innerMin, innerMax } = values,
      slice = values.perSlice ? values.currentSlice : null;
    requireInterval({ innerMin, innerMax });
    const depth = input0.imageExtent()[2];
    if (slice !== null && slice >= depth) {
      throw new InvalidParameterError(
        `currentSlice is ${slice}, but the image has 0 to ${depth - 1}`,
      );
    }
    const mask = maskInUse(values, module), volume = voxelVolume(input0);
    const { sets, innerBox, notFinite } = intervalStatistics(input0, mask, values, slice);
    if (notFinite > 0) {
      module.logWarning(
        `${notFinite} voxels are NaN or infinite, and left out. A mask can exclude them`,
      );
    } else if (sets.total.count === 0) {
      module.logWarning("The mask is empty, so the statistics are NaN. Check input1");
    }
    return {
      ...perFigure((set, [, read]) => read(sets[set], volume)),
      ...perCorner((axis, isLast) => (isLast ? innerBox.last : innerBox.first)[axis]),
      resultsValid: true,
    };
  },
});
