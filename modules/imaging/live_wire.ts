/** The cheapest path along the edges of a picture, after Mortensen and Barrett (1995). @module */
import { MinHeap } from "../math/min_heap.ts";

/** Keeps a path from wandering where edges cost nothing. */
const COST_OF_LENGTH = 1e-3;

export interface WireWeights {
  gradient: number;
  laplacian: number;
  direction: number;
}

/** A grey picture, prepared for many searches. Pixels are numbered row by row; NaN is no edge. */
export class EdgeMap {
  readonly size: number;
  /** 0 at the steepest pixel, 1 where it is flat. */
  readonly #flatness: Float64Array;
  /** 0 where the Laplacian changes its sign, else 1. */
  readonly #offCrossing: Uint8Array;
  /** Unit vectors along the edge, as x, y; zero where it is flat. */
  readonly #tangents: Float64Array;

  constructor(values: Float64Array, readonly width: number) {
    this.size = values.length;
    const height = values.length / width;
    /** Beyond the border and at NaN, the pixel's own value goes on. */
    const beside = (data: Float64Array, pixel: number, dx: number, dy: number): number => {
      const x = pixel % width + dx, y = Math.floor(pixel / width) + dy;
      const value = x >= 0 && x < width && y >= 0 && y < height ? data[x + width * y] : NaN;
      return Number.isFinite(value) ? value : data[pixel];
    };
    const around = (data: Float64Array, pixel: number): number[] =>
      [[1, 0], [-1, 0], [0, 1], [0, -1]].map(([dx, dy]) => beside(data, pixel, dx, dy));
    const slopes = new Float64Array(values.length), laplacian = new Float64Array(values.length);
    this.#tangents = new Float64Array(2 * values.length);
    values.forEach((value, pixel) => {
      if (!Number.isFinite(value)) return;
      const [right, left, above, below] = around(values, pixel);
      const slope = slopes[pixel] = Math.hypot(right - left, above - below);
      laplacian[pixel] = right + left + above + below - 4 * value;
      if (slope > 0) {
        this.#tangents.set([(above - below) / slope, (left - right) / slope], 2 * pixel);
      }
    });
    const steepest = slopes.reduce((most, slope) => Math.max(most, slope), 0) || 1;
    this.#flatness = slopes.map((slope) => 1 - slope / steepest);
    this.#offCrossing = Uint8Array.from(laplacian, (own, pixel) => {
      const crosses = own === 0 ? slopes[pixel] > 0 : around(laplacian, pixel)
        .some((other) => own * other < 0 && Math.abs(own) <= Math.abs(other));
      return Number(!crosses);
    });
  }

  /** The price of the step from a pixel to one of its eight neighbours. */
  stepCost(from: number, dx: number, dy: number, weights: WireWeights): number {
    const to = from + dx + this.width * dy, size = Math.sqrt(dx * dx + dy * dy);
    const along = (pixel: number): number =>
      (this.#tangents[2 * pixel] * dx + this.#tangents[2 * pixel + 1] * dy) / size;
    const sense = along(from) < 0 ? -1 : 1;
    const angle = (pixel: number): number =>
      Math.acos(Math.max(-1, Math.min(1, sense * along(pixel))));
    return size * (COST_OF_LENGTH + weights.gradient * this.#flatness[to]) +
      weights.laplacian * this.#offCrossing[to] +
      weights.direction * (angle(from) + angle(to)) * 2 / (3 * Math.PI);
  }
}

/** Dijkstra's search from one pixel. It goes only as far as it is asked, and resumes from there. */
export class Wire {
  readonly #costs: Float64Array;
  readonly #before: Int32Array;
  readonly #front = new MinHeap();

  constructor(readonly map: EdgeMap, readonly start: number, readonly weights: WireWeights) {
    this.#costs = new Float64Array(map.size).fill(Infinity);
    this.#before = new Int32Array(map.size);
    this.#costs[start] = 0;
    this.#front.push(start, 0);
  }

  /** The pixels of the cheapest path, with both ends. */
  pathTo(end: number): number[] {
    while (this.#front.size > 0 && this.#front.leastKey < this.#costs[end]) this.#advance();
    const path = [end];
    while (path.at(-1) !== this.start) path.push(this.#before[path.at(-1)!]);
    return path.reverse();
  }

  #advance(): void {
    const { width, size } = this.map, cost = this.#front.leastKey, pixel = this.#front.pop();
    if (cost > this.#costs[pixel]) return;
    for (let dy = -1; dy <= 1; dy++) {
      for (let dx = -1; dx <= 1; dx++) {
        const x = pixel % width + dx, next = pixel + dx + width * dy;
        if (x < 0 || x >= width || next < 0 || next >= size || this.#costs[next] <= cost) continue;
        const total = cost + this.map.stepCost(pixel, dx, dy, this.weights);
        if (total >= this.#costs[next]) continue;
        this.#costs[next] = total;
        this.#before[next] = pixel;
        this.#front.push(next, total);
      }
    }
  }
}
