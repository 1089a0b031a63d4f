import { indexRange } from "../../math/order.ts";
import { type Numbers, pickRows } from "../../math/rows.ts";
import { memoize } from "./memoize.ts";

/** Row `rows[i]` of `source` for each i. A row past the end repeats the last one. */
export function gatherRows<T extends Numbers>(source: T, rows: Uint32Array, width: number): T {
  const last = source.length / width - 1, fits = !rows.some((row) => row > last);
  return pickRows(source, width, fits ? rows : rows.map((row) => Math.min(row, last)));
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
