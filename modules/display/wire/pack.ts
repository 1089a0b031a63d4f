/** Turns the arrays of a draw list into compressed buffers, each once for as long as it lives. */
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { constants, deflateSync, type ZlibOptions } from "node:zlib";
import type { VoxelArray } from "../../geometry/image/paged_image.ts";
import { norm } from "../../math/vector.ts";
import type { BufferId, WireBuffer } from "../../viewer/scene/wire_scene.ts";

export interface Packed {
  id: BufferId;
  buffer: WireBuffer;
}

export interface PackedNumbers extends Packed {
  /** One for each component. */
  origin: number[];
  scale: number;
}

/** The significant bits of a float32, not counting the leading one. */
export const ALL_BITS = 23;
const SAMPLE_SIZE = 255;
/** Far inside float32, so that the GPU can still multiply and interpolate. */
const LARGEST = 1e30;

const cache = new WeakMap<object, Map<string, unknown>>();

/** `make()`, remembered under `variant` while `owner` lives. */
export function remember<T>(owner: object, variant: string, make: () => T): T {
  let variants = cache.get(owner);
  if (!variants) cache.set(owner, variants = new Map());
  if (!variants.has(variant)) variants.set(variant, make());
  return variants.get(variant) as T;
}

/** Noise has no repeats worth searching for, so only runs are. That is over twice as fast. */
export function packVoxels(voxels: VoxelArray): Packed {
  return pack(voxels, voxels.BYTES_PER_ELEMENT, { strategy: constants.Z_RLE });
}

function pack(array: ArrayBufferView, stride: number, how: ZlibOptions = { level: 2 }): Packed {
  const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
  const planes = new Uint8Array(bytes.length);
  for (let plane = 0, to = 0; plane < stride; plane++) {
    for (let from = plane, previous = 0; from < bytes.length; from += stride) {
      planes[to++] = bytes[from] - previous;
      previous = bytes[from];
    }
  }
  const deflated = deflateSync(planes, how);
  const id = createHash("sha256").update(`${stride}:`).update(deflated).digest("hex").slice(0, 20);
  return { id, buffer: { stride, data: Buffer.from(deflated).toString("base64") } };
}

/** Colours or indices, as they are. */
export function packRecords(array: Uint8Array | Uint32Array, width: number): Packed {
  return remember(array, `records ${width}`, () => pack(array, width * array.BYTES_PER_ELEMENT));
}

/** Names or labels, as JSON. */
export function packList(list: readonly unknown[]): Packed {
  return remember(list, "list", () => pack(new TextEncoder().encode(JSON.stringify(list)), 1));
}

export function packNormals(normals: Float64Array): Packed {
  return remember(normals, "normals", () => {
    const bytes = new Int8Array(normals.length);
    for (let i = 0; i < normals.length; i += 3) {
      const factor = 127 / norm(normals[i], normals[i + 1], normals[i + 2]);
      for (let k = i; k < i + 3; k++) bytes[k] = Math.round(normals[k] * factor);
    }
    return pack(bytes, 3);
  });
}

/** Records of `width` numbers as float32, moved and scaled so that they keep their detail. */
export function packNumbers(values: Float64Array, width: number, bits: number): PackedNumbers {
  return remember(values, `numbers ${width} ${bits}`, () => {
    const { origin, scale } = frameOf(values, width);
    const floats = new Float32Array(values.length);
    for (let k = 0; k < width; k++) {
      for (let i = k; i < values.length; i += width) {
        const value = (values[i] - origin[k]) / scale;
        floats[i] = value > LARGEST ? LARGEST : value < -LARGEST ? -LARGEST : value;
      }
    }
    if (bits < ALL_BITS) roundToBits(floats, bits);
    return { ...pack(floats, 4 * width), origin, scale };
  });
}

/**
 * The median of a sample, which one stray value cannot drag away. Data around zero stay there, and
 * the scale is a power of two, so round numbers arrive exactly.
 */
function frameOf(values: Float64Array, width: number): { origin: number[]; scale: number } {
  const step = width * Math.ceil(values.length / width / SAMPLE_SIZE);
  let size = 0;
  const origin = Array.from({ length: width }, (_, k) => {
    const sample: number[] = [];
    for (let i = k; i < values.length; i += step) {
      if (Number.isFinite(values[i])) sample.push(values[i]);
    }
    if (sample.length === 0) return 0;
    sample.sort((a, b) => a - b);
    const at = (share: number): number => sample[Math.round(share * (sample.length - 1))];
    const spread = at(0.9) - at(0.1);
    const center = Math.abs(at(0.5)) > 4 * spread ? at(0.5) : 0;
    size = Math.max(size, spread || at(1) - at(0) || (width === 1 ? Math.abs(center) : 0));
    return center;
  });
  return { origin, scale: size > 0 && size < Infinity ? 2 ** Math.floor(Math.log2(size)) : 1 };
}

function roundToBits(floats: Float32Array, bits: number): void {
  const words = new Int32Array(floats.buffer);
  const unit = 1 << (ALL_BITS - bits);
  for (let i = 0; i < words.length; i++) words[i] = (words[i] + unit / 2) & -unit;
}

export function hasTranslucentColor(rgba: Uint8Array): boolean {
  return remember(rgba, "translucent", () => {
    for (let i = 3; i < rgba.length; i += 4) if (rgba[i] < 255) return true;
    return false;
  });
}
