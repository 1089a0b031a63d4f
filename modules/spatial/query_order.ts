/** Orders queries so that neighbours in space follow each other and find the cache warm. */
import { type Box, boxAround, boxCenter, boxRadius } from "../math/box.ts";

/** Fewer queries than this do not repay the sort. */
const FEWEST_TO_SORT = 16384;
const SAMPLES = 256;
const POINT_CELLS = 64;
const RAY_CELLS = 16;

/** The bits of each cell number, moved apart so that `axes` of them interleave to a Z curve. */
function spreadBits(cells: number, axes: number): Uint32Array {
  return new Uint32Array(cells).map((_, cell) => {
    let spread = 0;
    for (let bit = 0; cell >> bit > 0; bit++) spread |= (cell >> bit & 1) << axes * bit;
    return spread;
  });
}

export function givenOrder(start: number, end: number): Uint32Array {
  const order = new Uint32Array(end - start);
  for (let i = 0; i < order.length; i++) order[i] = start + i;
  return order;
}

/** Sorts points by their cell in the box around a sample of them. */
export function pointOrder(points: Float64Array, start: number, end: number): Uint32Array {
  const count = end - start;
  const box = count >= FEWEST_TO_SORT &&
    boxAround(Float64Array.from({ length: 3 * SAMPLES }, (_, i) => {
      return points[3 * (start + Math.floor(Math.floor(i / 3) * count / SAMPLES)) + i % 3];
    }));
  if (!box) return givenOrder(start, end);
  return sortByKey(pointKeys(points.subarray(3 * start, 3 * end), box), POINT_CELLS ** 3, start);
}

function pointKeys(points: Float64Array, { min: [x, y, z], max }: Box): Uint32Array {
  const perUnit = (POINT_CELLS - 1) / Math.max(max[0] - x, max[1] - y, max[2] - z);
  const spread = spreadBits(POINT_CELLS, 3), last = POINT_CELLS - 1;
  const keys = new Uint32Array(points.length / 3);
  for (let i = 0, at = 0; i < keys.length; i++, at += 3) {
    keys[i] = spread[(points[at] - x) * perUnit & last] |
      spread[(points[at + 1] - y) * perUnit & last] << 1 |
      spread[(points[at + 2] - z) * perUnit & last] << 2;
  }
  return keys;
}

/** Either array may hold one triple for all rays. */
export interface Rays {
  origins: Float64Array;
  directions: Float64Array;
}

/** Sorts rays by main axis, slope and where they pass the middle of `box`, unless they are in order. */
export function rayOrder(rays: Rays, box: Box, start: number, end: number): Uint32Array {
  if (end - start < FEWEST_TO_SORT) return givenOrder(start, end);
  const sample = rayKeys(rays, box, start, start + SAMPLES);
  const repeats = sample.filter((key, i) => key === sample[i - 1]).length;
  if (repeats > SAMPLES / 2) return givenOrder(start, end);
  return sortByKey(rayKeys(rays, box, start, end), 6 * RAY_CELLS ** 4, start);
}

function rayKeys({ origins, directions }: Rays, box: Box, start: number, end: number): Uint32Array {
  const center = Float64Array.from(boxCenter(box)), half = RAY_CELLS / 2, last = RAY_CELLS - 1;
  const perUnit = half / boxRadius(box), spread = spreadBits(RAY_CELLS, 4);
  const originStep = origins.length === 3 ? 0 : 3, directionStep = directions.length === 3 ? 0 : 3;
  const keys = new Uint32Array(end - start);
  for (let i = 0; i < keys.length; i++) {
    const from = originStep * (start + i), along = directionStep * (start + i);
    const dx = Math.abs(directions[along]), dy = Math.abs(directions[along + 1]);
    const dz = Math.abs(directions[along + 2]);
    // Without branches, which random rays would mispredict.
    const isZ = +(dz > dx) & +(dz > dy), z = 2 * isZ + (+(dy > dx) & ~isZ);
    const x = +(z === 0), y = 2 - isZ;
    const perDepth = 1 / directions[along + z], depth = center[z] - origins[from + z];
    const slopeX = directions[along + x] * perDepth, slopeY = directions[along + y] * perDepth;
    const placeX = (origins[from + x] + depth * slopeX - center[x]) * perUnit;
    const placeY = (origins[from + y] + depth * slopeY - center[y]) * perUnit;
    keys[i] = (2 * z + +(perDepth > 0)) * RAY_CELLS ** 4 |
      spread[slopeX * half + half & last] << 3 | spread[slopeY * half + half & last] << 2 |
      spread[placeX + half & last] << 1 | spread[placeY + half & last];
  }
  return keys;
}

function sortByKey(keys: Uint32Array, keyCount: number, first: number): Uint32Array {
  const starts = new Uint32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) starts[keys[i] + 1]++;
  for (let key = 1; key < starts.length; key++) starts[key] += starts[key - 1];
  const order = new Uint32Array(keys.length);
  for (let i = 0; i < keys.length; i++) order[starts[keys[i]]++] = first + i;
  return order;
}
