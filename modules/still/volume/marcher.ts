/** Follows rays through a volume, front to back. @module */
import { identity, invert, multiply } from "../../math/matrix.ts";
import type { Lighting, Plane } from "../../scene/draw/draw_list.ts";
import {
  type Density,
  FULL_EDGE,
  OVER_SURFACES,
  SPENT,
  STEP,
  TISSUE,
} from "../../viewer/volume/density.ts";
import type { Projection } from "../raster/projection.ts";
import { Shader } from "../raster/shading.ts";
import { BLOCK_BITS, blocksOf, worthOfBlocks } from "./blocks.ts";

/** Samples that add less than this to their pixel share their light. */
const FAINT = 0.02;
/** The depth, and the red, green, blue and passing light up to there. */
const RECORD = 5;

/**
 * One ray at a time. It keeps what it has gathered at each depth, so that every sample of the pixel
 * can mix its own surfaces in between.
 */
export class Marcher {
  readonly #density: Density;
  readonly #projection: Projection;
  readonly #shader: Shader;
  /** Three rows that take view space to the grid, where voxel centres are whole numbers. */
  readonly #toGrid: Float64Array;
  /** In view space: the clips, and the faces of the volume. */
  readonly #planes: Float64Array;
  readonly #clipCount: number;
  /** The nearness of a sample that shows the background. */
  readonly #horizon: number;
  readonly #worth: Uint8Array;
  readonly #blockCounts: Int32Array;
  /** The last index along each axis, and the distance in the bytes to the next voxel. */
  readonly #last: Int32Array;
  readonly #strides: Int32Array;
  readonly #bytes: Uint8Array;
  /** The steps of the ray in one voxel, along each axis. */
  readonly #leaps = new Float64Array(3);
  /** The ray in the grid: its first sample, and the way to the next. */
  readonly #ray = new Float64Array(6);
  /** The diffuse and the glossy light on the last sample that was shaded. */
  readonly #light = new Float64Array(2);
  #records = new Float64Array(1024 * RECORD);
  #end = 0;
  /** The depth at which the last ray of a projection was brightest. */
  #peak = 0.5;

  constructor(density: Density, projection: Projection, lighting: Lighting) {
    this.#density = density;
    this.#projection = projection;
    this.#shader = new Shader(lighting);
    const rows = multiply(density.toGrid, invert(projection.viewMatrix(identity()))!).slice(0, 3);
    const faces = rows.flatMap(([a, b, c, d], axis): Plane[] => [
      [a, b, c, -d],
      [-a, -b, -c, d - density.extent[axis]],
    ]);
    const clips = density.clips.map((plane) => projection.viewPlane(plane));
    this.#planes = Float64Array.from([...clips, ...faces].flat());
    this.#horizon = Math.fround(projection.nearness(projection.far));
    this.#clipCount = clips.length;
    this.#toGrid = Float64Array.from(rows.flatMap((row) => row.with(3, row[3] - 0.5)));
    this.#worth = worthOfBlocks(density);
    this.#blockCounts = Int32Array.from(blocksOf(density).counts);
    this.#last = Int32Array.from(density.extent, (size) => size - 1);
    this.#strides = Int32Array.of(1, density.extent[0], density.extent[0] * density.extent[1]);
    this.#bytes = density.bytes;
  }

