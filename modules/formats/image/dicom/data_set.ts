import defer * as dicomParser from "dicom-parser";
import type { ByteStream, DataSet, Element } from "dicom-parser";
import { FormatError, inflate, inflationLimit, parseFinite } from "../../io/mod.ts";
import { type Keyword, TAGS } from "./tags.ts";

export const PIXEL_KEYWORDS: Keyword[] = ["PixelData", "FloatPixelData", "DoubleFloatPixelData"];

/** What a file without a preamble can begin with, in group 2 or 8. */
const FIRST_ELEMENTS = [0x00, 0x01, 0x02, 0x05, 0x08, 0x10, 0x12, 0x16];
const BIG_ENDIAN = "1.2.840.10008.1.2.2";
const DEFLATED = "1.2.840.10008.1.2.1.99";

/** The attributes of a file, or of one item of a sequence. */
export class Attributes {
  readonly #set: DataSet;

  constructor(set: DataSet) {
    this.#set = set;
  }

  /** The element, unless it is absent or empty. */
  element(keyword: Keyword): Element | undefined {
    const element = this.#set.elements[TAGS[keyword]];
    return element?.length > 0 ? element : undefined;
  }

  bytes(keyword: Keyword): Uint8Array {
    const { dataOffset = 0, length = 0 } = this.element(keyword) ?? {};
    return this.#set.byteArray.subarray(dataOffset, dataOffset + length);
  }

  /** The text without its padding; empty if the attribute is absent. */
  text(keyword: Keyword): string {
    return new TextDecoder().decode(this.bytes(keyword)).replace(/\p{Cc}/gu, " ").trim();
  }

  /** Numbers that are stored as text. If there are any, there must be `count` or more. */
  numbers(keyword: Keyword, count: number): number[] | undefined {
    const text = this.text(keyword);
    if (text === "") return undefined;
    const location = { offset: this.element(keyword)!.dataOffset };
    // Some devices write a decimal comma, which cannot mean anything else here.
    const words = text.replaceAll(",", ".").split("\\");
    if (words.length < count) {
      throw new FormatError(`${keyword} must be ${count} numbers, got ${words.length}`, location);
    }
    return words.slice(0, count).map((word) => parseFinite(word, keyword, location));
  }

  number(keyword: Keyword): number | undefined {
    return this.numbers(keyword, 1)?.[0];
  }

  /** Unsigned numbers that are stored in binary, `width` bytes each. */
  integers(keyword: Keyword, width: 2 | 4): number[] {
    const length = Math.min(2 ** 16, Math.floor(this.bytes(keyword).length / width));
    const read = width === 2 ? "uint16" : "uint32";
    return Array.from({ length }, (_, i) => this.#set[read](TAGS[keyword], i)!);
  }

  short(keyword: Keyword): number | undefined {
    return this.integers(keyword, 2)[0];
  }

  item(keyword: Keyword, index = 0): Attributes | undefined {
    const set = this.element(keyword)?.items?.[index]?.dataSet;
    return set && new Attributes(set);
  }

  items(keyword: Keyword): Attributes[] {
    return (this.element(keyword)?.items ?? [])
      .flatMap(({ dataSet }) => dataSet ? [new Attributes(dataSet)] : []);
  }

  /** A finite number that is stored as a double. */
  double(keyword: Keyword): number | undefined {
    const value = this.bytes(keyword).length >= 8 ? this.#set.double(TAGS[keyword]) : undefined;
    return Number.isFinite(value) ? value : undefined;
  }
}

export interface DicomFile {
  readonly attributes: Attributes;
  /** What the offsets of elements refer to. */
  readonly bytes: Uint8Array;
  readonly storageClass: string;
  readonly transferSyntax: string;
  readonly bigEndian: boolean;
}

/** Whether the first 132 bytes or more are those of a DICOM file, with or without its preamble. */
export function isDicom(head: Uint8Array): boolean {
  if (hasPreamble(head)) return true;
  const little = (head[0] === 2 || head[0] === 8) && head[1] === 0 && head[3] === 0;
  const big = head[0] === 0 && head[1] === 8 && head[2] === 0;
  if (!(little || big) || !FIRST_ELEMENTS.includes(head[little ? 2 : 3])) return false;
  const shortLength = head[4] > 0 && head[4] % 2 === 0 && head[5] + head[6] + head[7] === 0;
  return hasValueRepresentation(head, 0) || (little && shortLength);
}

export function parseDicom(file: Uint8Array): DicomFile {
  const { littleEndianByteArrayParser, bigEndianByteArrayParser, ByteStream } = library();
  const { meta, start } = readMeta(file);
  const transferSyntax = meta.text("TransferSyntaxUID") ||
    (file[start] === 0 && file[start + 1] === 8 ? BIG_ENDIAN : "");
  const bigEndian = transferSyntax === BIG_ENDIAN;
  const bytes = transferSyntax === DEFLATED ? inflateBody(file, start) : file;
  const parser = bigEndian ? bigEndianByteArrayParser : littleEndianByteArrayParser;
  const position = bytes === file ? start : 0;
  if (position >= bytes.length) {
    throw new FormatError("The file ends before its attributes", { offset: file.length });
  }
  const attributes = readElements(new ByteStream(parser, bytes, position), () => true);
  const storageClass = meta.text("MediaStorageSOPClassUID") || attributes.text("SOPClassUID");
  return { attributes, bytes, storageClass, transferSyntax, bigEndian };
}

/** The class that the start of a file announces, however damaged the rest is; or else `""`. */
export function announcedClass(file: Uint8Array): string {
  try {
    return readMeta(file).meta.text("MediaStorageSOPClassUID");
  } catch {
    return "";
  }
}

function readMeta(file: Uint8Array): { meta: Attributes; start: number } {
  const stream = new (library().ByteStream)(library().littleEndianByteArrayParser, file, 0);
  stream.position = hasPreamble(file) ? 132 : 0;
  const meta = readElements(stream, (at) => file[at] === 2 && file[at + 1] === 0);
  return { meta, start: stream.position };
}

function hasPreamble(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(128, 132)) === "DICM";
}

