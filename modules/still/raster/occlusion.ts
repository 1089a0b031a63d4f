/**
 * Screen-space ambient occlusion, after Bavoil, Sainz and Dimitrov, "Image-Space Horizon-Based
 * Ambient Occlusion" (2008). The browser view computes the same sums in its shaders.
 *
 * @module
 */
import type { AmbientOcclusion } from "../../scene/draw/draw_list.ts";
import { blur, enlarge } from "./occlusion_filters.ts";
import type { Projection } from "./projection.ts";
import type { Stage } from "./stage.ts";
import { mapSurfaces, type SurfaceMap } from "./surface_map.ts";

const BAYER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];
const SIMPLE_TAPS = 16;
const GOLDEN_ANGLE = 2.399963;

/** For each pixel, the share of light that reaches what the stage shows so far. */
export function ambientLight(stage: Stage, settings: AmbientOcclusion): Float32Array {
  const { projection } = stage, radius = settings.sampleRadius / projection.unit;
  const surfaces = mapSurfaces(stage, settings.halfResolution ? 2 : 1);
  const occluder = new Occluder(surfaces, projection, settings);
  const raw = new Float32Array(surfaces.width * surfaces.height);
  for (let i = 0; i < raw.length; i++) raw[i] = occluder.lightAt(i);
  const light = settings.blur && radius > 0 ? blur(raw, surfaces, settings.blur, radius) : raw;
  return surfaces.cell === 1 ? light : enlarge(light, surfaces, projection);
}

/** The direction (x, y) and the share of the radius of each tap, for one step of the jitter. */
function tapPattern({ mode, directions, steps }: AmbientOcclusion, bayer: number): Float64Array {
  const turn = (bayer + 0.5) / 16, shift = (7 * bayer % 16 + 0.5) / 16;
  const tap = (
    angle: number,
    share: number,
  ): number[] => [Math.cos(angle), -Math.sin(angle), share];
  const taps = mode === "simple"
    ? Array.from(
      { length: SIMPLE_TAPS },
      (_, k) => tap(2 * Math.PI * turn + GOLDEN_ANGLE * k, (k + shift) / SIMPLE_TAPS),
    )
    : Array.from(
      { length: directions * steps },
      (_, k) =>
        tap(2 * Math.PI * (Math.floor(k / steps) + turn) / directions, (k % steps + shift) / steps),
    );
  return new Float64Array(taps.flat());
}

class Occluder {
  readonly #surfaces: SurfaceMap;
  readonly #projection: Projection;
  readonly #patterns: Float64Array[];
  readonly #radius: number;
  readonly #bias: number;
  readonly #falloff: number;
  /** The simple mode is the horizon mode with one unattenuated step in each direction. */
  readonly #steps: number;
  readonly #attenuation: number;
  readonly #strength: number;

  constructor(surfaces: SurfaceMap, projection: Projection, settings: AmbientOcclusion) {
    const { intensity, contrast, directions } = settings, simple = settings.mode === "simple";
    this.#surfaces = surfaces;
    this.#projection = projection;
    this.#patterns = BAYER.map((bayer) => tapPattern(settings, bayer));
    this.#radius = settings.sampleRadius / projection.unit;
    this.#bias = Math.sin(settings.angleBias * Math.PI / 180);
    this.#falloff = 10 * settings.scale;
    this.#steps = simple ? 1 : settings.steps;
    this.#attenuation = simple ? 0 : settings.attenuation;
    this.#strength = simple ? intensity / SIMPLE_TAPS : contrast * intensity / 2 / directions;
  }

  lightAt(cell: number): number {
    const { width, height, positions, normals } = this.#surfaces, radius = this.#radius;
    const px = positions[3 * cell], py = positions[3 * cell + 1], pz = positions[3 * cell + 2];
    const cellSize = this.#surfaces.cell * this.#projection.spread(-pz) / this.#projection.zoom;
    const reach = Math.min(radius / cellSize, Math.max(width, height));
    if (Number.isNaN(pz) || !(reach >= 1)) return 1;
    const nx = normals[3 * cell], ny = normals[3 * cell + 1], nz = normals[3 * cell + 2];
    const x = cell % width, y = (cell - x) / width;
    const taps = this.#patterns[((height - 1 - y) & 3) * 4 + (x & 3)], run = 3 * this.#steps;
    let sum = 0;
    for (let start = 0; start < taps.length; start += run) {
      let horizon = this.#bias;
      for (let i = start; i < start + run; i += 3) {
        const away = 1 + (reach - 1) * taps[i + 2];
        const tapX = x + 0.5 + away * taps[i], tapY = y + 0.5 + away * taps[i + 1];
        if (tapX < 0 || tapY < 0 || tapX >= width || tapY >= height) break;
        const at = 3 * ((tapY | 0) * width + (tapX | 0));
        const vx = positions[at] - px, vy = positions[at + 1] - py, vz = positions[at + 2] - pz;
        const rise = nx * vx + ny * vy + nz * vz, squared = vx * vx + vy * vy + vz * vz;
        if (!(rise * Math.abs(rise) > horizon * horizon * squared && squared < radius * radius)) {
          continue;
        }
        const distance = Math.sqrt(squared), sine = rise / distance, t = distance / radius;
        sum += (sine - horizon) * (1 - this.#attenuation * t * t) / (1 + this.#falloff * t);
        horizon = sine;
      }
    }
    return Math.min(Math.max(1 - this.#strength * sum, 0), 1);
  }
}
