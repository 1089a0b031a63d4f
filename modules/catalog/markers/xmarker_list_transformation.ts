import { XMarkerList } from "../../geometry/markers/marker_list.ts";
import {
  diametersToHalfDiagonals,
  diametersToRadii,
  radiiToDiameters,
  transformMarkers,
} from "../../geometry/markers/transform.ts";
import { identity, invert, looksTransposed, TRANSPOSED_ADVICE } from "../../math/matrix.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";

const MODES = [
  "Apply Transformation",
  "Diameter to 2D radius",
  "Diameter to 3D half surrounding box diagonal",
  "Radius to diameter",
  "Apply Inverse Transformation",
] as const;

export const XMarkerListTransformation = defineModule({
  type: "XMarkerListTransformation",
  summary: "Applies a matrix to markers, or converts their vectors between diameter and radius.",
  keywords: ["transform points", "apply matrix", "move landmarks", "affine"],
  details: `| Mode | Position | Vector |
| --- | --- | --- |
| Apply Transformation | M · p | M · v |
| Apply Inverse Transformation | M⁻¹ · p | M⁻¹ · v |
| Diameter to 2D radius | p + v / 2 | v / 2 |
| Diameter to 3D half surrounding box diagonal | p + v / 2 | (1, 1, 1) · length(v) / 2 |
| Radius to diameter | p − v | 2 · v |

The matrix and the three flags count in the first two modes only. A matrix that has no inverse is
replaced by the identity in the inverse mode, as in MeVisLab, but with a warning. Types, names, ids
and c, t, u are kept. An empty list gives an empty list.

Our decisions on projective matrices: positions, and vectors that may be translated, are divided by
their homogeneous coordinate, and a marker that lands at infinity is an error. Other vectors see
only the upper left 3×3 part.`,
  example: `import { ctx, XMarkerList } from "fieldbook";

const shift = ctx.addModule("XMarkerListTransformation");
shift.field("inputXMarkerList").setObject(XMarkerList.from([[1, 2, 3]]));
shift.field("matrix").value = [[1, 0, 0, 10], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]];
console.log(shift.field("outputXMarkerList").object()?.getMarker(0).x); // 11`,
  inputs: { inputXMarkerList: field.object(XMarkerList, { doc: "The markers." }) },
  parameters: {
    matrix: field.matrix(identity(), {
      doc: "Acts on column vectors: the translation is its last column.",
    }),
    isPositionTransformation: field.bool(true, {
      doc: "Whether the matrix acts on the positions.",
    }),
    isVectorTransformation: field.bool(false, { doc: "Whether the matrix acts on the vectors." }),
    isVectorTranslationTransformation: field.bool(false, {
      doc: "Whether transformed vectors are translated too, like positions.",
      needs: ["isVectorTransformation", true],
    }),
    transformMode: field.enum(MODES, "Apply Transformation", {
      doc: "What to do with each marker.",
    }),
  },
  outputs: { outputXMarkerList: field.object(XMarkerList, { doc: "The changed markers." }) },
  compute({ inputXMarkerList: list, matrix, ...flags }, module) {
    const usesMatrix = flags.transformMode.startsWith("Apply");
    if (usesMatrix && looksTransposed(matrix)) module.logWarning(`matrix ${TRANSPOSED_ADVICE}`);
    if (flags.transformMode === "Apply Inverse Transformation" && !invert(matrix)) {
      module.logWarning("The markers stay where they are: give a matrix that has an inverse");
    }
    const asPoints = flags.isVectorTranslationTransformation;
    const targets = {
      positions: flags.isPositionTransformation,
      vectors: flags.isVectorTransformation ? (asPoints ? "points" : "directions") : "kept",
    } as const;
    const actions: Record<typeof MODES[number], (list: XMarkerList) => XMarkerList> = {
      "Apply Transformation": () => transformMarkers(list, matrix, targets),
      "Apply Inverse Transformation": () =>
        transformMarkers(list, invert(matrix) ?? identity(), targets),
      "Diameter to 2D radius": diametersToRadii,
      "Diameter to 3D half surrounding box diagonal": diametersToHalfDiagonals,
      "Radius to diameter": radiiToDiameters,
    };
    return { outputXMarkerList: actions[flags.transformMode](list) };
  },
});
