/** What a volume puts between the surfaces of some rows of pixels. @module */
import { OVER_SURFACES } from "../../viewer/volume/density.ts";
import { END } from "../raster/layers.ts";
import { SUBROWS } from "../raster/samples.ts";
import type { Stage } from "../raster/stage.ts";

/** The floats of a stop, and the place of its opacity and depth. See assembly/stops.ts. */
const STOP = 6, OPACITY = 3, DEPTH = 4;

/** Rows of pixels. */
export interface Band {
  top: number;
  rows: number;
}

/** The most bytes that the veil of a band can take. */
export function veilBytes({ samples: { width, layers } }: Stage, { top, rows }: Band): number {
  const samples = SUBROWS * width * rows, first = SUBROWS * width * top;
  let stops = samples;
  for (let i = 0; layers && i < samples; i++) {
    stops += Math.min(layers.counts[first + i], layers.limit);
  }
  return 4 * (width * rows + 1 + STOP * stops);
}

/**
 * A pixel has one ray, but each of its samples has surfaces of its own. So the ray tells what it has
 * gathered at a stop for the depth of each of them.
 */
export class Veil {
  /** The index of each pixel's first stop, and the one after the last. */
  readonly starts: Uint32Array;
  readonly stops: Float32Array;
  readonly #stage: Stage;
  readonly #band: Band;
  readonly #mip: boolean;
  /** The nearness of a sample that shows the background. */
  readonly #horizon: number;
  /** The first stop of the present pixel. */
  #first = 0;

  constructor(stage: Stage, band: Band, mip: boolean, memory: Uint8Array) {
    const { buffer, byteOffset, length } = memory, { projection } = stage;
    const starts = this.starts = new Uint32Array(
      buffer,
      byteOffset,
      projection.width * band.rows + 1,
    );
    this.stops = new Float32Array(
      buffer,
      byteOffset + starts.byteLength,
      length / 4 - starts.length,
    );
    this.#stage = stage;
    this.#band = band;
    this.#mip = mip;
    this.#horizon = Math.fround(projection.nearness(projection.far));
  }

  /** Writes the depths that the rays are to answer for. A projection lies behind all that is translucent. */
  placeStops(): void {
    const { starts } = this, { top, rows } = this.#band;
    const { width, nearness, layers } = this.#stage.samples,
      between = this.#mip ? undefined : layers;
    let end = starts[0] = 0;
    for (let y = 0; y < rows; y++) {
      for (let x = 0; x < width; x++) {
        this.#first = end;
        for (
          let s = 0, sample = (top + y) * SUBROWS * width + x;
          s < SUBROWS;
          s++, sample += width
        ) {
          if (s === 0 || nearness[sample] !== nearness[sample - width]) {
            end = this.#insert(nearness[sample], end);
          }
          if (!between) continue;
          for (let layer = between.farthest[sample]; layer !== END; layer = between.next[layer]) {
            end = this.#insert(between.nearness[layer], end);
          }
        }
        starts[y * width + x + 1] = end / STOP;
      }
    }
  }

  /** Keeps the present pixel's stops in order, and gives their new end. */
  #insert(nearness: number, end: number): number {
    const { stops } = this, depth = Math.fround(this.#stage.projection.depth(nearness));
    let at = end + DEPTH;
    for (; at - STOP > this.#first && stops[at - STOP] > depth; at -= STOP) {
      stops[at] = stops[at - STOP];
    }
    stops[at] = depth;
    return end + STOP;
  }

  /** Makes a pixel the present one. False if its ray has found nothing. */
  turnTo(x: number, y: number): boolean {
    const pixel = (y - this.#band.top) * this.#stage.samples.width + x;
    this.#first = STOP * this.starts[pixel];
    return this.stops[STOP * (this.starts[pixel + 1] - 1) + OPACITY] > 0;
  }

  /**
   * Puts the part of the ray between two of the pixel's surfaces over a colour. A projection has no
   * parts: it lies just in front of what is opaque, which is `hindmost`.
   */
  cover(colors: Float64Array, at: number, far: number, near?: number, hindmost = true): void {
    const { stops } = this, mip = this.#mip;
    if (mip && !hindmost) return;
    const back = this.#stopAt(far), front = near === undefined || mip ? -1 : this.#stopAt(near);
    const reaching = front < 0 ? 1 : 1 - stops[front + OPACITY];
    if (reaching <= 0) return;
    const share = mip && far > this.#horizon ? OVER_SURFACES : 1;
    for (let c = 0; c < 3; c++) {
      const added = stops[back + c] - (front < 0 ? 0 : stops[front + c]);
      const veiled = (added + (1 - stops[back + OPACITY]) * colors[at + c]) / reaching;
      colors[at + c] += share * (veiled - colors[at + c]);
    }
  }

  #stopAt(nearness: number): number {
    const depth = Math.fround(this.#stage.projection.depth(nearness));
    let at = this.#first;
    while (this.stops[at + DEPTH] < depth) at += STOP;
    return at;
  }
}
