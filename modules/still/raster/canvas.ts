import { describe } from "../../math/checks.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { Area as Rectangle } from "../../viewer/plain/pane_areas.ts";
import type { Pen, Point } from "../../viewer/sheet/sheet.ts";
import type { Pixels } from "./png.ts";
import type { Size } from "./projection.ts";

const MAX_SIDE = 8192;
const MAX_PIXELS = 4096 * 4096;

/** An RGB picture to draw flat things on. Colours run from 0 to 1, positions from the top left. */
export class Canvas implements Pixels {
  readonly channels = 3;
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray;
  /** How much of each pixel the present stroke covers; all 0 between strokes. */
  #coverage?: Float32Array;

  constructor({ width, height }: Size) {
    checkSize({ width, height });
    this.width = width;
    this.height = height;
    this.data = new Uint8ClampedArray(3 * width * height);
  }

  /** Fills whole pixels. */
  fill({ x, y, width, height }: Rectangle, color: Vec3): void {
    const left = Math.max(Math.round(x), 0), right = Math.min(Math.round(x + width), this.width);
    const top = Math.max(Math.round(y), 0), bottom = Math.min(Math.round(y + height), this.height);
    if (top >= bottom || left >= right) return;
    const start = 3 * (top * this.width + left), end = start + 3 * (right - left);
    for (let c = 0; c < 3; c++) this.data[start + c] = 255 * color[c];
    for (let filled = 3; filled < end - start; filled *= 2) {
      this.data.copyWithin(start + filled, start, Math.min(start + filled, end - filled));
    }
    for (let row = top + 1; row < bottom; row++) {
      this.data.copyWithin(3 * (row * this.width + left), start, end);
    }
  }

  /** Blends RGBA bytes of the canvas's own size over it. */
  cover(rgba: Uint8ClampedArray): void {
    const { data } = this;
    for (let from = 0, to = 0; to < data.length; from += 4, to += 3) {
      const share = rgba[from + 3] / 255;
      if (share === 0) continue;
      for (let c = 0; c < 3; c++) data[to + c] += share * (rgba[from + c] - data[to + c]);
    }
  }

  /** Copies a smaller canvas that fits in at a position. */
  paste({ width, height, data }: Canvas, x: number, y: number): void {
    for (let row = 0; row < height && y + row < this.height && x + width <= this.width; row++) {
      const line = data.subarray(3 * row * width, 3 * (row + 1) * width);
      this.data.set(line, 3 * ((y + row) * this.width + x));
    }
  }

  /** Draws anti-aliased polylines with round ends; one of a single point is a dot. */
  stroke(paths: Point[][], { color, width, opacity = 1 }: Pen): void {
    const reach = width / 2 + 0.5;
    const coverage = this.#coverage ??= new Float32Array(this.width * this.height);
    const touched: Rectangle[] = [];
    for (const path of paths) {
      for (let i = Math.min(1, path.length - 1); i < path.length; i++) {
        const ends = [path[Math.max(i - 1, 0)], path[i]], around = this.#around(ends, reach);
        coverSegment(coverage, this.width, { ends, reach, around });
        touched.push(around);
      }
    }
    for (const area of touched) this.#blendCovered(coverage, area, color, opacity);
  }

  /** Clears the coverage as it goes, so a pixel that two segments share is blended once. */
  #blendCovered(coverage: Float32Array, area: Rectangle, color: Vec3, opacity: number): void {
    for (let y = area.y; y < area.y + area.height; y++) {
      for (let i = y * this.width + area.x, end = i + area.width; i < end; i++) {
        if (coverage[i] === 0) continue;
        for (let c = 0; c < 3; c++) {
          this.data[3 * i + c] += opacity * coverage[i] * (255 * color[c] - this.data[3 * i + c]);
        }
        coverage[i] = 0;
      }
    }
  }

  #around(points: Point[], margin: number): Rectangle {
    let left = Infinity, right = -Infinity, top = Infinity, bottom = -Infinity;
    for (const point of points) {
      left = Math.min(left, point[0]), right = Math.max(right, point[0]);
      top = Math.min(top, point[1]), bottom = Math.max(bottom, point[1]);
    }
    const x = Math.max(Math.floor(left - margin), 0), y = Math.max(Math.floor(top - margin), 0);
    const width = Math.min(Math.ceil(right + margin), this.width) - x;
    return { x, y, width, height: Math.min(Math.ceil(bottom + margin), this.height) - y };
  }
}

function checkSize({ width, height }: Size): void {
  for (const [name, side] of Object.entries({ width, height })) {
    if (!Number.isInteger(side) || side < 1 || side > MAX_SIDE) {
      throw new RangeError(
        `A picture's ${name} must be a whole number from 1 to ${MAX_SIDE}, got ${describe(side)}`,
      );
    }
  }
  if (width * height > MAX_PIXELS) {
    throw new RangeError(
      `A picture may have at most ${MAX_PIXELS} pixels (4096 × 4096), got ${width} × ${height}`,
    );
  }
}

function coverSegment(
  coverage: Float32Array,
  stride: number,
  { ends: [from, to], reach, around }: { ends: Point[]; reach: number; around: Rectangle },
): void {
  const dx = to[0] - from[0], dy = to[1] - from[1], squared = dx * dx + dy * dy || 1;
  for (let y = around.y; y < around.y + around.height; y++) {
    for (let x = around.x; x < around.x + around.width; x++) {
      const px = x + 0.5 - from[0], py = y + 0.5 - from[1];
      const along = Math.min(Math.max((px * dx + py * dy) / squared, 0), 1);
      const covered = reach - Math.sqrt((px - along * dx) ** 2 + (py - along * dy) ** 2);
      const at = y * stride + x;
      if (covered > coverage[at]) coverage[at] = Math.min(covered, 1);
    }
  }
}
