import { gridSize } from "../../geometry/image/grid.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { voxelTypeOf } from "../../geometry/image/voxel_types.ts";
import { isSheared, metricOf } from "../../imaging/distance/metric.ts";
import { smoothGaussian } from "../../imaging/filters/gaussian.ts";
import { floatTypeFor, isIntegerType } from "../../imaging/types.ts";
import { defineModule } from "../../network/definition.ts";
import { field, type FieldSpec } from "../../network/field_spec.ts";
import type { UpdateConvention } from "../../network/updates.ts";

const AXES = ["x", "y", "z", "c", "t", "u"] as const;

/** MeVisLab smooths an axis only if it is longer than this many sigmas. */
const LEAST_SIGMAS = 8;

const autoUpdating: UpdateConvention<
  { autoUpdate: FieldSpec<boolean>; update: FieldSpec<undefined> }
> = {
  parameters: {
    autoUpdate: field.bool(true, { doc: "Whether a change recomputes the output, or clears it." }),
    update: field.trigger({ doc: "Computes now." }),
  },
  outputs: {},
  computeOn: "update",
  reaction: (_, mode) => mode("autoUpdate") ? "compute" : "clear",
};

const along = (axis: string, initial: boolean): FieldSpec<boolean> =>
  field.bool(initial, { doc: `Smooths along ${axis}.` });

function isIntegerMask(image: PagedImage): boolean {
  if (!isIntegerType(voxelTypeOf(image.data))) return false;
  // Most scans give themselves away in a few samples, which saves the pass for their range.
  const { data } = image;
  for (let i = 0; i < data.length; i += 4099) if (data[i] !== 0 && data[i] !== 1) return false;
  const [min, max] = image.valueRange();
  return min === 0 && max === 1;
}

export const GaussSmoothing = defineModule({
  type: "GaussSmoothing",
  summary: "Blurs an image with a Gaussian.",
  keywords: ["gaussian", "blur", "smooth image", "denoise", "low pass"],
  details:
    `The kernel is the sampled bell out to 4 sigma, with weights that sum to 1, and the outer voxels repeat: the result is that of SciPy's \`gaussian_filter\` with \`mode="nearest"\`. NaN spreads as far as the kernel reaches. Along c, t and u, sigma always counts steps. On a sheared grid the blur follows the grid's axes, and a warning says so.

Two rules are MeVisLab's, and each has a switch of our own. The output keeps the voxel type, so integers are rounded: **smooth a mask with \`useFloatOutput\`**. An axis that is not longer than 8 sigma is left alone, with a warning, unless \`smoothShortAxes\` is on.`,
  example: `import { runModule } from "fieldbook";

const sizes = { sizeX: 32, sizeY: 32, sizeZ: 32 };
const ball = runModule("TestPattern", { ...sizes, pattern: "FilledMaxEllipsoid" }).output0;
const { output0 } = runModule("GaussSmoothing", { input0: ball, sigma: 2, unit: "mm" });
console.log(output0.getVoxel(4, 4, 16).toFixed(2)); // on the rim, so near a half`,
  updates: autoUpdating,
  inputs: { input0: field.object(PagedImage, { doc: "The image." }) },
  parameters: {
    sigma: field.double(1, { doc: "The standard deviation.", min: 0.5, max: 30 }),
    unit: field.enum(["voxel", "mm"], "voxel", { doc: "The unit of `sigma`." }),
    xDim: along("x", true),
    yDim: along("y", true),
    zDim: along("z", true),
    cDim: along("the channels", false),
    tDim: along("time", false),
    uDim: along("u", false),
    useFloatOutput: field.bool(false, {
      doc: "Gives integers a `float` result, or `double` if they have 32 bits.",
    }),
    smoothShortAxes: field.bool(false, { doc: "Also smooths an axis of 8 sigma or less." }),
    useApprox: field.bool(true, {
      doc: "In MeVisLab, allows a faster approximation.",
      hidden: true,
      noEffect: "It is a speed hint: the exact kernel is always used.",
    }),
  },
  outputs: { output0: field.object(PagedImage, { doc: "The smoothed image." }) },
  compute(values, module) {
    const { input0, sigma, useFloatOutput } = values, extent = input0.imageExtent();
    const steps = values.unit === "mm" ? input0.voxelSize() : [];
    const wanted = AXES.map((axis, i) =>
      values[`${axis}Dim`] && extent[i] > 1 ? sigma / (steps[i] ?? 1) : 0
    );
    const sigmas = wanted.map((voxels, i) =>
      values.smoothShortAxes || extent[i] > LEAST_SIGMAS * voxels ? voxels : 0
    );
    if (values.unit === "mm" && isSheared(metricOf(input0), gridSize(input0))) {
      module.logWarning("The grid is sheared, so the blur is not round. For that, Reformat first");
    }
    const skipped = AXES.filter((_, i) => sigmas[i] !== wanted[i]);
    if (skipped.length > 0) {
      module.logWarning(
        `Not smoothed along ${skipped.join(", ")}, where the image is no longer than 8 sigma. ` +
          "Switch smoothShortAxes on to smooth there too",
      );
    }
    if (!useFloatOutput && isIntegerMask(input0)) {
      module.logWarning("The smoothed mask is rounded to whole numbers. Switch useFloatOutput on");
    }
    const type = useFloatOutput ? floatTypeFor(input0.data) : voxelTypeOf(input0.data);
    return { output0: smoothGaussian(input0, sigmas, type) };
  },
});
