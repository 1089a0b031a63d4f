import { transpose } from "../../math/matrix.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { defineModule } from "../../network/definition.ts";
import { field, type Unchecked } from "../../network/field_spec.ts";
import type { Module } from "../../network/module.ts";
import { columnsOf, matrixOf, partFields, perColumn, perElement } from "./matrix_parts.ts";

export const ComposeMatrix = defineModule({
  type: "ComposeMatrix",
  summary: "Makes a matrix from its sixteen elements, or from four vectors.",
  keywords: ["build matrix", "transform", "affine", "4x4"],
  details:
    `All elements start at zero, so set \`a33\` to 1 for a transformation. They must be finite.

Our decision: \`v0\` to \`v3\` are the first three elements of each column, that is the images of the
three axes and the translation. Writing a vector writes its elements, and the other way round.`,
  example: `import { ctx } from "fieldbook";

const compose = ctx.addModule("ComposeMatrix");
for (const name of ["a00", "a11", "a22", "a33"] as const) compose.field(name).value = 1;
compose.field("v3").value = [10, 20, 30];
console.log(compose.field("matrix").value[0]); // [1, 0, 0, 10]`,
  parameters: {
    ...partFields({ persistent: false }),
    transpose: field.bool(false, { doc: "Swaps the rows and columns of the result." }),
  },
  outputs: { matrix: field.matrix(matrixOf(() => 0), { doc: "The result." }) },
  compute(values) {
    const matrix = matrixOf((row, column) => values[`a${row}${column}`]);
    if (!matrix.flat().every(Number.isFinite)) {
      throw new InvalidParameterError("All elements must be finite");
    }
    return { matrix: values.transpose ? transpose(matrix) : matrix };
  },
  linksFields: true,
  on: {
    ...perElement(() => showColumns),
    ...perColumn((column) => (module: Module<Unchecked>) => {
      const [x, y, z] = module.field(`v${column}`).value as number[];
      module.publish({ [`a0${column}`]: x, [`a1${column}`]: y, [`a2${column}`]: z });
    }),
  },
});

function showColumns(module: Module<Unchecked>): void {
  module.publish(
    columnsOf(matrixOf((row, column) => module.field(`a${row}${column}`).value as number)),
  );
}
