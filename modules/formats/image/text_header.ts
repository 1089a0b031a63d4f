import type { VoxelArray } from "../../geometry/image/paged_image.ts";
import { VOXEL_CLASSES } from "../../geometry/image/voxel_types.ts";
import { describe } from "../../math/checks.ts";
import {
  decodeText,
  FormatError,
  parseFinite,
  parseNumber,
  reportProgress,
  withAsciiBytes,
} from "../io/mod.ts";
import { typeInMemory, type VoxelLayout } from "./voxel_bytes.ts";

const LF = 10, CR = 13;
const MAX_HEADER_BYTES = 64 * 2 ** 20;

/** Reads the lines of a header that binary data may follow. */
export class HeaderLines {
  readonly bytes: Uint8Array;
  /** Where the next line starts. */
  offset = 0;
  /** The number of the line that was read last. */
  line = 0;

  constructor(file: Uint8Array) {
    // Only the very start tells the encoding: small voxels behind a header look like UTF-16.
    const head = file.subarray(0, 8);
    this.bytes = head.includes(0)
      ? withAsciiBytes(file)
      : file.subarray(head.length - withAsciiBytes(head).length);
  }

  /** The next line, trimmed, or `undefined` at the end of the file. */
  next(): string | undefined {
    const { bytes, offset } = this;
    if (offset >= bytes.length) return undefined;
    const limit = Math.min(bytes.length, MAX_HEADER_BYTES);
    let end = offset;
    while (end < limit && bytes[end] !== LF && bytes[end] !== CR) end++;
    this.line++;
    if (end >= MAX_HEADER_BYTES) {
      throw new FormatError("The header is longer than the limit of 64 MiB", { line: this.line });
    }
    const feed = [0, 1, 2].find((n) => bytes[end + n] !== CR) ?? 0;
    this.offset = end + (bytes[end + feed] === LF ? feed + 1 : 1);
    // The byte that marks the end of a text under DOS is no content.
    return decodeText(bytes.subarray(offset, end)).replace("\x1a", "").trim();
  }

  /** All further lines that are not empty. */
  rest(): string[] {
    const lines: string[] = [];
    for (let text; (text = this.next()) !== undefined;) if (text !== "") lines.push(text);
    return lines;
  }
}

/** The value of one header line, with what an error about it needs. */
export class HeaderField {
  constructor(readonly name: string, readonly text: string, readonly line: number) {}

  /** The parts of the value. A bracket is one part, with any spaces in it. */
  words(count: number): string[] {
    const words = this.text.match(/\([^()]*\)|"[^"]*"|[^\s()]+/g) ?? [];
    if (words.length === count) return words;
    throw this.error(`must have ${count} ${count === 1 ? "value" : "values"}, got ${words.length}`);
  }

  numbers(count: number): number[] {
    return this.words(count).map((word) => parseFinite(word, this.name, { line: this.line }));
  }

  integers(count: number, min: number, max = Number.MAX_SAFE_INTEGER): number[] {
    const numbers = this.numbers(count);
    const wrong = numbers.find((n) => !Number.isInteger(n) || n < min || n > max);
    if (wrong === undefined) return numbers;
    const range = max < Number.MAX_SAFE_INTEGER ? `${min} to ${max}` : min;
    throw this.error(`takes whole numbers from ${range}, got ${wrong}`);
  }

  /** What the table gives for the value, or for `word`, in any letter case. */
  choice<Value>(table: Record<string, Value>, word = this.text): Value {
    const key = word.toLowerCase().replace(/\s+/g, " ");
    if (Object.hasOwn(table, key)) return table[key];
    const keys = Object.keys(table).filter(Boolean);
    const valid = keys.length <= 12 ? `. Valid: ${keys.join(", ")}` : "";
    throw this.error(`${describe(word)} is not read${valid}`);
  }

  error(problem: string): FormatError {
    return new FormatError(`${this.name} ${problem}`, { line: this.line });
  }
}

/** The fields of a header, found by name regardless of letter case and spaces. */
export class HeaderFields {
  readonly #fields = new Map<string, HeaderField>();
  readonly #contradictions = new Map<string, HeaderField>();

  add(field: HeaderField): void {
    const key = fieldKey(field.name), earlier = this.#fields.get(key);
    if (!earlier) this.#fields.set(key, field);
    else if (earlier.text !== field.text) this.#contradictions.set(key, field);
  }

  /** The first of the named fields that is there. Only a field that is used must be unambiguous. */
  get(...names: string[]): HeaderField | undefined {
    const key = names.map(fieldKey).find((each) => this.#fields.has(each)) ?? "";
    const field = key ? this.#fields.get(key) : undefined, later = this.#contradictions.get(key);
    if (field && later) throw later.error(`contradicts its value in line ${field.line}`);
    return field;
  }

  require(name: string): HeaderField {
    const field = this.get(name);
    if (!field) throw new FormatError(`The header lacks the field "${name}"`);
    return field;
  }
}

export function fieldKey(name: string): string {
  return name.toLowerCase().replace(/\s+/g, "");
}

/** Voxels that are written out as numbers, from `offset` on. */
export function parseVoxels(bytes: Uint8Array, offset: number, layout: VoxelLayout): VoxelArray {
  const { count, type } = layout;
  const cutShort = (): FormatError =>
    new FormatError(`The data is cut short of its ${count} numbers`, { offset: bytes.length });
  if (2 * count - 1 > bytes.length - offset) throw cutShort();
  const voxels = new VOXEL_CLASSES[typeInMemory(type)](count);
  const words = decodeText(bytes.subarray(offset)).matchAll(/[^\s,;]+/g);
  const exact = type.includes("int");
  for (let i = 0; i < count; i++) {
    if (i % 65536 === 0) reportProgress(i, count);
    const word = words.next().value;
    if (!word) throw cutShort();
    const value = parseNumber(word[0]);
    voxels[i] = value ?? 0;
    if (value === undefined || (exact && voxels[i] !== value)) {
      throw new FormatError(
        `Voxel ${i} must be a number of type ${type}, got ${describe(word[0])}`,
        {
          offset: offset + word.index,
        },
      );
    }
  }
  // Decimal commas would show as a surplus, and must not pass for twice as many voxels.
  const surplus = words.find((word) => parseNumber(word[0]) !== undefined);
  if (!surplus) return voxels;
  throw new FormatError(`The data holds more than the ${count} numbers that the header calls for`, {
    offset: offset + surplus.index,
  });
}
