import { CurveList } from "../../geometry/curves/curves.ts";
import { voxelVolume } from "../../geometry/image/image_info.ts";
import { findInterval } from "../../imaging/measures/voxel_box.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import { IMAGE_INPUT, requireInterval, requireTimePoint } from "../grids/conventions.ts";

const UNITS = {
  Milliliters: { perMilliliter: 1, symbol: "ml" },
  Microliters: { perMilliliter: 1000, symbol: "µl" },
  Liters: { perMilliliter: 0.001, symbol: "l" },
};

export const CalculateVolume = defineModule({
  type: "CalculateVolume",
  summary: "Measures the volume of the voxels whose values lie in an interval.",
  keywords: ["volumetry", "mask volume", "count voxels", "millilitres", "volume over time"],
  details:
    `By default it takes every voxel of 1 or more, which suits a mask. Both ends of the interval
count, and NaN never does. The volume is right on uneven and sheared grids. A microlitre is a cubic
millimetre. Only the first channel and u step are measured. \`LabelStatistics\` gives the volume of
each label. MeVisLab's \`factor\` is left out.`,
  example: `import { runModule } from "fieldbook";

const ball = { sizeX: 50, sizeY: 50, sizeZ: 50, pattern: "FilledMaxEllipsoid" } as const;
const input0 = runModule("TestPattern", ball).output0;
console.log(runModule("CalculateVolume", { input0 }).totalVolume); // 65.752 ml`,
  updates: updates.updateMode(),
  inputs: IMAGE_INPUT,
  parameters: {
    minMode: field.enum(["UserDefined", "ImageMin"], "UserDefined", {
      doc: "Whether the interval starts at `intMin` or has no lower end.",
    }),
    intMin: field.double(1, {
      doc: "The least value that counts.",
      needs: ["minMode", "UserDefined"],
    }),
    maxMode: field.enum(["UserDefined", "ImageMax"], "ImageMax", {
      doc: "Whether the interval ends at `intMax` or has no upper end.",
    }),
    intMax: field.double(255, { doc: "The greatest value that counts, with `UserDefined`." }),
    unit: field.enum(Object.keys(UNITS) as (keyof typeof UNITS)[], "Milliliters", {
      doc: "The unit of all volumes.",
    }),
    userTimepoint: field.integer(0, { min: 0, doc: "The time point of `userTimepointVolume`." }),
  },
  outputs: {
    totalVolume: field.double(0, { doc: "The sum over all time points." }),
    userTimepointVolume: field.double(0, { doc: "The volume at `userTimepoint`." }),
    minTimepointVolume: field.double(0, { doc: "The least volume of a time point." }),
    maxTimepointVolume: field.double(0, { doc: "The greatest volume of a time point." }),
    outTimeCurve: field.object(CurveList, { doc: "The volume at each time point." }),
    resultsValid: field.bool(false, { doc: "Whether there are results." }),
  },
  compute({ input0, minMode, maxMode, unit, userTimepoint, ...given }, module) {
    const intMin = minMode === "ImageMin" ? -Infinity : given.intMin;
    const intMax = maxMode === "ImageMax" ? Infinity : given.intMax;
    requireInterval({ intMin, intMax });
    requireTimePoint(input0, userTimepoint, "userTimepoint");
    if (maxMode === "ImageMax" && given.intMax !== 255 && given.intMax < input0.valueRange()[1]) {
      module.logWarning("intMax is ignored. Set maxMode to UserDefined");
    }
    const [, , , channels, times, steps] = input0.imageExtent();
    if (channels * steps > 1) {
      module.logWarning("Only the first channel and u step count. Choose another with SubImage");
    }
    const { counts } = findInterval(input0, intMin, intMax),
      { perMilliliter, symbol } = UNITS[unit];
    const each = voxelVolume(input0) * perMilliliter;
    const y = Array.from({ length: times }, (_, t) => counts[t * channels] * each);
    return {
      totalVolume: y.reduce((sum, volume) => sum + volume),
      userTimepointVolume: y[userTimepoint],
      minTimepointVolume: y.reduce((a, b) => Math.min(a, b)),
      maxTimepointVolume: y.reduce((a, b) => Math.max(a, b)),
      outTimeCurve: CurveList.from([
        { y, title: "Volume", xLabel: "Time point", yLabel: `Volume (${symbol})` },
      ]),
      resultsValid: true,
    };
  },
});
