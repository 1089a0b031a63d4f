import type { Lighting } from "../../scene/draw/draw_list.ts";
import type { Band, Veil } from "../volume/veil.ts";
import type { Canvas } from "./canvas.ts";
import { END, type Layers, MAX_LAYERS } from "./layers.ts";
import { NOTHING, rowY, SAMPLE_X, SUBROWS } from "./samples.ts";
import { Shader } from "./shading.ts";
import type { Stage } from "./stage.ts";

/** Ambient occlusion, ready to be applied. */
export interface Shadows {
  /** The share of light that is left in each pixel. */
  light: Float32Array;
  /** Primitives from this id on are not darkened. */
  endId: number;
  /** Whether to show `light` in place of the colours. */
  alone: boolean;
}

/** Turns samples into pixels. A primitive is shaded once for all its samples in a pixel. */
export class Resolver {
  readonly #stage: Stage;
  readonly #shader: Shader;
  readonly #shadows?: Shadows;
  /** Red, green and blue of each sample of the current pixel. */
  readonly #colors = new Float64Array(3 * SUBROWS);
  /** The transparent layers of the sample before: id and RGBA. */
  readonly #layerIds = new Uint32Array(MAX_LAYERS);
  readonly #layerColors = new Float64Array(4 * MAX_LAYERS);

  constructor(stage: Stage, lighting: Lighting, shadows?: Shadows) {
    this.#stage = stage;
    this.#shader = new Shader(lighting);
    this.#shadows = shadows;
  }

  /** Paints over the background that `canvas` holds. */
  paint(canvas: Canvas, { top, rows }: Band, veil?: Veil): void {
    for (let y = top; y < top + rows; y++) this.#paintRow(canvas, y, veil);
  }

  #paintRow({ width, data }: Canvas, y: number, veil?: Veil): void {
    const { ids, layers, nearness } = this.#stage.samples, colors = this.#colors;
    for (let x = 0; x < width; x++) {
      const first = y * SUBROWS * width + x, pixel = 3 * (y * width + x);
      const blended = layers !== undefined && isAnySet(layers.farthest, first, width);
      const veiled = veil !== undefined && veil.turnTo(x, y);
      if (!blended && !veiled && !isAnySet(ids, first, width)) continue;
      for (let s = 0; s < SUBROWS; s++) {
        if (ids[first + s * width] !== NOTHING) this.#shadeOpaque(x, y, s);
        else for (let c = 0; c < 3; c++) colors[3 * s + c] = data[pixel + c] / 255;
      }
      if (blended) this.#blend(layers, x, y, veiled ? veil : undefined);
      else if (veiled) {
        for (let s = 0; s < SUBROWS; s++) {
          veil.cover(colors, 3 * s, nearness[first + s * width]);
        }
      }
      for (let c = 0; c < 3; c++) {
        data[pixel + c] = (colors[c] + colors[3 + c] + colors[6 + c] + colors[9 + c]) * (255 / 4);
      }
    }
  }

  #shadeOpaque(x: number, y: number, sample: number): void {
    const stage = this.#stage, { ids, width } = stage.samples, colors = this.#colors;
    const first = y * SUBROWS * width + x, id = ids[first + sample * width];
    let sumX = 0, sumY = 0, count = 0;
    for (let s = 0; s < SUBROWS; s++) {
      if (ids[first + s * width] !== id) continue;
      if (s < sample) {
        for (let c = 0; c < 3; c++) colors[3 * sample + c] = colors[3 * s + c];
        return;
      }
      sumX += SAMPLE_X[s];
      sumY += rowY(s);
      count++;
    }
    stage.aim(x + sumX / count, y + sumY / count);
    this.#shader.shade(stage.locate(id), stage.hit);
    const shadows = this.#shadows, { color } = this.#shader;
    const light = shadows && id < shadows.endId ? shadows.light[this.#pixelLike(x, y, sample)] : 1;
    for (let c = 0; c < 3; c++) colors[3 * sample + c] = shadows?.alone ? light : light * color[c];
  }

  /**
   * Occlusion is known for the first sample of each pixel. Any other sample may lie beyond an edge,
   * so it takes that of the neighbouring pixel which is closest to it in depth.
   */
  #pixelLike(x: number, y: number, sample: number): number {
    const { nearness, width, rows } = this.#stage.samples;
    const own = nearness[(y * SUBROWS + sample) * width + x];
    let best = y * width + x, least = Math.abs(nearness[y * SUBROWS * width + x] - own);
    for (let j = y; j <= y + 1 && j * SUBROWS < rows; j++) {
      for (let i = Math.max(x - 1, 0); i <= x + 1 && i < width; i++) {
        const gap = Math.abs(nearness[j * SUBROWS * width + i] - own);
        if (gap < least) best = j * width + i, least = gap;
      }
    }
    return best;
  }

  #blend(layers: Layers, x: number, y: number, veil?: Veil): void {
    const { farthest, counts, limit, next, ids, nearness } = layers;
    const stage = this.#stage, colors = this.#colors;
    const shadedIds = this.#layerIds, shaded = this.#layerColors;
    let shadedCount = 0;
    for (let s = 0; s < SUBROWS; s++) {
      const sample = (y * SUBROWS + s) * stage.samples.width + x;
      let level = 0, behind = NOTHING, reached = stage.samples.nearness[sample];
      for (let layer = farthest[sample]; layer !== END; layer = next[layer]) {
        const id = ids[layer];
        // A line overlaps its own round ends.
        if (id === behind) continue;
        veil?.cover(colors, 3 * s, reached, nearness[layer], level === 0);
        reached = nearness[layer];
        if (level >= shadedCount || shadedIds[level] !== id) {
          stage.aim(x + SAMPLE_X[s], y + rowY(s));
          this.#shader.shade(stage.locate(id), stage.hit);
          for (let c = 0; c < 4; c++) shaded[4 * level + c] = this.#shader.color[c];
          shadedIds[level] = id;
        }
        let passing = 1 - shaded[4 * level + 3];
        if (level === 0 && counts[sample] > limit) passing **= 1 + counts[sample] - limit;
        for (let c = 0; c < 3; c++) {
          colors[3 * s + c] = passing * colors[3 * s + c] + (1 - passing) * shaded[4 * level + c];
        }
        behind = id;
        level++;
      }
      veil?.cover(colors, 3 * s, reached, undefined, level === 0);
      shadedCount = level;
    }
  }
}

function isAnySet(values: Uint32Array, first: number, stride: number): boolean {
  return (values[first] | values[first + stride] | values[first + 2 * stride] |
    values[first + 3 * stride]) !== 0;
}
