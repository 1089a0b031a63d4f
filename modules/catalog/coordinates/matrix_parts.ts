/** The fields that ComposeMatrix and DecomposeMatrix share. @module */
import type { Matrix4 } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import {
  field,
  type FieldOptions,
  type FieldSpec,
  type VectorSpec,
} from "../../network/field_spec.ts";

const INDICES = [0, 1, 2, 3] as const;
type Index = typeof INDICES[number];

export type Elements<Value = number> = Record<`a${Index}${Index}`, Value>;
export type Columns<Value = Vec3> = Record<`v${Index}`, Value>;

export function perElement<Value>(make: (row: Index, column: Index) => Value): Elements<Value> {
  const entries = INDICES.flatMap((row) =>
    INDICES.map((column) => [`a${row}${column}`, make(row, column)])
  );
  return Object.fromEntries(entries);
}

export function perColumn<Value>(make: (column: Index) => Value): Columns<Value> {
  return Object.fromEntries(INDICES.map((column) => [`v${column}`, make(column)])) as Columns<
    Value
  >;
}

export function matrixOf(element: (row: Index, column: Index) => number): Matrix4 {
  return INDICES.map((row) => INDICES.map((column) => element(row, column))) as Matrix4;
}

export function columnsOf(matrix: Matrix4): Columns {
  return perColumn((column) => [matrix[0][column], matrix[1][column], matrix[2][column]]);
}

export function partFields(
  columnOptions: FieldOptions = {},
): Elements<FieldSpec<number>> & Columns<VectorSpec<Vec3>> {
  return {
    ...perElement((row, column) =>
      field.double(0, { doc: `The element in row ${row}, column ${column}.` })
    ),
    ...perColumn((column) =>
      field.vector3([0, 0, 0], {
        ...columnOptions,
        doc: `The first three elements of column ${column}.`,
      })
    ),
  };
}
