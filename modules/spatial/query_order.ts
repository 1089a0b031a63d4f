/** Orders queries so that neighbours in space follow each other and find the cache warm. */
import { boxAround } from "../math/box.ts";

const BITS_PER_AXIS = 6;
const CELLS = 1 << BITS_PER_AXIS;
/** Fewer queries than this do not repay the sort. */
const FEWEST_TO_SORT = 8192;
const SAMPLES = 256;

export function givenOrder(start: number, end: number): Uint32Array {
  const order = new Uint32Array(end - start);
  for (let i = 0; i < order.length; i++) order[i] = start + i;
  return order;
}

/** Sorts points along a Z curve through the box around a sample of them. */
export function spatialOrder(points: ArrayLike<number>, start: number, end: number): Uint32Array {
  const count = end - start;
  if (count < FEWEST_TO_SORT) return givenOrder(start, end);
  const box = boxAround(Float64Array.from({ length: 3 * SAMPLES }, (_, i) => {
    return points[3 * (start + Math.floor(Math.floor(i / 3) * count / SAMPLES)) + i % 3];
  }));
  if (!box) return givenOrder(start, end);
  const [x, y, z] = box.min;
  const perUnit = CELLS / Math.max(box.max[0] - x, box.max[1] - y, box.max[2] - z);
  const keys = new Uint32Array(count);
  for (let i = 0, at = 3 * start; i < count; i++, at += 3) {
    keys[i] = spread((points[at] - x) * perUnit) | spread((points[at + 1] - y) * perUnit) << 1 |
      spread((points[at + 2] - z) * perUnit) << 2;
  }
  return sortByKey(keys, start);
}

/** The bits of a cell number, moved to every third place. */
function spread(place: number): number {
  let bits = Math.max(0, Math.min(CELLS - 1, place | 0));
  bits = (bits | bits << 8) & 0xf00f;
  bits = (bits | bits << 4) & 0xc30c3;
  return (bits | bits << 2) & 0x249249;
}

function sortByKey(keys: Uint32Array, first: number): Uint32Array {
  const starts = new Uint32Array(CELLS ** 3 + 1);
  for (let i = 0; i < keys.length; i++) starts[keys[i] + 1]++;
  for (let key = 1; key < starts.length; key++) starts[key] += starts[key - 1];
  const order = new Uint32Array(keys.length);
  for (let i = 0; i < keys.length; i++) order[starts[keys[i]]++] = first + i;
  return order;
}
