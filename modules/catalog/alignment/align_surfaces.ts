import { type Alignment, alignShapes } from "../../analysis/alignment/align_shapes.ts";
import { movedShape } from "../../analysis/alignment/moved_shape.ts";
import { dataOf, type Shape } from "../../analysis/alignment/samples.ts";
import { PointCloud } from "../../geometry/cloud/point_cloud.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { WEM } from "../../geometry/wem/wem.ts";
import { ALIGNMENT_MODES } from "../../math/fits/point_pairs.ts";
import { identity, isAffine, linearDeterminant } from "../../math/matrix.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";

/** A residual of this share of the shape's radius is no longer noise. */
const POOR_FIT = 0.04;

export const AlignSurfaces = defineModule({
  type: "AlignSurfaces",
  summary: "Finds the matrix that lays one mesh or cloud on another, by point-to-plane ICP.",
  keywords: [
    "ICP",
    "iterative closest point",
    "surface registration",
    "register",
    "superimpose",
    "best fit",
  ],
  details:
    `Whole shapes need no start: 60 poses around their principal axes are tried on a few points, and the best is refined on all samples. \`startMatrix\` is tried too, and wins a tie. A part of a shape needs a start that is roughly right, such as AlignMarkers' matrix, and should be the one that moves. The same input gives the same matrix.

Each step finds the share of the samples that overlaps, and ignores those beyond about 4 times its residual. So stray points and parts without a counterpart do not pull. \`rms\` is that of the overlapping samples: read it with \`overlap\`. A mesh is sampled evenly by area, and measured to the nearest point of its faces. A fixed cloud is measured to the tangent plane of its nearest point; normals are estimated where it has none.

A warning tells if the steps did not converge, if \`rms\` is over 4% of the shape's radius, if less than half overlaps, or if another pose fits as well, as for a ball or a cube.`,
  example: `import { Matrix, runModule } from "fieldbook";

const inFixed = runModule("WEMInitialize", { initialDeformation: [10, 20, 30] }).outWEM;
const transformMatrix = Matrix.multiply(Matrix.translation([1, 2, 0]), Matrix.rotation([1, 1, 0], 0.2));
const inMoving = runModule("WEMModify", { inWEM: inFixed, useTransformMatrix: true, transformMatrix }).outWEM;
const { rms, overlap } = runModule("AlignSurfaces", { inMoving, inFixed, searchPoses: false });
console.log(rms < 1e-6); // true
console.log(overlap); // 1`,
  inputs: {
    inMoving: field.object<Shape>(undefined, {
      doc: "The WEM, PointCloud or XMarkerList that moves.",
    }),
    inFixed: field.object<Shape>(undefined, { doc: "The one that stays." }),
  },
  parameters: {
    mode: field.enum(ALIGNMENT_MODES, "Rigid", {
      doc: "What may change beyond the start: the pose, also the size, or also the proportions.",
    }),
    startMatrix: field.matrix(identity(), { doc: "A first guess of `matrix`." }),
    searchPoses: field.bool(true, { doc: "Off tries nothing but `startMatrix`." }),
    minOverlap: field.double(0.4, {
      min: 0.05,
      max: 1,
      doc: "The least share of `inMoving` that has a counterpart in `inFixed`.",
    }),
    numSamples: field.integer(20_000, {
      min: 100,
      max: 10_000_000,
      doc: "The most points of `inMoving` that are used.",
    }),
    maxIterations: field.integer(50, { min: 1, doc: "The most steps on all of those." }),
  },
  outputs: {
    outWEM: field.object(WEM, { doc: "`inMoving`, moved, if it is a mesh." }),
    outPointCloud: field.object(PointCloud, { doc: "The same, if it is a cloud." }),
    outMarkerList: field.object(XMarkerList, { doc: "The same, if it is a marker list." }),
    matrix: field.matrix(identity(), {
      doc: "From moving to fixed, for column vectors. It includes the start.",
    }),
    rms: field.double(NaN, {
      doc: "The RMS distance of the overlapping samples from `inFixed`, in mm.",
    }),
    rmsAll: field.double(NaN, { doc: "That of all samples." }),
    overlap: field.double(NaN, { doc: "The share of the samples that overlap, from 0 to 1." }),
    converged: field.bool(false, { doc: "Whether the last step was smaller than the noise." }),
  },
  compute({ inMoving, inFixed, startMatrix: start, searchPoses, numSamples, ...values }, module) {
    if (!isAffine(start) || !(linearDeterminant(start) > 0)) {
      throw new InvalidParameterError(
        "startMatrix must end in the row 0 0 0 1, and neither flatten nor reflect",
      );
    }
    const options = { ...values, start, searches: searchPoses, samples: numSamples };
    const found = alignShapes(dataOf(inMoving, "inMoving"), dataOf(inFixed, "inFixed"), options);
    const doubt = doubtAbout(found), { matrix, rms, rmsAll, overlap, converged } = found;
    if (doubt) module.logWarning(doubt);
    return { ...movedShape(inMoving, matrix), matrix, rms, rmsAll, overlap, converged };
  },
});

function doubtAbout({ converged, rms, size, overlap, unique }: Alignment): string | undefined {
  if (!converged) {
    return "The alignment did not converge. Raise maxIterations, or give a startMatrix";
  }
  if (rms > POOR_FIT * size) {
    return `The fit is poor, with an rms of ${
      rms.toPrecision(3)
    } mm. Check the units and the mode, or give a startMatrix`;
  }
  if (!unique) {
    return "Other poses fit as well, since the shape is symmetric. Give a startMatrix and switch searchPoses off, or use AlignMarkers";
  }
  if (overlap < 0.5) {
    return `Only ${Math.round(100 * overlap)}% of inMoving overlaps inFixed. Look at the result`;
  }
}
