/** The light on tissue for each normal that faces the eye, so that a ray has only to look it up. */
import type { Lighting } from "../../scene/draw/draw_list.ts";
import { type Density, TISSUE } from "../../viewer/volume/density.ts";
import { Shader } from "../raster/shading.ts";

/** Neighbours in the fine map are half a degree apart at most. The rough one fits the nearest cache. */
const FINE = 448, ROUGH = 80;
/** If no step is more opaque than this, each pixel mixes so many normals that the rough map will do. */
const THIN = 0.1;
/** What stands for 1. */
export const MAP_UNIT = 4096;
/** No lights make this grey too bright to tell how much light there is. */
const DIM = 1 / 15;

export function mapSideFor({ table }: Density): number {
  return table.every((value, i) => i % 4 < 3 || value < THIN) ? ROUGH : FINE;
}

/** The diffuse light and the gloss. Normal (x, y, z) lies at (x, y) / (1 + z), from -1 to 1. */
export function lightMapOf(lighting: Lighting, side: number): Uint16Array {
  const map = new Uint16Array(2 * side * side), radius = (side - 1) / 2;
  const shader = new Shader(lighting), { color } = shader;
  for (let row = 0, at = 0; row < side; row++) {
    for (let column = 0; column < side; column++, at += 2) {
      const u = column / radius - 1, v = row / radius - 1, scale = 2 / (1 + u * u + v * v);
      // Lit black is the gloss alone.
      color[0] = 0, color[1] = DIM;
      shader.light(TISSUE, scale * u, scale * v, scale - 1);
      map[at] = MAP_UNIT * (color[1] - color[0]) / DIM + 0.5;
      map[at + 1] = MAP_UNIT * color[0] + 0.5;
    }
  }
  return map;
}
