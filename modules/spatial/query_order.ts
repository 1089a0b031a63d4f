/** Orders queries so that neighbours in space follow each other and find the cache warm. */
import { type Box, boxAround } from "../math/box.ts";

/** Fewer queries than this do not repay the sort. */
const FEWEST_TO_SORT = 16384;
const SAMPLES = 256;
const CELLS = 64;

export function givenOrder(start: number, end: number): Uint32Array {
  const order = new Uint32Array(end - start);
  for (let query = start; query < end; query++) order[query - start] = query;
  return order;
}

/** Sorts points along a Z curve through the box around a sample of them. */
export function pointOrder(points: Float64Array, start: number, end: number): Uint32Array {
  const count = end - start, chosen = points.subarray(3 * start, 3 * end);
  if (count < FEWEST_TO_SORT) return givenOrder(start, end);
  const step = 3 * Math.floor(count / SAMPLES);
  const sample = new Float64Array(3 * SAMPLES).map((_, i) =>
    chosen[step * Math.floor(i / 3) + i % 3]
  );
  const box = boxAround(sample);
  return box ? sortByKey(cellsOf(chosen, box), start) : givenOrder(start, end);
}

/** Points outside the box wrap around, which only costs them some locality. */
function cellsOf(points: Float64Array, { min: [x, y, z], max }: Box): Uint32Array {
  const last = CELLS - 1, perUnit = last / Math.max(max[0] - x, max[1] - y, max[2] - z);
  // Read as octal, the binary digits of a cell number land on every third bit.
  const spread = new Uint32Array(CELLS).map((_, cell) => parseInt(cell.toString(2), 8));
  const keys = new Uint32Array(points.length / 3);
  for (let i = 0, at = 0; i < keys.length; i++, at += 3) {
    keys[i] = spread[(points[at] - x) * perUnit & last] |
      spread[(points[at + 1] - y) * perUnit & last] << 1 |
      spread[(points[at + 2] - z) * perUnit & last] << 2;
  }
  return keys;
}

function sortByKey(keys: Uint32Array, first: number): Uint32Array {
  const starts = new Uint32Array(CELLS ** 3 + 1);
  for (let i = 0; i < keys.length; i++) starts[keys[i] + 1]++;
  for (let key = 1; key < starts.length; key++) starts[key] += starts[key - 1];
  const order = new Uint32Array(keys.length);
  for (let i = 0; i < keys.length; i++) order[starts[keys[i]]++] = first + i;
  return order;
}
