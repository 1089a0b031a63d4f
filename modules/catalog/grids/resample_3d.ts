import { gridSize } from "../../geometry/image/grid.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { type ParallelGrid, resample } from "../../imaging/grids/resample.ts";
import { multiply } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import { checkConnectedInput } from "../../network/computation.ts";
import { defineModule } from "../../network/definition.ts";
import {
  InvalidObjectError,
  InvalidParameterError,
  MissingInputError,
} from "../../network/errors.ts";
import { field, type Unchecked } from "../../network/field_spec.ts";
import type { Module } from "../../network/module.ts";
import { IMAGE_INPUT, mayMix } from "./conventions.ts";

const FILTERS = {
  "Lanczos_3": "lanczos",
  "Triangle/Linear": "linear",
  "Nearest_Neighbor": "nearest",
} as const;

/** The field that each item of `keep` stands for. */
const KEPT = {
  "Scale factor": "zoom",
  "Voxel size": "voxelSize",
  "Image size": "imageSize",
} as const;

type Keep = keyof typeof KEPT;

/** The other two go back to 0, so that setting one of them again is always a change. */
function choose(keep: Keep): (module: Module<Unchecked>) => void {
  return (module) => {
    const value = module.findState(KEPT[keep])!.value as Vec3;
    if (module.parent().loading || value.every((part) => part === 0)) return;
    module.publish({
      zoom: [0, 0, 0],
      voxelSize: [0, 0, 0],
      imageSize: [0, 0, 0],
      [KEPT[keep]]: value,
      keep,
    });
  };
}

export const Resample3D = defineModule({
  type: "Resample3D",
  summary: "Gives an image another voxel size, along its own axes.",
  keywords: ["isotropic", "spacing", "downsample", "upsample", "zoom", "resize", "rescale"],
  details:
    `Set one of \`voxelSize\`, \`imageSize\` and \`zoom\`. That makes \`keep\` name it, and the other two read 0; \`Info\` tells the sizes of the result.

The first voxel's corner stays in place. A size that is no whole number of voxels is rounded up, and the border voxels repeat. The filter runs along one axis after another, and widens where voxels grow, so that it averages what it drops. Values keep their type and stay within the input's range. **Use \`Nearest_Neighbor\` for a label image.** That happens by itself, with a warning, only if the image names its \`labels\`.

With \`useReferenceImage\`, the voxels have the size of the reference's and line up with them, but still cover \`input0\`. The two need parallel axes; \`Reformat\` takes any grid. MeVisLab's other filters, \`isotropic\`, \`subVoxelShift\` and \`filterAlways\` are left out.`,
  example: `import { runModule } from "fieldbook";

const input0 = runModule("TestPattern", { sizeZ: 10, voxelSize: [0.5, 0.5, 3] }).output0;
const { output0 } = runModule("Resample3D", { input0, voxelSize: [1, 1, 1] });
console.log(output0.imageExtent()); // 128, 128, 30, 1, 1, 1`,
  inputs: {
    ...IMAGE_INPUT,
    input1: field.object(PagedImage, { doc: "The reference, if one is used.", optional: true }),
  },
  parameters: {
    keep: field.enum(Object.keys(KEPT) as Keep[], "Scale factor", {
      doc: "Which of the next three fields gives the grid.",
    }),
    zoom: field.vector3([1, 1, 1], { doc: "How many new voxels there are for an old one." }),
    voxelSize: field.vector3([0, 0, 0], { doc: "The edges of a new voxel, in millimetres." }),
    imageSize: field.vector3([0, 0, 0], { doc: "The new voxels along x, y and z." }),
    filter: field.enum(Object.keys(FILTERS) as (keyof typeof FILTERS)[], "Lanczos_3", {
      doc: "How old voxels are weighted.",
    }),
    useReferenceImage: field.bool(false, {
      doc: "Takes the voxel size and alignment of `input1`.",
    }),
  },
  outputs: { output0: field.object(PagedImage, { doc: "The resampled image." }) },
  linksFields: true,
  on: {
    zoom: choose("Scale factor"),
    voxelSize: choose("Voxel size"),
    imageSize: choose("Image size"),
  },
  compute(values, module) {
    const { input0, input1, keep } = values;
    if (values.useReferenceImage) checkConnectedInput(module.field("input1").state);
    else if (input1) module.logWarning("input1 is ignored. Turn useReferenceImage on");
    const grid = values.useReferenceImage
      ? alignedWith(input0, input1)
      : covering(input0, stepOf(input0, keep, values[KEPT[keep]]), [0, 0, 0]);
    const same = grid.step.every((step, axis) => step === 1 && grid.corner[axis] === 0);
    if (same) return { output0: input0 };
    const mixes = values.filter !== "Nearest_Neighbor" &&
      mayMix(input0, "filter to Nearest_Neighbor", module);
    return { output0: resample(input0, grid, mixes ? FILTERS[values.filter] : "nearest") };
  },
});

/** The edges of a new voxel, in old ones. */
function stepOf(image: PagedImage, keep: Keep, wanted: Vec3): Vec3 {
  const whole = keep === "Image size";
  if (!wanted.every((value) => value > 0 && (!whole || Number.isInteger(value)))) {
    throw new InvalidParameterError(
      `${KEPT[keep]} must be ${whole ? "whole numbers " : ""}above 0, got ${wanted.join(" ")}`,
    );
  }
  if (keep === "Voxel size") return image.voxelSize().map((old, a) => wanted[a] / old) as Vec3;
  return gridSize(image).map((old, axis) => (whole ? old : 1) / wanted[axis]) as Vec3;
}

function covering(image: PagedImage, step: Vec3, corner: Vec3): ParallelGrid {
  // A voxel size that was stored as float32 must not add a layer.
  const size = gridSize(image).map((old, axis) =>
    Math.ceil((old - corner[axis]) / step[axis] * (1 - 1e-6))
  );
  return { size: size as Vec3, step, corner };
}

function alignedWith(image: PagedImage, reference: PagedImage | null): ParallelGrid {
  if (!reference) throw new MissingInputError("input1 needs an image, as useReferenceImage is on");
  const rows = multiply(image.worldToVoxelMatrix(), reference.voxelToWorldMatrix()).slice(0, 3);
  const step = rows.map((row, axis) => row[axis]) as Vec3;
  const parallel = rows.every((row, i) =>
    step.every((size, k) => size > 0 && (i === k || Math.abs(row[k]) <= 1e-5 * size))
  );
  if (!parallel) {
    throw new InvalidObjectError("The axes of input0 and input1 are not parallel. Use Reformat");
  }
  const corner = rows.map((row, axis) =>
    row[3] - step[axis] * Math.ceil(row[3] / step[axis] - 1e-4)
  );
  return covering(image, step, corner as Vec3);
}
