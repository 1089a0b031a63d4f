import { Layers } from "./layers.ts";
import type { Projection } from "./projection.ts";

/** Each row of pixels holds this many rows of samples, evenly spaced. */
export const SUBROWS = 4;

/** Where in its pixel the sample of each of those rows lies: a rotated grid. */
export const SAMPLE_X = new Float64Array([3 / 8, 7 / 8, 1 / 8, 5 / 8]);

/** The id of a sample that nothing covers. */
export const NOTHING = 0;

/** The first row of samples at or below the pixel coordinate `y`. */
export function rowFrom(y: number): number {
  return Math.ceil(y * SUBROWS - 0.5);
}

export function rowY(row: number): number {
  return (row + 0.5) / SUBROWS;
}

/** What is seen at each sample. Only ids are kept, so nothing hidden is ever shaded. */
export class Samples {
  readonly width: number;
  readonly rows: number;
  /** Of the closest opaque primitive. */
  readonly nearness: Float32Array;
  readonly ids: Uint32Array;
  /** What is transparent in front of that. */
  layers?: Layers;
  /** Says which samples of the item that is being drawn to keep, given their place in pixels. */
  keeps?: (x: number, y: number, nearness: number, id: number) => boolean;

  constructor(projection: Projection) {
    this.width = projection.width;
    this.rows = projection.height * SUBROWS;
    this.nearness = new Float32Array(this.width * this.rows);
    this.nearness.fill(projection.nearness(projection.far));
    this.ids = new Uint32Array(this.nearness.length);
  }

  /** All that follows is transparent, and at least this opaque. */
  blendFromNowOn(leastOpacity: number): void {
    this.layers = new Layers(this.nearness, leastOpacity);
  }

  put(sample: number, nearness: number, id: number): void {
    if (!(Math.fround(nearness) >= this.nearness[sample])) return;
    if (this.keeps) {
      const row = sample / this.width | 0, x = sample - row * this.width + SAMPLE_X[row % SUBROWS];
      if (!this.keeps(x, rowY(row), nearness, id)) return;
    }
    if (this.layers) return this.layers.insert(sample, nearness, id);
    this.nearness[sample] = nearness;
    this.ids[sample] = id;
  }
}
