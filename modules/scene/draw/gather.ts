import { indexRange } from "../../math/order.ts";
import { memoize } from "./memoize.ts";

type Numbers = Float64Array | Float32Array | Uint8Array | Uint32Array | Int32Array;

/** Row `rows[i]` of `source` for each i. A row past the end repeats the last one. */
export function gatherRows<T extends Numbers>(source: T, rows: Uint32Array, width: number): T {
  const result = new (source.constructor as new (length: number) => T)(width * rows.length);
  const last = source.length / width - 1;
  for (let i = 0; i < rows.length; i++) {
    const from = width * Math.min(rows[i], last);
    for (let k = 0; k < width; k++) result[width * i + k] = source[from + k];
  }
  return result;
}

const gathersOf = memoize((_rows: Uint32Array) => new WeakMap<Numbers, Numbers>());

/** {@link gatherRows}, remembered for as long as both arrays live. */
export function gather<T extends Numbers>(source: T, rows: Uint32Array, width: number): T {
  const known = gathersOf(rows);
  if (!known.has(source)) known.set(source, gatherRows(source, rows, width));
  return known.get(source) as T;
}

/** `start`, `start + 1` and so on, remembered for as long as `owner` lives. */
export const sequence = memoize((_owner: object, count: number, start: number) =>
  indexRange(count).map((i) => start + i)
);

export const gatherNames = memoize((rows: Uint32Array, names: readonly string[]) =>
  names.length === 0 ? names : Array.from(rows, (row) => names[row] ?? "")
);
