import { mat4 } from "gl-matrix";
import { pseudoInverse, timesVector } from "../../math/linear_algebra.ts";
import {
  identity,
  invert,
  type Matrix4,
  multiply,
  toColumnMajor,
  transpose,
} from "../../math/matrix.ts";
import { defineModule } from "../../network/definition.ts";
import { InvalidParameterError } from "../../network/errors.ts";
import { field } from "../../network/field_spec.ts";

type Operation = (a: Matrix4, b: Matrix4, scalar: number) => Matrix4;

function each(a: Matrix4, change: (value: number, row: number, column: number) => number): Matrix4 {
  return a.map((row, i) => row.map((value, j) => change(value, i, j))) as Matrix4;
}

function inverseOf(a: Matrix4): Matrix4 {
  const inverse = invert(a);
  if (inverse) return inverse;
  throw new InvalidParameterError(
    "matrixA has no inverse. MoorePenrosePseudoinverse gives the nearest",
  );
}

const OPERATIONS = {
  Identity: (a) => a,
  Inverse: inverseOf,
  MoorePenrosePseudoinverse: (a) => pseudoInverse(a, 1e-15).inverse as Matrix4,
  Transpose: transpose,
  Negation: (a) => each(a, (value) => 0 - value),
  Add: (a, b) => each(a, (value, i, j) => value + b[i][j]),
  Multiply: (a, b) => multiply(a, b),
  Subtract: (a, b) => each(a, (value, i, j) => value - b[i][j]),
  MultiplyWithScalar: (a, _, scalar) => each(a, (value) => value * scalar),
  AddScalar: (a, _, scalar) => each(a, (value) => value + scalar),
  MultiplyWithVector: (a) => a,
  EquationSystemSolver: inverseOf,
} satisfies Record<string, Operation>;

export const MatrixArithmetic = defineModule({
  type: "MatrixArithmetic",
  summary: "Inverts, multiplies and otherwise combines 4×4 matrices.",
  keywords: ["invert matrix", "concatenate transforms", "compose", "determinant", "pseudoinverse"],
  details:
    `\`Multiply\` is A · B, so B acts on a point first. \`AddScalar\` adds to every element. \`MultiplyWithVector\` gives V = A · D, and \`EquationSystemSolver\` the V with A · V = D; C is then the matrix that was applied to D.

A matrix without an inverse fails the module, where MeVisLab gives the identity and switches \`outputIsValid\` off. That \`Identity\` passes A on is our reading. \`outputScalarProducts\` is left out, for want of a definition.`,
  example: `import { Matrix, runModule } from "fieldbook";

const matrixA = Matrix.translation([1, 2, 3]);
const { outputMatrixC } = runModule("MatrixArithmetic", { matrixA, operation: "Inverse" });
console.log(outputMatrixC[2][3]); // -3`,
  parameters: {
    operation: field.enum(Object.keys(OPERATIONS) as (keyof typeof OPERATIONS)[], "Identity", {
      doc: "What to work out.",
    }),
    matrixA: field.matrix(identity(), { doc: "The first operand." }),
    matrixB: field.matrix(identity(), {
      doc: "The second, for `Add`, `Multiply` and `Subtract`.",
      needs: ["operation", "Add", "Multiply", "Subtract"],
    }),
    scalarValue: field.double(0, {
      doc: "The number for the two operations with a scalar.",
      needs: ["operation", "MultiplyWithScalar", "AddScalar"],
    }),
    inputVectorD: field.vector4([0, 0, 0, 0], {
      doc: "The vector for the two operations with one.",
      needs: ["operation", "MultiplyWithVector", "EquationSystemSolver"],
    }),
  },
  outputs: {
    outputMatrixC: field.matrix(identity(), { doc: "The result." }),
    outputVectorV: field.vector4([NaN, NaN, NaN, NaN], {
      doc: "The result of an operation with a vector; else NaN.",
    }),
    outputDeterminant: field.double(NaN, { doc: "The determinant of C." }),
    outputTrace: field.double(NaN, { doc: "The sum of C's diagonal." }),
    outputSumAbs: field.double(NaN, { doc: "The sum of the sizes of C's elements." }),
    outputIsOrthogonal: field.bool(false, {
      doc: "Whether C · Cᵀ is the identity, to within 1e-6.",
    }),
    outputIsValid: field.bool(false, { doc: "Whether there is a result." }),
  },
  compute({ operation, matrixA, matrixB, scalarValue, inputVectorD }) {
    const c = (OPERATIONS[operation] as Operation)(matrixA, matrixB, scalarValue);
    const takesVector = operation === "MultiplyWithVector" || operation === "EquationSystemSolver";
    const deviations = each(multiply(c, transpose(c)), (value, i, j) => value - Number(i === j));
    return {
      outputMatrixC: c,
      outputVectorV: takesVector ? timesVector(c, inputVectorD) : undefined,
      outputDeterminant: mat4.determinant(toColumnMajor(c)),
      outputTrace: c.reduce((sum, row, i) => sum + row[i], 0),
      outputSumAbs: c.flat().reduce((sum, value) => sum + Math.abs(value), 0),
      outputIsOrthogonal: deviations.flat().every((value) => Math.abs(value) <= 1e-6),
      outputIsValid: true,
    };
  },
});
