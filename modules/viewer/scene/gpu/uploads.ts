// @ts-types="@types/three"
import {
  BufferAttribute,
  BufferGeometry,
  ByteType,
  DataTexture,
  FloatType,
  RedFormat,
  RGBAFormat,
  RGBFormat,
  RGFormat,
  RGIntegerFormat,
  UnsignedByteType,
  UnsignedIntType,
} from "three";

const ROW_LENGTH = 4096;

/** How the records of a buffer become texels. */
const LAYOUTS = {
  positions: [Float32Array, 3, RGBFormat, FloatType, "RGB32F"],
  numbers: [Float32Array, 1, RedFormat, FloatType, "R32F"],
  pairs: [Float32Array, 2, RGFormat, FloatType, "RG32F"],
  normals: [Int8Array, 3, RGBFormat, ByteType, "RGB8_SNORM"],
  colors: [Uint8Array, 4, RGBAFormat, UnsignedByteType, "RGBA8"],
  floatColors: [Float32Array, 4, RGBAFormat, FloatType, "RGBA32F"],
  segments: [Uint32Array, 2, RGIntegerFormat, UnsignedIntType, "RG32UI"],
} as const;

export type Layout = keyof typeof LAYOUTS;

/** One view's buffers on the GPU. They go there when first drawn, again after a lost context. */
export class Uploads {
  readonly #uploads = new Map<Uint8Array, Map<string, { dispose(): void }>>();

  /** The records of `bytes`, row by row. */
  table(bytes: Uint8Array, layout: Layout): DataTexture {
    return this.upload(bytes, layout, () => {
      const [Numbers, channels, format, type, internalFormat] = LAYOUTS[layout];
      const count = Math.max(1, bytes.length / Numbers.BYTES_PER_ELEMENT / channels);
      const width = Math.min(count, ROW_LENGTH), height = Math.ceil(count / width);
      const data = new Numbers(width * height * channels);
      new Uint8Array(data.buffer).set(bytes);
      const texture = new DataTexture(data, width, height, format, type);
      texture.internalFormat = internalFormat;
      texture.needsUpdate = true;
      return texture;
    });
  }

  triangles(bytes: Uint8Array): BufferGeometry {
    return this.upload(bytes, "triangles", () => {
      return new BufferGeometry().setIndex(new BufferAttribute(new Uint32Array(bytes.buffer), 1));
    });
  }

  /** Frees all but the given buffers. */
  keepOnly(buffers: Iterable<Uint8Array>): void {
    const kept = new Set(buffers);
    for (const [bytes, uploads] of this.#uploads) {
      if (kept.has(bytes)) continue;
      for (const upload of uploads.values()) upload.dispose();
      this.#uploads.delete(bytes);
    }
  }

  /** What `make` gives, kept for as long as `bytes` are. */
  upload<T extends { dispose(): void }>(
    bytes: Uint8Array,
    use: string,
    make: () => T,
  ): T {
    const uploads = this.#uploads.get(bytes) ?? new Map();
    if (!uploads.has(use)) this.#uploads.set(bytes, uploads.set(use, make()));
    return uploads.get(use);
  }
}
