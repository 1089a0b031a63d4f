/**
 * The tags of TIFF 6.0 and BigTIFF. Read here because the `tiff` package takes signed samples for
 * unsigned ones, follows a ring of pages for ever, and knows neither BigTIFF nor PackBits.
 *
 * @module
 */
import { BinaryReader, type NumberType, SIZE_OF } from "../../io/binary_reader.ts";
import { budgetFor, decodeText, FormatError, headOf } from "../../io/mod.ts";

const TAGS = {
  NewSubfileType: 254,
  ImageWidth: 256,
  ImageLength: 257,
  BitsPerSample: 258,
  Compression: 259,
  PhotometricInterpretation: 262,
  FillOrder: 266,
  ImageDescription: 270,
  StripOffsets: 273,
  Orientation: 274,
  SamplesPerPixel: 277,
  RowsPerStrip: 278,
  StripByteCounts: 279,
  XResolution: 282,
  YResolution: 283,
  PlanarConfiguration: 284,
  ResolutionUnit: 296,
  Predictor: 317,
  ColorMap: 320,
  TileWidth: 322,
  TileLength: 323,
  TileOffsets: 324,
  TileByteCounts: 325,
  SampleFormat: 339,
  ImageDepth: 32997,
};
const RATIONAL = 5;
const TYPES: Record<number, NumberType> = {
  1: "uint8",
  2: "uint8",
  3: "uint16",
  4: "uint32",
  5: "uint32",
  7: "uint8",
  8: "int16",
  9: "int32",
  11: "float32",
  12: "float64",
  16: "uint64",
};
export const MAX_PAGES = 1_000_000;

export type TiffTag = keyof typeof TAGS;

export interface TiffPage {
  readonly bytes: Uint8Array;
  readonly bigEndian: boolean;
  /** None if the tag is absent. A fraction is two numbers. */
  numbers(tag: TiffTag): Float64Array;
  /** Refuses the page if the tag is absent and there is no default. */
  number(tag: TiffTag, missing?: number): number;
  description(): string;
}

export function isTiff(bytes: Uint8Array): boolean {
  return ["II*\0", "MM\0*", "II+\0", "MM\0+"].includes(headOf(bytes, 4));
}

export function tiffPages(bytes: Uint8Array): TiffPage[] {
  const bigEndian = headOf(bytes, 1) === "M", spend = budgetFor(bytes.length);
  const at = (offset: number): BinaryReader => {
    if (offset > bytes.length) {
      throw new FormatError("The file is cut short", { offset: bytes.length });
    }
    return new BinaryReader(bytes, { start: offset, littleEndian: !bigEndian });
  };
  const isBig = at(2).number("uint16") === 43, word = isBig ? "uint64" : "uint32";
  const known = new Set(Object.values(TAGS)), pages = new Map<number, TiffPage>();
  for (let start = at(SIZE_OF[word]).number(word); start !== 0;) {
    const reader = at(start),
      entries = new Map<number, { type: NumberType; count: number; offset: number }>();
    if (pages.has(start)) reader.fail("The pages form a ring");
    if (pages.size === MAX_PAGES) {
      reader.fail(`There are more pages than the limit of ${MAX_PAGES}`);
    }
    for (let left = reader.number(isBig ? "uint64" : "uint16"); left > 0; left--) {
      const tag = reader.number("uint16"), code = reader.number("uint16"), type = TYPES[code];
      const count = reader.number(word) * (code === RATIONAL ? 2 : 1),
        here = reader.at,
        pointer = reader.number(word);
      spend(12);
      if (!type || !known.has(tag)) continue;
      entries.set(tag, {
        type,
        count,
        offset: count * SIZE_OF[type] <= SIZE_OF[word] ? here : pointer,
      });
    }
    const numbers = (tag: TiffTag): Float64Array => {
      const { type = "uint8", count = 0, offset = 0 } = entries.get(TAGS[tag]) ?? {};
      spend(count);
      return at(offset).numbers(type, count, tag);
    };
    pages.set(start, {
      bytes,
      bigEndian,
      numbers,
      number: (tag, missing) =>
        numbers(tag)[0] ?? missing ?? reader.fail(`A page lacks its ${tag}`),
      description: () =>
        decodeText(new Uint8Array(numbers("ImageDescription")).filter((byte) => byte > 0)),
    });
    start = reader.number(word);
  }
  return [...pages.values()];
}
