import { describe } from "../../math/checks.ts";
import { BinaryReader, type NumberType, SIZE_OF } from "../io/binary_reader.ts";
import { FormatError } from "../io/format_error.ts";
import { Growing } from "../io/growing.ts";
import { budgetFor, inflate } from "../io/inflate.ts";
import { unpackLZ4 } from "../io/lempel_ziv.ts";
import { parseCount } from "../io/numbers.ts";
import { reportProgress } from "../../network/progress.ts";
import { TextScanner } from "../io/text_scanner.ts";
import type { XmlElement } from "../io/xml.ts";
import { unpackBits, type VtkArray } from "./vtk_data.ts";

/** What follows the underscore in `<AppendedData>`. */
export interface AppendedData {
  readonly bytes: Uint8Array;
  readonly isBase64: boolean;
}

/** The bytes of an array in the file, and in memory. */
interface Expected {
  readonly size: number;
  readonly cost: number;
}

export const ARRAY_ELEMENTS = ["DataArray", "Array"];

/** Decodes the arrays of one VTK XML file: text or base64, inline or appended, packed or not. */
export class XmlArrayReader {
  readonly #root: XmlElement;
  readonly #appended: AppendedData | undefined;
  readonly #littleEndian: boolean;
  readonly #headerType: NumberType;
  /** Arrays may be packed tightly or share their data, so the limit is on their sum. */
  readonly #spend: (bytes: number) => void;
  readonly #packedBytes: number;
  #unpacked = 0;

  constructor(root: XmlElement, appended: AppendedData | undefined, fileSize: number) {
    this.#root = root;
    this.#appended = appended;
    this.#littleEndian = root.attributes.byte_order !== "BigEndian";
    this.#headerType = root.attributes.header_type === "UInt64" ? "uint64" : "uint32";
    this.#spend = budgetFor(fileSize);
    this.#packedBytes = appended && !appended.isBase64 ? fileSize : fileSize * 3 / 4;
  }

