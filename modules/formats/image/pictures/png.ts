import defer * as fastPng from "fast-png";
import type { VoxelArray } from "../../../geometry/image/paged_image.ts";
import { concatenated } from "../../../math/statistics.ts";
import { messageOf } from "../../../network/errors.ts";
import { BinaryReader } from "../../io/binary_reader.ts";
import { FormatError, headOf, inflate } from "../../io/mod.ts";
import { checkedCount, separateChannels } from "../voxel_bytes.ts";
import { paletteLabels, type PictureFile, unpackSamples } from "./picture.ts";

const SIGNATURE_BYTES = 8, INDEXED = 3;
/** By colour type. */
const CHANNELS: Record<number, number> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };

interface Chunk {
  readonly name: string;
  readonly data: Uint8Array;
  readonly whole: Uint8Array;
}

export function isPng(bytes: Uint8Array): boolean {
  return bytes[0] === 0x89 && headOf(bytes, 4).endsWith("PNG");
}

export function openPng(bytes: Uint8Array): PictureFile {
  const chunks = chunksOf(bytes),
    named = (name: string): Chunk[] => chunks.filter((chunk) => chunk.name === name);
  if (chunks[0].name !== "IHDR" || named("IHDR").length > 1) {
    throw new FormatError("A PNG file starts with its one IHDR");
  }
  if (named("acTL").length > 0) throw new FormatError("An animated PNG is not read");
  const header = new BinaryReader(chunks[0].data, { littleEndian: false });
  const [width, height] = header.numbers("uint32", 2, "sizes"),
    [bits, kind, , , interlaced] = header.take(5);
  const channels = CHANNELS[kind], type = bits === 16 ? "unsigned int16" : "unsigned int8";
  if (!channels || ![1, 2, 4, 8, 16].includes(bits) || (bits < 8 && interlaced)) {
    throw new FormatError(
      `A${
        interlaced ? "n interlaced" : ""
      } PNG of colour type ${kind} with ${bits} bits is not read`,
    );
  }
  checkedCount([width, height, channels], type);
  const read = (): VoxelArray => {
    // The library neither bounds what it unpacks nor notices that rows are missing.
    const least = height * (Math.ceil(width * channels * bits / 8) + 1);
    const packed = concatenated(Uint8Array, named("IDAT").map(({ data }) => data));
    if (inflate(packed, least + (interlaced ? height + 7 : 0)).length < least) {
      throw new FormatError(`The data is cut short of its ${height} rows`);
    }
    const needed = chunks.filter(({ name }) => /^[A-Z]/.test(name)).map(({ whole }) => whole);
    const data = decode(concatenated(Uint8Array, [bytes.subarray(0, SIGNATURE_BYTES), ...needed]));
    return separateChannels(
      bits < 8 ? unpackSamples(data, bits, width * channels, height) : data,
      channels,
    );
  };
  const entries = (kind === INDEXED && named("PLTE")[0]?.data.subarray(0, 768)) || new Uint8Array();
  const colors = Array.from(
    { length: entries.length / 3 },
    (_, i) => [...entries.subarray(3 * i, 3 * i + 3)],
  );
  return {
    pictures: [{ width, height, channels, type, isColor: channels > 2, read }],
    palette: paletteLabels(colors, 255),
  };
}

function decode(bytes: Uint8Array): VoxelArray {
  try {
    return fastPng.decode(bytes, { checkCrc: true }).data as VoxelArray;
  } catch (error) {
    throw new FormatError(`The PNG data is damaged: ${messageOf(error).slice(0, 100)}`);
  }
}

function chunksOf(bytes: Uint8Array): Chunk[] {
  const reader = new BinaryReader(bytes, { littleEndian: false }), chunks: Chunk[] = [];
  reader.skip(SIGNATURE_BYTES);
  while (chunks.at(-1)?.name !== "IEND") {
    const start = reader.at, length = reader.number("uint32");
    const name = reader.text(4), data = reader.take(length);
    reader.skip(4);
    chunks.push({ name, data, whole: bytes.subarray(start, reader.at) });
  }
  return chunks;
}
