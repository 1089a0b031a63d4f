import { rowFrom, rowY, SAMPLE_X, type Samples, SUBROWS } from "./samples.ts";

/** Fills triangles whose corners are x, y and nearness in pixel space. */
export class TriangleScanner {
  readonly #samples: Samples;
  readonly #corners: Float64Array;

  constructor(samples: Samples, corners: Float64Array) {
    this.#samples = samples;
    this.#corners = corners;
  }

  /**
   * Takes offsets into the corners. An edge is always followed from its upper end, so the two
   * triangles beside it agree on every sample: none is missed, and none is covered twice.
   */
  fill(top: number, middle: number, bottom: number, id: number): void {
    const p = this.#corners, samples = this.#samples, { width } = samples;
    let swap = top;
    if (p[middle + 1] < p[top + 1]) top = middle, middle = swap;
    if (p[bottom + 1] < p[middle + 1]) swap = middle, middle = bottom, bottom = swap;
    if (p[middle + 1] < p[top + 1]) swap = top, top = middle, middle = swap;

    const end = Math.min(rowFrom(p[bottom + 1]), samples.rows) | 0;
    if (!(p[top + 1] * SUBROWS < samples.rows && p[bottom + 1] > 0)) return;
    for (let row = Math.max(rowFrom(p[top + 1]), 0) | 0; row < end; row++) {
      const y = rowY(row), shift = SAMPLE_X[row % SUBROWS];
      const from = y < p[middle + 1] ? top : middle, to = from === top ? middle : bottom;
      const long = (y - p[top + 1]) / (p[bottom + 1] - p[top + 1]);
      const short = (y - p[from + 1]) / (p[to + 1] - p[from + 1]);
      const longX = p[top] + long * (p[bottom] - p[top]) - shift;
      const shortX = p[from] + short * (p[to] - p[from]) - shift;
      const first = Math.max(Math.ceil(longX < shortX ? longX : shortX), 0);
      const stop = Math.min(Math.ceil(longX < shortX ? shortX : longX), width);
      if (!(first < stop)) continue;
      const longZ = p[top + 2] + long * (p[bottom + 2] - p[top + 2]);
      const slope = (p[from + 2] + short * (p[to + 2] - p[from + 2]) - longZ) / (shortX - longX);
      for (let x = first | 0, last = stop | 0; x < last; x++) {
        samples.put(row * width + x, longZ + (x - longX) * slope, id);
      }
    }
  }
}

/** Fills the disc of `radius` around x, y and nearness in pixel space. */
export function fillDisc(samples: Samples, center: Float64Array, radius: number, id: number): void {
  const end = Math.min(rowFrom(center[1] + radius), samples.rows);
  for (let row = Math.max(rowFrom(center[1] - radius), 0); row < end; row++) {
    const half = Math.sqrt(radius * radius - (rowY(row) - center[1]) ** 2);
    const middle = center[0] - SAMPLE_X[row % SUBROWS];
    const stop = Math.min(Math.ceil(middle + half), samples.width);
    for (let x = Math.max(Math.ceil(middle - half), 0); x < stop; x++) {
      samples.put(row * samples.width + x, center[2], id);
    }
  }
}

/** Fills the square that just holds that disc. */
export function fillSquare(samples: Samples, center: Float64Array, half: number, id: number): void {
  const [x, y, nearness] = center;
  const corners = [-half, half].flatMap((
    down,
  ) => [x - half, y + down, nearness, x + half, y + down, nearness]);
  const scanner = new TriangleScanner(samples, Float64Array.from(corners));
  scanner.fill(0, 3, 6, id);
  scanner.fill(3, 6, 9, id);
}
