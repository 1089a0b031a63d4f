// @ts-types="@types/d3-scale-chromatic"
import defer * as chromatic from "d3-scale-chromatic";
import { unknownName } from "../../network/suggest.ts";
import { MAP_ENTRIES } from "./color_maps.ts";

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

/** d3 answers with either `#rrggbb` or `rgb(r, g, b)`. */
function parseCSS(color: string): number[] {
  return color.startsWith("#")
    ? color.match(/\w\w/g)!.map((pair) => parseInt(pair, 16))
    : color.match(/\d+/g)!.map(Number);
}
