export type Numbers = Float64Array | Float32Array | Uint8Array | Uint32Array | Int32Array;

/** Copies of the rows at the given indices, from a flat array with `width` numbers in a row. */
export function pickRows<T extends Numbers>(rows: T, width: number, indices: ArrayLike<number>): T {
  const picked = new (rows.constructor as new (length: number) => T)(width * indices.length);
  for (let i = 0; i < indices.length; i++) {
    for (let k = 0; k < width; k++) picked[width * i + k] = rows[width * indices[i] + k];
  }
  return picked;
}