  /** Marches through a position in pixels, as far as a nearness. False if there is nothing to see. */
  march(pixelX: number, pixelY: number, farthest: number): boolean {
    const projection = this.#projection, planes = this.#planes, m = this.#toGrid, ray = this.#ray;
    const rayX = projection.rayX(pixelX), rayY = projection.rayY(pixelY);
    const dx = projection.perspective ? rayX : 0, dy = projection.perspective ? rayY : 0;
    const x = rayX - dx, y = rayY - dy;
    let from = projection.near, to = projection.depth(farthest), cut = false;
    this.#end = 0;
    for (let i = 0; i < planes.length; i += 4) {
      const height = planes[i] * x + planes[i + 1] * y - planes[i + 3];
      const rise = planes[i] * dx + planes[i + 1] * dy - planes[i + 2];
      if (rise === 0 && height < 0) return false;
      if (rise < 0) to = Math.min(to, -height / rise);
      else if (rise > 0 && -height / rise > from) {
        from = -height / rise, cut = i < 4 * this.#clipCount;
      }
    }
    if (!(from < to)) return false;
    const step = STEP * this.#density.voxel / projection.unit / Math.sqrt(dx * dx + dy * dy + 1);
    const first = from + step / 2, count = Math.ceil((to - first) / step);
    if (count < 1) return false;
    for (let axis = 0, i = 0; axis < 3; axis++, i += 4) {
      const rate = m[i] * dx + m[i + 1] * dy - m[i + 2];
      ray[axis] = m[i] * x + m[i + 1] * y + m[i + 3] + first * rate;
      ray[3 + axis] = step * rate;
      this.#leaps[axis] = 1 / (step * rate || 1e-9);
    }
    if (this.#density.mip) this.#project(first, step, count);
    else this.#composite(first, step, count, cut);
    return this.#end > 0;
  }

  /**
   * Puts the part of the ray between two nearnesses over a colour. A projection has no parts: it
   * lies just in front of what is opaque, which is `hindmost`.
   */
  veil(colors: Float64Array, at: number, far: number, near?: number, hindmost = true): void {
    const records = this.#records, { mip } = this.#density;
    if (this.#end === 0 || (mip && !hindmost)) return;
    const back = this.#recordBefore(far);
    const front = near === undefined || mip ? -1 : this.#recordBefore(near);
    if (back <= front) return;
    const share = mip && far > this.#horizon ? OVER_SURFACES : 1;
    const reaching = front < 0 ? 1 : records[front + 4];
    for (let c = 0; c < 3; c++) {
      const added = records[back + 1 + c] - (front < 0 ? 0 : records[front + 1 + c]);
      const veiled = (added + records[back + 4] * colors[at + c]) / reaching;
      colors[at + c] += share * (veiled - colors[at + c]);
    }
  }

  #recordBefore(nearness: number): number {
    const depth = this.#projection.depth(nearness);
    let at = this.#end - RECORD;
    while (at >= 0 && this.#records[at] > depth) at -= RECORD;
    return at < 0 ? -1 : at;
  }

  /** How many further steps stay in the block of a point; -1 if the block holds more than `least`. */
  #leap(x: number, y: number, z: number, least: number): number {
    const counts = this.#blockCounts, leaps = this.#leaps;
    const block = (x >> BLOCK_BITS) +
      counts[0] * ((y >> BLOCK_BITS) + counts[1] * (z >> BLOCK_BITS));
    if (this.#worth[block] > least) return -1;
    const inX = toBlockEnd(x, leaps[0]),
      inY = toBlockEnd(y, leaps[1]),
      inZ = toBlockEnd(z, leaps[2]);
    return (inX < inY ? (inX < inZ ? inX : inZ) : inY < inZ ? inY : inZ) | 0;
  }

  /** A face that a clip has `cut` is not shaded: it shows the values, as a slice does. */
  #composite(from: number, step: number, count: number, cut: boolean): void {
    const { table, shaded, entries } = this.#density, ray = this.#ray, light = this.#light;
    const lastX = this.#last[0], lastY = this.#last[1], lastZ = this.#last[2];
    let red = 0, green = 0, blue = 0, passing = 1, unshaded = 1;
    light[0] = 1, light[1] = 0;
    for (let n = 0; n < count && passing > SPENT; n++) {
      const x = within(ray[0] + n * ray[3], lastX), y = within(ray[1] + n * ray[4], lastY);
      const z = within(ray[2] + n * ray[5], lastZ), leap = this.#leap(x, y, z, 0);
      const entry = leap < 0 ? this.#byteAt(x, y, z) + 0.5 | 0 : 0;
      let alpha = leap < 0 ? table[4 * entry + 3] : 0;
      if (alpha === 0) {
        cut = false;
        if (leap > 0) n += leap;
        continue;
      }
      const depth = from + n * step, faint = passing * alpha < FAINT;
      // In a haze, one sample stands for two.
      if (table[1023] < FAINT && alpha < FAINT && n + 1 < count) alpha *= 2 - alpha, n++;
      const weight = passing * alpha, color = 4 * (entries ? this.#entryAt(x, y, z) : entry);
      if (shaded && !cut && (!faint || (unshaded += weight) > FAINT / 2)) {
        this.#shade(x, y, z, faint && passing < 1);
        unshaded = 0;
      }
      red += weight * (table[color] * light[0] + light[1]);
      green += weight * (table[color + 1] * light[0] + light[1]);
      blue += weight * (table[color + 2] * light[0] + light[1]);
      passing -= weight;
      this.#record(depth, red, green, blue, passing > SPENT ? passing : 1e-9);
    }
  }

  /** Starts where the last ray found its largest value. Few blocks can beat that. */
  #project(from: number, step: number, count: number): void {
    const { table } = this.#density, ray = this.#ray;
    const lastX = this.#last[0], lastY = this.#last[1], lastZ = this.#last[2];
    const guess = within(Math.round((this.#peak - from) / step), count - 1);
    for (let turn = -1, largest = 0; turn < count; turn++) {
      const n = turn < 0 ? guess : turn;
      const x = within(ray[0] + n * ray[3], lastX), y = within(ray[1] + n * ray[4], lastY);
      const z = within(ray[2] + n * ray[5], lastZ), leap = this.#leap(x, y, z, largest);
      if (leap > 0 && turn >= 0) turn += leap;
      const entry = leap < 0 ? this.#byteAt(x, y, z) + 0.5 | 0 : 0;
      if (entry <= largest) continue;
      const at = 4 * (largest = entry), alpha = table[at + 3];
      this.#peak = from + n * step;
      this.#record(
        this.#peak,
        alpha * table[at],
        alpha * table[at + 1],
        alpha * table[at + 2],
        1 - alpha,
      );
    }
  }

  #record(depth: number, red: number, green: number, blue: number, passing: number): void {
    if (this.#end === this.#records.length) this.#grow();
    const records = this.#records, at = this.#end;
    records[at] = depth, records[at + 1] = red, records[at + 2] = green, records[at + 3] = blue;
    records[at + 4] = passing;
    this.#end += RECORD;
  }

  #grow(): void {
    const { buffer } = this.#records;
    this.#records = new Float64Array(buffer.transfer(2 * buffer.byteLength));
  }

  #byteAt(x: number, y: number, z: number): number {
    const bytes = this.#bytes, row = this.#strides[1], slice = this.#strides[2];
    const i = x | 0,
      j = y | 0,
      k = z | 0,
      u = x - i,
      v = y - j,
      w = z - k,
      at = i + row * j + slice * k | 0;
    const right = u > 0 ? 1 : 0, down = v > 0 ? row : 0, far = w > 0 ? at + slice : at;
    const a = bytes[at] + u * (bytes[at + right] - bytes[at]);
    const b = bytes[at + down] + u * (bytes[at + down + right] - bytes[at + down]);
    const c = bytes[far] + u * (bytes[far + right] - bytes[far]);
    const d = bytes[far + down] + u * (bytes[far + down + right] - bytes[far + down]);
    const front = a + v * (b - a);
    return front + w * (c + v * (d - c) - front);
  }

  /** That of the nearest voxel, or if it has none, the largest of the eight around. */
  #entryAt(x: number, y: number, z: number): number {
    const { entries, extent: [width, height] } = this.#density;
    let entry = entries![Math.round(x) + width * (Math.round(y) + height * Math.round(z))];
    if (entry > 0) return entry;
    for (let corner = 0; corner < 8; corner++) {
      const i = corner & 1 ? Math.ceil(x) : x | 0, j = corner & 2 ? Math.ceil(y) : y | 0;
      const k = corner & 4 ? Math.ceil(z) : z | 0;
      entry = Math.max(entry, entries![i + width * (j + height * k)]);
    }
    return entry;
  }

