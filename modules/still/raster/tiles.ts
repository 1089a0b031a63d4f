import { type Samples, SUBROWS } from "./samples.ts";

/** The side of a tile, in pixels. */
export const TILE = 8;

const TILE_ROWS = TILE * SUBROWS;

/** A tile is looked over again after this many of its samples were tested. */
const WORK_BETWEEN_UPDATES = 2 * TILE * TILE_ROWS;

/** The farthest thing seen in each tile. A tile is named by its first column and row of samples. */
export class Tiles {
  readonly #samples: Samples;
  readonly #across: number;
  readonly #farthest: Float32Array;
  readonly #work: Uint16Array;

  constructor(samples: Samples) {
    this.#samples = samples;
    this.#across = Math.ceil(samples.width / TILE);
    this.#work = new Uint16Array(this.#across * Math.ceil(samples.rows / TILE_ROWS));
    this.#farthest = new Float32Array(this.#work.length).fill(-Infinity);
  }

  hides(x: number, row: number, nearness: number): boolean {
    return nearness < this.#farthest[this.#index(x, row)];
  }

  noteWork(x: number, row: number, sampleCount: number): void {
    const tile = this.#index(x, row);
    if ((this.#work[tile] += sampleCount) < WORK_BETWEEN_UPDATES) return;
    const { width, rows, nearness } = this.#samples;
    const right = Math.min(x + TILE, width), bottom = Math.min(row + TILE_ROWS, rows);
    let farthest = Infinity;
    for (let r = row; r < bottom; r++) {
      for (let i = r * width + x; i < r * width + right; i++) {
        if (nearness[i] < farthest) farthest = nearness[i];
      }
    }
    this.#farthest[tile] = farthest;
    this.#work[tile] = 0;
  }

  #index(x: number, row: number): number {
    return (row / TILE_ROWS | 0) * this.#across + (x / TILE | 0);
  }
}
