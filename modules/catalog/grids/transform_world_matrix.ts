import { PagedImage } from "../../geometry/image/paged_image.ts";
import { inverseOf } from "../../geometry/image/world_matrix.ts";
import { multiply } from "../../math/matrix.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { IMAGE_INPUT, requireAffine } from "./conventions.ts";

export const TransformWorldMatrix = defineModule({
  type: "TransformWorldMatrix",
  summary: "Moves an image in world space by a matrix, without touching its voxels.",
  keywords: ["apply transform", "registration result", "move image", "rotate image", "affine"],
  details: `The new matrix is \`transformation\` times the old one, so what lay at p now lies at
\`transformation\` · p. The matrix of an alignment connects here. The output shares the input's voxels
and labels; \`Reformat\` then brings it onto another image's grid.`,
  example: `import { PagedImage, runModule } from "fieldbook";

const { output0 } = runModule("TransformWorldMatrix", {
  input0: PagedImage.from({ data: [7], extent: [1] }),
  transformation: [[1, 0, 0, 10], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]],
});
console.log(output0.sample([10.5, 0.5, 0.5])[0]); // 7`,
  inputs: IMAGE_INPUT,
  parameters: {
    transformation: field.matrix(undefined, { doc: "From old to new world positions." }),
    invert: field.bool(false, { doc: "Applies the inverse." }),
  },
  outputs: { output0: field.object(PagedImage, { doc: "The moved image." }) },
  compute({ input0, transformation, invert }) {
    const inverse = inverseOf(requireAffine(transformation, "transformation"), "transformation");
    const voxelToWorld = multiply(invert ? inverse : transformation, input0.voxelToWorldMatrix());
    return { output0: input0.with({ voxelToWorld }) };
  },
});
