import { transpose } from "../../math/matrix.ts";
import { TOUCH } from "../../network/field_container.ts";
import { defineModule } from "../../network/definition.ts";
import { field } from "../../network/field_spec.ts";
import { columnsOf, matrixOf, partFields, perElement } from "./matrix_parts.ts";

export const DecomposeMatrix = defineModule({
  type: "DecomposeMatrix",
  summary: "Splits a matrix into its sixteen elements, and into four vectors.",
  keywords: ["split matrix", "elements", "columns"],
  details: `It takes the matrix apart as a table; it does not find a rotation or a scale.

Our decision: \`v0\` to \`v3\` are the first three elements of each column, that is the images of the
three axes and the translation. With \`transpose\` they come from the rows.`,
  example: `import { ctx } from "fieldbook";

const decompose = ctx.addModule("DecomposeMatrix");
decompose.field("matrix").value = [[1, 0, 0, 10], [0, 1, 0, 20], [0, 0, 1, 30], [0, 0, 0, 1]];
console.log(decompose.field("a13").value, decompose.field("v3").value); // 20 [10, 20, 30]`,
  parameters: {
    matrix: field.matrix(matrixOf(() => 0), { doc: "The matrix to take apart." }),
    transpose: field.bool(false, { doc: "Swaps rows and columns first." }),
  },
  outputs: {
    ...partFields(),
    compChanged: field.trigger({ doc: "Fires when the results have been written." }),
  },
  compute(values, module) {
    const matrix = values.transpose ? transpose(values.matrix) : values.matrix;
    module.publish({ compChanged: TOUCH });
    return { ...perElement((row, column) => matrix[row][column]), ...columnsOf(matrix) };
  },
});
