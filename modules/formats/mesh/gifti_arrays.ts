/** The arrays and the label table of a GIfTI file (GIFTI Surface Data Format 1.0). @module */
import type { Label } from "../../geometry/image/labels.ts";
import { describe } from "../../math/checks.ts";
import type { Vec3 } from "../../math/vector.ts";
import { BinaryReader, type NumberType, SIZE_OF } from "../io/binary_reader.ts";
import {
  budgetFor,
  childNamed,
  childrenNamed,
  decodeBase64,
  decodeText,
  FormatError,
  inflate,
  parseCount,
  parseFinite,
  parseXml,
  readPartOf,
  reportProgress,
  type XmlElement,
} from "../io/mod.ts";
import { TextScanner } from "../io/text_scanner.ts";
import { checkLimit } from "./mesh_checks.ts";

export interface GiftiArray {
  /** Without `NIFTI_INTENT_`. */
  readonly intent: string;
  readonly name: string;
  readonly width: number;
  /** Row after row. */
  readonly values: Float64Array;
  readonly element: XmlElement;
}

export function isGifti(head: string): boolean {
  return /^\s*</.test(head) && head.includes("<GIFTI");
}

export function parseGifti(bytes: Uint8Array): XmlElement {
  const root = parseXml(decodeText(bytes), ["Data"]);
  if (root.name === "GIFTI") return root;
  throw new FormatError(`Expected GIFTI, got ${describe(root.name)}`, { line: root.line });
}

export function metadataOf(element: XmlElement, name: string): string | undefined {
  const entry = childrenNamed(childNamed(element, "MetaData"), "MD")
    .find((each) => childNamed(each, "Name")?.text.trim() === name);
  return childNamed(entry, "Value")?.text.trim();
}

export function giftiLabels(root: XmlElement): Map<number, Label> {
  const entries = childrenNamed(childNamed(root, "LabelTable"), "Label");
  return new Map(entries.map(({ attributes, text, line }) => {
    const key = parseFinite(attributes.Key ?? attributes.Index ?? "", "A label's Key", { line });
    const channels = [attributes.Red, attributes.Green, attributes.Blue];
    const color = channels.includes(undefined)
      ? undefined
      : channels.map((channel) =>
        Math.min(1, Math.max(0, parseFinite(channel!, "A label's colour", { line })))
      );
    return [Math.trunc(key), { name: text.trim(), color: color as Vec3 | undefined }];
  }));
}

export function giftiArrays(root: XmlElement, file: { path: string; size: number }): GiftiArray[] {
  const elements = childrenNamed(root, "DataArray"), spend = budgetFor(file.size);
  checkLimit(elements.length, "columns", { line: root.line });
  const parts = new Map<string, Uint8Array>();
  const external = (name: string): Uint8Array =>
    parts.get(name) ?? parts.set(name, readPartOf(file.path, name)).get(name)!;
  let columns = 0;
  return elements.map((element, i) => {
    reportProgress(i, elements.length);
    const { attributes, line } = element;
    const count = (name: string): number => parseCount(attributes[name] ?? "", name, { line });
    const dimensions = count("Dimensionality");
    if (dimensions !== 1 && dimensions !== 2) {
      throw new FormatError(`An array of ${dimensions} dimensions is not read`, { line });
    }
    const rows = count("Dim0"), width = dimensions === 2 ? count("Dim1") : 1;
    if (width === 0) throw new FormatError("An array has no columns", { line });
    checkLimit(columns += width, "columns", { line });
    spend(8 * rows * width);
    const stored = numbersOf(element, rows * width, external);
    const values = width > 1 && attributes.ArrayIndexingOrder === "ColumnMajorOrder"
      ? stored.map((_, at) => stored[at % width * rows + Math.floor(at / width)])
      : stored;
    const intent = (attributes.Intent ?? "").replace("NIFTI_INTENT_", "");
    return { intent, name: metadataOf(element, "Name") ?? "", width, values, element };
  });
}

function numbersOf(
  element: XmlElement,
  count: number,
  external: (name: string) => Uint8Array,
): Float64Array {
  const { DataType = "", Encoding, Endian, ExternalFileName = "", ExternalFileOffset } =
    element.attributes;
  const data = childNamed(element, "Data"), location = { line: data?.line ?? element.line };
  const type = DataType.replace("NIFTI_TYPE_", "").toLowerCase() as NumberType;
  if (!Object.hasOwn(SIZE_OF, type)) {
    throw new FormatError(`The DataType ${describe(DataType)} is not read`, location);
  }
  const text = (data?.text ?? "").replace(/^\s*<!\[CDATA\[/, "").replace("]]>", "");
  if (Encoding === "ASCII") {
    const scanner = new TextScanner(new TextEncoder().encode(text), { firstLine: location.line });
    const values = scanner.numbers(type, count, "numbers");
    if (scanner.hasMore()) scanner.fail(`The array holds more than its ${count} numbers`);
    return values;
  }
  const size = count * SIZE_OF[type];
  let bytes: Uint8Array;
  if (Encoding === "ExternalFileBinary") {
    const start = parseCount(ExternalFileOffset || "0", "ExternalFileOffset", location);
    bytes = external(ExternalFileName).subarray(start, start + size);
  } else if (Encoding === "Base64Binary") bytes = decodeBase64(text, location);
  else if (Encoding === "GZipBase64Binary") {
    bytes = inflate(decodeBase64(text, location), size, location);
  } else throw new FormatError(`The Encoding ${describe(Encoding)} is unknown`, location);
  if (bytes.length !== size) {
    throw new FormatError(`The array holds ${bytes.length} bytes, not ${size}`, location);
  }
  return new BinaryReader(bytes, { littleEndian: !/big/i.test(Endian ?? "") })
    .numbers(type, count, "numbers");
}
