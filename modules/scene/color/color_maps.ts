// @ts-types="@types/d3-scale-chromatic"
import defer * as chromatic from "d3-scale-chromatic";
import type { Vec3 } from "../../math/vector.ts";
import { unknownName } from "../../network/suggest.ts";
import { memoize } from "../draw/memoize.ts";
import { toByte } from "./palette.ts";

export const MAP_ENTRIES = 256;

const REMEMBERED_RAMPS = 256;
const PREFIX = "interpolate";
const tables = new Map<string, Uint8Array>();

/** The RGBA table of one of d3's continuous schemes, such as `viridis` or `RdBu`, in any case. */
export function namedColors(name: string): Uint8Array {
  const wanted = String(name).toLowerCase();
  if (!tables.has(wanted)) {
    const names = Object.keys(chromatic).filter((key) => key.startsWith(PREFIX))
      .map((key) => key.slice(PREFIX.length));
    const found = names.find((candidate) => candidate.toLowerCase() === wanted);
    if (!found) throw unknownName("colour map", name, names);
    const colorAt = chromatic[PREFIX + found as "interpolateViridis"];
    const table = new Uint8Array(4 * MAP_ENTRIES).fill(255);
    for (let i = 0; i < MAP_ENTRIES; i++) {
      table.set(parseCSS(colorAt(i / (MAP_ENTRIES - 1))), 4 * i);
    }
    tables.set(wanted, table);
  }
  return tables.get(wanted)!;
}

const ramps = new Map<string, Uint8Array>();

/** The RGBA table from black to a colour. */
export function rampTo(color: Vec3): Uint8Array {
  const bytes = color.map(toByte), key = bytes.join();
  if (!ramps.has(key)) {
    if (ramps.size >= REMEMBERED_RAMPS) ramps.clear();
    const entry = (i: number): number =>
      i % 4 === 3 ? 255 : Math.round(bytes[i % 4] * (i >> 2) / (MAP_ENTRIES - 1));
    ramps.set(key, new Uint8Array(4 * MAP_ENTRIES).map((_, i) => entry(i)));
  }
  return ramps.get(key)!;
}

/** d3 answers with either `#rrggbb` or `rgb(r, g, b)`. */
function parseCSS(color: string): number[] {
  return color.startsWith("#")
    ? color.match(/\w\w/g)!.map((pair) => parseInt(pair, 16))
    : color.match(/\d+/g)!.map(Number);
}

const finiteRange = memoize((values: Float64Array): [number, number] => {
  let min = Infinity, max = -Infinity;
  for (const value of values) {
    if (value < min && value > -Infinity) min = value;
    if (value > max && value < Infinity) max = value;
  }
  return [min, max];
});

/** From the least to the largest finite value. Never empty, so that a map can span it. */
export function rangeOf(lists: readonly Float64Array[]): [min: number, max: number] {
  let min = Infinity, max = -Infinity;
  for (const [least, most] of lists.map((values) => finiteRange(values))) {
    min = Math.min(min, least);
    max = Math.max(max, most);
  }
  if (min > max) return [0, 1];
  const spare = min === max ? Math.abs(min) / 2 || 0.5 : 0;
  return [min - spare, max + spare];
}