  /** The change across a point along one axis; `roughly`, across the nearest voxel. */
  #slope(x: number, y: number, z: number, axis: number, roughly: boolean): number {
    const own = axis === 0 ? x : axis === 1 ? y : z,
      last = this.#last[axis],
      strides = this.#strides;
    if (roughly) {
      const at = (x + 0.5 | 0) + strides[1] * (y + 0.5 | 0) + strides[2] * (z + 0.5 | 0),
        index = own + 0.5 | 0;
      return this.#bytes[index < last ? at + strides[axis] : at] -
        this.#bytes[index > 0 ? at - strides[axis] : at];
    }
    const high = within(own + 1, last), low = within(own - 1, last);
    if (axis === 0) return this.#byteAt(high, y, z) - this.#byteAt(low, y, z);
    if (axis === 1) return this.#byteAt(x, high, z) - this.#byteAt(x, low, z);
    return this.#byteAt(x, y, high) - this.#byteAt(x, y, low);
  }

  /** Sets the light from the gradient. Where there is hardly any, there is no surface to shade. */
  #shade(x: number, y: number, z: number, roughly: boolean): void {
    const m = this.#toGrid, shader = this.#shader, gx = this.#slope(x, y, z, 0, roughly);
    const gy = this.#slope(x, y, z, 1, roughly), gz = this.#slope(x, y, z, 2, roughly);
    const nx = m[0] * gx + m[4] * gy + m[8] * gz, ny = m[1] * gx + m[5] * gy + m[9] * gz;
    const nz = m[2] * gx + m[6] * gy + m[10] * gz;
    const factor = (nz < 0 ? -1 : 1) / (Math.sqrt(nx * nx + ny * ny + nz * nz) || 1);
    const edge = Math.min(Math.sqrt(gx * gx + gy * gy + gz * gz) / 2 / FULL_EDGE, 1);
    // Lit black is the gloss alone, and half grey cannot be too bright to tell the diffuse light.
    shader.color[0] = 0, shader.color[1] = 0.5;
    shader.light(TISSUE, nx * factor, ny * factor, nz * factor);
    this.#light[0] = 1 + edge * (2 * (shader.color[1] - shader.color[0]) - 1);
    this.#light[1] = edge * shader.color[0];
  }
}

function within(value: number, last: number): number {
  return value < 0 ? 0 : value > last ? last : value;
}

/** The steps after which a coordinate leaves its block, given the steps that it takes for a voxel. */
function toBlockEnd(value: number, steps: number): number {
  const start = value >> BLOCK_BITS << BLOCK_BITS;
  return ((steps > 0 ? start + (1 << BLOCK_BITS) : start) - value) * steps;
}