function valueRepresentation(bytes: Uint8Array, at: number): string {
  return String.fromCharCode(bytes[at + 4], bytes[at + 5]);
}

function hasValueRepresentation(bytes: Uint8Array, at: number): boolean {
  return /^[A-Z]{2}$/.test(valueRepresentation(bytes, at));
}

function inflateBody(file: Uint8Array, offset: number): Uint8Array {
  return inflate(file.subarray(offset), inflationLimit(file.length), { raw: true, offset });
}

/** Reads up to and including the pixels; what follows them is often padding or rubbish. */
function readElements(stream: ByteStream, wanted: (offset: number) => boolean): Attributes {
  const bytes = stream.byteArray;
  const elements: Record<string, Element> = {};
  // The bytes decide, since some files are not encoded as their transfer syntax says.
  const explicit = hasValueRepresentation(bytes, stream.position);
  while (stream.position < bytes.length && wanted(stream.position)) {
    const element = readElement(stream, explicit);
    if (element) elements[element.tag] = element;
    if (PIXEL_KEYWORDS.some((keyword) => TAGS[keyword] === element?.tag)) break;
  }
  return new Attributes(new (library().DataSet)(stream.byteArrayParser, bytes, elements));
}

function readElement(stream: ByteStream, explicit: boolean): Element | undefined {
  const offset = stream.position;
  try {
    const element = readUnchecked(stream, explicit);
    if (stream.position <= stream.byteArray.length) return element;
  } catch (error) {
    if (error instanceof RangeError) {
      throw new FormatError("The DICOM sequences are nested too deeply", { offset });
    }
  }
  throw new FormatError("The DICOM element that starts here is damaged or cut short", { offset });
}

function readUnchecked(stream: ByteStream, explicit: boolean): Element | undefined {
  if (!explicit) return readImplicit(stream);
  // The library predates the 64-bit value representations; none of them is needed here.
  if (["OV", "SV", "UV"].includes(valueRepresentation(stream.byteArray, stream.position))) {
    stream.seek(8);
    stream.seek(stream.readUint32());
    return undefined;
  }
  return library().readDicomElementExplicit(stream, []);
}

/** Left to itself, the library would take pixels that begin like an item for a sequence. */
function readImplicit(stream: ByteStream): Element {
  const element = library().readDicomElementImplicit(stream, TAGS.PixelData);
  if (element.tag !== TAGS.PixelData) return element;
  if (element.hadUndefinedLength) library().findEndOfEncapsulatedElement(stream, element, []);
  else stream.seek(element.length);
  return element;
}

/** Its declarations know neither that it is a default export nor the constructor of a data set. */
function library(): typeof dicomParser & { DataSet: new (...parts: unknown[]) => DataSet } {
  return Reflect.get(dicomParser, "default");
}
