import { fitsMirrored, residualsOf } from "../../analysis/alignment/landmarks.ts";
import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import { transformMarkers } from "../../geometry/markers/transform.ts";
import { ALIGNMENT_MODES, fitPairs } from "../../math/fits/point_pairs.ts";
import { identity, transformPoints } from "../../math/matrix.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { LANDMARK_INPUTS, PAIR_BY, pairedLists, RESIDUAL_OUTPUTS } from "./landmark_fields.ts";

export const AlignMarkers = defineModule({
  type: "AlignMarkers",
  summary: "Finds the matrix that lays landmarks on their partners, by least squares.",
  keywords: [
    "landmark registration",
    "fiducial",
    "rigid transformation",
    "Kabsch",
    "Umeyama",
    "register",
  ],
  details:
    `Markers without a partner by name are left out of the fit with a warning, and still move. Lists that are paired by index must be equally long.

The matrix never reflects. \`Rigid\` and \`Similarity\` need three pairs that are not on a line, and warn if a mirror image would fit far better. \`Affine\` needs four that are not in a plane, and fails if the best fit is a reflection.`,
  example: `import { runModule, XMarkerList } from "fieldbook";

const inMoving = XMarkerList.from([[0, 0, 0], [10, 0, 0], [0, 10, 0]]);
const inFixed = XMarkerList.from([[5, 0, 0], [5, 10, 0], [-5, 0, 0]]);
const { matrix, rms } = runModule("AlignMarkers", { inMoving, inFixed });
console.log(Math.round(matrix[0][3])); // 5
console.log(rms < 1e-9); // true`,
  inputs: LANDMARK_INPUTS,
  parameters: {
    mode: field.enum(ALIGNMENT_MODES, "Rigid", {
      doc: "`Rigid` turns and shifts, `Similarity` also scales evenly, and `Affine` also shears.",
    }),
    pairBy: PAIR_BY,
  },
  outputs: {
    outMarkerList: field.object(XMarkerList, { doc: "All of `inMoving`, moved with its vectors." }),
    matrix: field.matrix(identity(), { doc: "From moving to fixed, for column vectors." }),
    ...RESIDUAL_OUTPUTS,
  },
  compute(values, module) {
    const { inMoving, mode } = values, [{ positions }, fixed] = pairedLists(values, module);
    const matrix = fitPairs(positions, fixed.positions, mode);
    if (mode !== "Affine" && fitsMirrored(positions, fixed.positions, mode === "Similarity")) {
      module.logWarning("A mirror image would fit far better. Are left and right swapped?");
    }
    const { table, rms } = residualsOf(transformPoints(matrix, positions), fixed);
    const outMarkerList = transformMarkers(inMoving, matrix, {
      positions: true,
      vectors: "directions",
    });
    return { matrix, rms, numPairs: fixed.size(), outMarkerList, outTable: table };
  },
});
