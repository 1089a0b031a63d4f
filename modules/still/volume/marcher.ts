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

/** A sample that adds less than this to its pixel takes the light of the one before. */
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
  readonly #blockCounts: number[];
  /** The ray in the grid: its place at depth 0, and its change with depth. */
  readonly #ray = new Float64Array(6);
  /** The diffuse and the glossy light on the last sample that was shaded. */
  readonly #light = new Float64Array(2);
  #records = new Float64Array(1024 * RECORD);
  #end = 0;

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
    this.#blockCounts = blocksOf(density).counts;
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
    for (let axis = 0, i = 0; axis < 3; axis++, i += 4) {
      ray[axis] = m[i] * x + m[i + 1] * y + m[i + 3];
      ray[3 + axis] = m[i] * dx + m[i + 1] * dy - m[i + 2];
    }
    const step = STEP * this.#density.voxel / projection.unit / Math.sqrt(dx * dx + dy * dy + 1);
    this.#walk(from, to, step, cut);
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

  /** A face that a clip has `cut` is not shaded: it shows the values, as a slice does. */
  #walk(from: number, to: number, step: number, cut: boolean): void {
    const { table, mip, shaded, entries, extent } = this.#density, ray = this.#ray;
    const worth = this.#worth, counts = this.#blockCounts, light = this.#light;
    const lastX = extent[0] - 1, lastY = extent[1] - 1, lastZ = extent[2] - 1;
    let red = 0, green = 0, blue = 0, passing = 1, largest = 0, lit = false;
    light[0] = 1, light[1] = 0;
    for (let n = 0.5; from + n * step < to && passing > SPENT; n++) {
      const depth = from + n * step;
      const x = within(ray[0] + depth * ray[3], lastX), y = within(ray[1] + depth * ray[4], lastY);
      const z = within(ray[2] + depth * ray[5], lastZ);
      const block = (x >> BLOCK_BITS) +
        counts[0] * ((y >> BLOCK_BITS) + counts[1] * (z >> BLOCK_BITS));
      if (worth[block] <= largest) {
        const stay = Math.min(toBlockEnd(x, ray[3]), toBlockEnd(y, ray[4]), toBlockEnd(z, ray[5]));
        n += Math.floor(stay / step);
        cut = false;
        continue;
      }
      const byte = this.#byteAt(x, y, z), entry = byte + 0.5 | 0, alpha = table[4 * entry + 3];
      if (mip ? entry <= largest : alpha === 0) {
        cut = false;
        continue;
      }
      const color = 4 * (entries ? this.#entryAt(x, y, z) : entry);
      if (mip) largest = entry, red = green = blue = 0;
      const weight = mip ? alpha : passing * alpha;
      if (shaded && !cut && (!lit || weight > FAINT)) lit = this.#shade(x, y, z);
      red += weight * Math.min(table[color] * light[0] + light[1], 1);
      green += weight * Math.min(table[color + 1] * light[0] + light[1], 1);
      blue += weight * Math.min(table[color + 2] * light[0] + light[1], 1);
      if (!mip) passing -= weight;
      if (this.#end === this.#records.length) this.#grow();
      const records = this.#records, at = this.#end;
      records[at] = depth, records[at + 1] = red, records[at + 2] = green, records[at + 3] = blue;
      records[at + 4] = mip ? 1 - alpha : passing > SPENT ? passing : 1e-9;
      this.#end += RECORD;
    }
  }

  #grow(): void {
    const { buffer } = this.#records;
    this.#records = new Float64Array(buffer.transfer(2 * buffer.byteLength));
  }

  #byteAt(x: number, y: number, z: number): number {
    const { bytes, extent } = this.#density, i = x | 0, j = y | 0, k = z | 0;
    const u = x - i, v = y - j, w = z - k, at = i + extent[0] * (j + extent[1] * k);
    const right = u > 0 ? 1 : 0, down = v > 0 ? extent[0] : 0;
    const far = at + (w > 0 ? extent[0] * extent[1] : 0);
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

  /** Sets the light from the gradient. Where there is hardly any, there is no surface to shade. */
  #shade(x: number, y: number, z: number): true {
    const { extent } = this.#density, m = this.#toGrid, shader = this.#shader;
    const gx = this.#byteAt(within(x + 1, extent[0] - 1), y, z) -
      this.#byteAt(Math.max(x - 1, 0), y, z);
    const gy = this.#byteAt(x, within(y + 1, extent[1] - 1), z) -
      this.#byteAt(x, Math.max(y - 1, 0), z);
    const gz = this.#byteAt(x, y, within(z + 1, extent[2] - 1)) -
      this.#byteAt(x, y, Math.max(z - 1, 0));
    const nx = m[0] * gx + m[4] * gy + m[8] * gz, ny = m[1] * gx + m[5] * gy + m[9] * gz;
    const nz = m[2] * gx + m[6] * gy + m[10] * gz;
    const factor = (nz < 0 ? -1 : 1) / (Math.sqrt(nx * nx + ny * ny + nz * nz) || 1);
    const edge = Math.min(Math.sqrt(gx * gx + gy * gy + gz * gz) / 2 / FULL_EDGE, 1);
    // Lit black is the gloss alone, and half grey cannot be too bright to tell the diffuse light.
    shader.color[0] = 0, shader.color[1] = 0.5;
    shader.light(TISSUE, nx * factor, ny * factor, nz * factor);
    this.#light[0] = 1 + edge * (2 * (shader.color[1] - shader.color[0]) - 1);
    this.#light[1] = edge * shader.color[0];
    return true;
  }
}

function within(value: number, last: number): number {
  return value < 0 ? 0 : value > last ? last : value;
}

/** The depth after which a coordinate that changes at `rate` leaves its block. */
function toBlockEnd(value: number, rate: number): number {
  const start = value >> BLOCK_BITS << BLOCK_BITS;
  return rate === 0 ? Infinity : ((rate > 0 ? start + (1 << BLOCK_BITS) : start) - value) / rate;
}