  /** An array that must hold `tuples` entries. With `keepsBytes`, binary numbers stay as stored. */
  numbers(element: XmlElement, tuples: number, keepsBytes = false): VtkArray {
    const { Name: name = "", NumberOfComponents, type: typeName = "", format } = element.attributes;
    const location = { line: element.line };
    const width = parseCount(NumberOfComponents || "1", "NumberOfComponents", location);
    const type = (typeName === "Bit" ? "uint8" : typeName.toLowerCase()) as NumberType;
    if (!Object.hasOwn(SIZE_OF, type)) fail(element, `has the unknown type ${describe(typeName)}`);
    if (width === 0) fail(element, "has no components");
    const count = width * tuples, array = { name, type, width, location };
    if (count === 0) return { ...array, values: new Float64Array() };
    if (format === "ascii") {
      const values = textNumbers(element);
      if (values.length !== count) fail(element, `holds ${values.length} numbers, not ${count}`);
      return { ...array, values };
    }
    const size = typeName === "Bit" ? Math.ceil(count / 8) : count * SIZE_OF[type];
    if (keepsBytes && typeName !== "Bit") {
      const stored = {
        bytes: this.#binary(element, { size, cost: size }),
        bigEndian: !this.#littleEndian,
      };
      return { ...array, values: new Float64Array(), stored };
    }
    // Each number takes eight bytes once it is read.
    const bytes = this.#binary(element, { size, cost: 8 * count });
    const reader = new BinaryReader(bytes, { littleEndian: this.#littleEndian });
    return {
      ...array,
      values: typeName === "Bit" ? unpackBits(bytes, count) : reader.numbers(type, count, name),
    };
  }

  /** The first entry of an array of text. */
  string(element: XmlElement): string {
    const isText = element.attributes.format === "ascii";
    const bytes = isText ? new Uint8Array(textNumbers(element)) : this.#binary(element);
    return new BinaryReader(bytes).text(bytes.length);
  }

  #binary(element: XmlElement, expected?: Expected): Uint8Array {
    try {
      const next = this.#source(element);
      const header = (count: number): Float64Array =>
        new BinaryReader(next(count * SIZE_OF[this.#headerType]), {
          littleEndian: this.#littleEndian,
        })
          .numbers(this.#headerType, count, "sizes");
      if (!this.#root.attributes.compressor) return next(this.#claim(header(1)[0], expected));
      const [blocks, blockSize, lastSize] = header(3), packedSizes = header(blocks);
      const total = blocks && (blocks - 1) * blockSize + (lastSize || blockSize);
      const bytes = new Uint8Array(this.#claim(total, expected));
      packedSizes.forEach((packedSize, i) => {
        const size = i === blocks - 1 && lastSize || blockSize;
        bytes.set(this.#unpack(next(packedSize), size), i * blockSize);
        reportProgress(this.#unpacked += packedSize, this.#packedBytes);
      });
      return bytes;
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      fail(element, `cannot be read. ${error.problem}`);
    }
  }

  #claim(size: number, expected: Expected = { size, cost: size }): number {
    if (size !== expected.size) {
      throw new FormatError(`It holds ${size} bytes, not ${expected.size}`);
    }
    this.#spend(expected.cost);
    return size;
  }

  #unpack(packed: Uint8Array, size: number): Uint8Array {
    const { compressor } = this.#root.attributes;
    if (compressor === "vtkLZ4DataCompressor") return unpackLZ4(packed, size, {});
    if (compressor !== "vtkZLibDataCompressor") {
      throw new FormatError(`${describe(compressor)} is not supported. Save with zlib or LZ4`);
    }
    const block = inflate(packed, size);
    if (block.length !== size) throw new FormatError("A compressed block is too short");
    return block;
  }

  /** A function that gives the next so many bytes of the array. */
  #source(
    { attributes: { format, offset = "" }, ...element }: XmlElement,
  ): (size: number) => Uint8Array {
    if (format === "binary") return base64Source(contentOf(element, /\s+/g));
    if (format !== "appended") throw new FormatError(`The format ${describe(format)} is unknown`);
    if (!this.#appended) throw new FormatError("The file has no appended data");
    const bytes = this.#appended.bytes.subarray(parseCount(offset, "The offset"));
    if (this.#appended.isBase64) return base64Source(bytes);
    const reader = new BinaryReader(bytes);
    return (size) => reader.take(size);
  }
}

/** Writers pad after the header or do not, so each request decodes just the groups it needs. */
function base64Source(characters: Uint8Array): (size: number) => Uint8Array {
  const reader = new BinaryReader(characters), decoder = new TextDecoder();
  let spare = new Uint8Array();
  return (size) => {
    const text = decoder.decode(reader.take(4 * Math.max(0, Math.ceil((size - spare.length) / 3))));
    const bytes = new Uint8Array(spare.length + text.length / 4 * 3);
    bytes.set(spare);
    let end = 0;
    try {
      end = spare.length + bytes.subarray(spare.length).setFromBase64(text).written;
    } catch { /* Reported below. */ }
    if (end < size) throw new FormatError("The base64 text is damaged");
    spare = bytes.slice(size, end);
    return bytes.subarray(0, size);
  };
}

/** The data of an array, without the comments and information keys that VTK nests in it. */
function contentOf({ text }: Pick<XmlElement, "text">, unwanted?: RegExp): Uint8Array {
  let data = text;
  for (const [open, close] of [["<!--", "-->"], ["<InformationKey", "</InformationKey>"]]) {
    data = data.split(open).map((part, i) => i === 0 ? part : part.split(close)[1] ?? "").join(" ");
  }
  return new TextEncoder().encode(unwanted ? data.replace(unwanted, "") : data);
}

function textNumbers(element: XmlElement): Float64Array {
  const text = new TextScanner(contentOf(element), { firstLine: element.line });
  const values = new Growing(Float64Array);
  while (text.hasMore()) values.push(text.number());
  return values.finish();
}

function fail(element: XmlElement, problem: string): never {
  const name = describe(element.attributes.Name ?? "");
  throw new FormatError(`The array ${name} ${problem}`, { line: element.line });
}
