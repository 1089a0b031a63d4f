import { type FileLocation, FormatError } from "./format_error.ts";
import { decodeText } from "./text.ts";

/** The bytes that each type of number takes. */
export const SIZE_OF = {
  int8: 1,
  uint8: 1,
  int16: 2,
  uint16: 2,
  int32: 4,
  uint32: 4,
  int64: 8,
  uint64: 8,
  float32: 4,
  float64: 8,
} as const;

export type NumberType = keyof typeof SIZE_OF;

/** Numbers one after another, for formats that come both as text and in binary. */
export interface NumberSource {
  /** The place of what was read last. */
  readonly location: FileLocation;
  number(type: NumberType): number;
  numbers(type: NumberType, count: number, what: string): Float64Array;
  /** Refuses a count that the rest of the file cannot hold, before anything is allocated for it. */
  checkRoom(count: number, types: readonly NumberType[], what: string): void;
  /** In text, passes over numbers behind the record that began at `start`, and says if it did. */
  skipSurplus(start: number): boolean;
  /** The offset of the next byte. */
  readonly at: number;
  fail(problem: string): never;
}

/** `count` numbers that lie `stride` bytes apart. */
export interface Strided {
  readonly type: NumberType;
  readonly offset: number;
  readonly stride: number;
  readonly count: number;
}

export function noRoom(count: number, what: string): string {
  return `The file is too short for its ${count} ${what}: it is cut off, or the count is wrong`;
}

/** Reads binary data from front to back. Reading past the end is a `FormatError`. */
export class BinaryReader implements NumberSource {
  /** The offset of the next byte. */
  at: number;
  readonly bytes: Uint8Array;
  readonly #view: DataView;
  readonly #littleEndian: boolean;
  #last: number;

  constructor(bytes: Uint8Array, { start = 0, littleEndian = true } = {}) {
    this.bytes = bytes;
    this.at = this.#last = start;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#littleEndian = littleEndian;
  }

  get location(): FileLocation {
    return { offset: this.#last };
  }

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  /** Moves on by `size` bytes, and gives the offset at which they start. */
  skip(size: number): number {
    this.#last = this.at;
    if (!(size >= 0 && size <= this.remaining)) this.fail("The file ends too early");
    this.at += size;
    return this.#last;
  }

  take(size: number): Uint8Array {
    return this.bytes.subarray(this.skip(size), this.at);
  }

  /** Text in a field of `size` bytes, up to the first NUL. */
  text(size: number): string {
    const field = this.take(size), end = field.indexOf(0);
    return decodeText(end < 0 ? field : field.subarray(0, end));
  }

  number(type: NumberType): number {
    return this.numberAt(type, this.skip(SIZE_OF[type]));
  }

  numbers(type: NumberType, count: number, what: string): Float64Array {
    this.checkRoom(count, [type], what);
    const stride = SIZE_OF[type];
    return this.gather({ type, offset: this.skip(count * stride), stride, count });
  }

  /** Copies numbers to every `step`th place of `target`. The caller has checked that they exist. */
  gather(
    { type, offset, stride, count }: Strided,
    target: Float64Array = new Float64Array(count),
    step = 1,
  ): Float64Array {
    const view = this.#view, little = this.#littleEndian, end = count * step;
    // Coordinates are the bulk of most files, and a loop for one type is much the quicker.
    if (type === "float32") {
      for (let i = 0; i < end; i += step, offset += stride) {
        target[i] = view.getFloat32(offset, little);
      }
    } else if (type === "float64") {
      for (let i = 0; i < end; i += step, offset += stride) {
        target[i] = view.getFloat64(offset, little);
      }
    } else {
      for (let i = 0; i < end; i += step, offset += stride) target[i] = this.numberAt(type, offset);
    }
    return target;
  }

  /** Copies runs of three 32-bit indices, or gives `null` if one is not below `limit`. */
  gatherTriples({ offset, stride, count }: Strided, limit: number): Uint32Array | null {
    const view = this.#view, little = this.#littleEndian, triples = new Uint32Array(3 * count);
    for (let i = 0; i < triples.length; i += 3, offset += stride) {
      const a = triples[i] = view.getUint32(offset, little);
      const b = triples[i + 1] = view.getUint32(offset + 4, little);
      const c = triples[i + 2] = view.getUint32(offset + 8, little);
      if (a >= limit || b >= limit || c >= limit) return null;
    }
    return triples;
  }

  /** The number at an offset that the caller has checked. */
  numberAt(type: NumberType, offset: number): number {
    const view = this.#view, little = this.#littleEndian;
    if (type === "float32") return view.getFloat32(offset, little);
    if (type === "int32") return view.getInt32(offset, little);
    if (type === "uint8") return view.getUint8(offset);
    if (type === "float64") return view.getFloat64(offset, little);
    if (type === "uint32") return view.getUint32(offset, little);
    if (type === "int8") return view.getInt8(offset);
    if (type === "int16") return view.getInt16(offset, little);
    if (type === "uint16") return view.getUint16(offset, little);
    const high = view.getInt32(offset + (little ? 4 : 0), little);
    const low = view.getUint32(offset + (little ? 0 : 4), little);
    return (type === "int64" ? high : high >>> 0) * 2 ** 32 + low;
  }

  checkRoom(count: number, types: readonly NumberType[], what: string): void {
    const size = types.reduce((sum, type) => sum + SIZE_OF[type], 0);
    if (count * size <= this.remaining) return;
    throw new FormatError(noRoom(count, what), { offset: this.at });
  }

  skipSurplus(): boolean {
    return false;
  }

  fail(problem: string): never {
    throw new FormatError(problem, this.location);
  }
}
