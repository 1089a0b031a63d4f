import { gridCorners, gridOf } from "../../geometry/image/grid.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { inverseOf } from "../../geometry/image/world_matrix.ts";
import { reformatLike } from "../../imaging/grids/sample_slices.ts";
import { boxAround } from "../../math/box.ts";
import { composeTransform, identity, type Matrix4, multiply } from "../../math/matrix.ts";
import { type Arguments, defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { updates } from "../../network/updates.ts";
import {
  FILL_VALUE,
  interpolationField,
  requireAffine,
  samplingOf,
  type Warner,
} from "./conventions.ts";

const TRANSFORM = {
  matrix: field.matrix(undefined, { doc: "Moves `input0` in world space before it is sampled." }),
  composeMatrix: field.bool(true, { doc: "Lets the next four fields take the place of `matrix`." }),
  center: field.vector3([0, 0, 0], { doc: "The point that scaling and rotation leave in place." }),
  scale: field.vector3([1, 1, 1], { doc: "The factor along each axis, applied first." }),
  rotation: field.rotation([0, 0, 1, 0], { doc: "The turn that follows." }),
  translation: field.vector3([0, 0, 0], { doc: "The shift that comes last." }),
};

export const Reformat = defineModule({
  type: "Reformat",
  summary: "Samples an image on the grid of another.",
  keywords: ["resample to reference", "reslice", "regrid", "match grid", "warp", "interpolate"],
  details:
    `Each voxel of the result holds the value of \`input0\` at its centre. The result has the grid of \`input1\`, and the voxel type, channels, time points and labels of \`input0\`. An integer type rounds to the nearest value; 8 and 16-bit voxels are mixed in float32, so a near tie may go either way. The input reaches to the outer faces of its voxels, and a NaN voxel spreads only to where it has weight.

**Use \`NearestNeighbor\` for a label image.** That happens by itself, with a warning, only if the image names its \`labels\`. Nothing is smoothed: for a much coarser grid, \`Resample3D\` avoids aliasing.

\`input0\` can be moved first, by \`matrix\` or by \`scale\`, \`rotation\` and \`translation\`. If both are set, \`composeMatrix\` chooses. MeVisLab's overlay connectors, \`autoCenter\`, and border rules other than a fill value are left out.`,
  example: `import { PagedImage, runModule } from "fieldbook";

const input0 = PagedImage.from({ data: [10, 20, 40], extent: [3] });
const input1 = PagedImage.from({
  data: [0, 0, 0],
  extent: [3],
  voxelToWorld: [[1, 0, 0, 0.5], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]],
});
console.log(runModule("Reformat", { input0, input1 }).output0.data); // 15, 30, 40`,
  updates: updates.autoApply(),
  inputs: {
    input0: field.object(PagedImage, { doc: "The image that is sampled." }),
    input1: field.object(PagedImage, { doc: "The reference, which gives the grid." }),
  },
  parameters: {
    interpolation: interpolationField("Trilinear"),
    fillValue: FILL_VALUE,
    ...TRANSFORM,
  },
  outputs: { output0: field.object(PagedImage, { doc: "The image on the reference's grid." }) },
  compute(values, module) {
    const { input0, input1 } = values, transform = transformOf(values, module);
    inverseOf(transform, "The transform");
    const moved = input0.with({ voxelToWorld: multiply(transform, input0.voxelToWorldMatrix()) });
    if (liesApart(moved, input1) || liesApart(input1, moved)) {
      module.logWarning(
        "The images do not overlap, so all is fillValue. Check their world matrices",
      );
    }
    return { output0: reformatLike(moved, input1, samplingOf(values, module)) };
  },
});

function transformOf(values: Arguments<typeof TRANSFORM>, module: Warner): Matrix4 {
  const matrix = requireAffine(values.matrix, "matrix");
  const composed = composeTransform({ ...values, scaleOrientation: [0, 0, 1, 0] });
  const [chosen, other] = values.composeMatrix ? [composed, matrix] : [matrix, composed];
  if (values.composeMatrix && isNear(composed, identity())) return matrix;
  if (!isNear(other, identity()) && !isNear(other, chosen)) {
    module.logWarning(
      values.composeMatrix
        ? "matrix is ignored, as scale, rotation or translation is set. Turn composeMatrix off"
        : "scale, rotation and translation are ignored. Turn composeMatrix on",
    );
  }
  return chosen;
}

function isNear(a: Matrix4, b: Matrix4): boolean {
  return a.every((row, i) => row.every((value, k) => Math.abs(value - b[i][k]) <= 1e-12));
}

/** Whether `other` lies wholly beyond one side of `image`. */
function liesApart(image: PagedImage, other: PagedImage): boolean {
  const corners = gridCorners(gridOf(other)).flatMap((corner) => image.mapWorldToVoxel(corner));
  const { min, max } = boxAround(corners)!, extent = image.imageExtent();
  return min.some((least, axis) => least >= extent[axis] || max[axis] <= 0);
}
