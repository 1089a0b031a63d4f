import type { VoxelArray } from "../../../geometry/image/paged_image.ts";
import { VOXEL_CLASSES } from "../../../geometry/image/voxel_types.ts";
import { FormatError } from "../../io/mod.ts";
import {
  bytesPerVoxel,
  checkedCount,
  decodeVoxels,
  permuteAxes,
  separateChannels,
  type StoredType,
  typeInMemory,
} from "../voxel_bytes.ts";
import { type Picture, unpackSamples } from "./picture.ts";
import { tiffCodec } from "./tiff_codecs.ts";
import type { TiffPage, TiffTag } from "./tiff_directories.ts";

const RGB = 2, DIFFERENCES = 2, FLOAT_DIFFERENCES = 3, APART = 2;

/** What is read of the tags that have other values too. */
const SUPPORTED: [TiffTag, number[]][] = [
  ["PhotometricInterpretation", [1, 0, 2, 3]],
  ["FillOrder", [1]],
  ["Orientation", [1]],
  ["ImageDepth", [1]],
  ["Predictor", [1, 2, 3]],
];

/** A strip or a tile. */
interface Block {
  readonly type: StoredType;
  readonly bits: number;
  readonly samples: number;
  readonly width: number;
  readonly rows: number;
}

/** `shift` moves the data, for a stack that has only one directory. */
export function tiffPicture(page: TiffPage, shift = 0): Picture {
  for (const [tag, values] of SUPPORTED) {
    const value = page.number(tag, values[0]);
    if (!values.includes(value)) {
      throw new FormatError(`A TIFF whose ${tag} is ${value} is not read`);
    }
  }
  const width = page.number("ImageWidth"), height = page.number("ImageLength");
  const channels = page.number("SamplesPerPixel", 1), bits = page.number("BitsPerSample", 1);
  const stored = storedType(page), type = typeInMemory(stored);
  const count = checkedCount([width, height, channels], stored);
  const isTiled = page.numbers("TileWidth").length > 0,
    codec = tiffCodec(page.number("Compression", 1));
  const planes = page.number("PlanarConfiguration", 1) === APART ? channels : 1,
    samples = channels / planes;
  const blockWidth = page.number("TileWidth", width);
  const blockRows = isTiled
    ? page.number("TileLength")
    : Math.min(height, page.number("RowsPerStrip", height));
  checkedCount([blockWidth, blockRows, samples], stored);
  const across = Math.ceil(width / blockWidth), down = Math.ceil(height / blockRows);
  const offsets = page.numbers(isTiled ? "TileOffsets" : "StripOffsets");
  const lengths = page.numbers(isTiled ? "TileByteCounts" : "StripByteCounts");
  const rowBytes = Math.ceil(blockWidth * samples * bits / 8);
  const rowsOf = (i: number): number =>
    isTiled ? blockRows : Math.min(blockRows, height - i % down * blockRows);
  const packedOf = (i: number): Uint8Array =>
    page.bytes.subarray(offsets[i] + shift, offsets[i] + shift + (lengths[i] ?? Infinity));
  const cutShort = (): FormatError => new FormatError("The pixel data is damaged or cut short");
  if (offsets.length < planes * across * down) throw cutShort();
  for (let i = 0; i < planes * across * down; i++) {
    if (packedOf(i).length * codec.ratio < rowsOf(i) * rowBytes) throw cutShort();
  }
  const read = (): VoxelArray => {
    const pixels = new VOXEL_CLASSES[type](count);
    for (let i = 0; i < planes * across * down; i++) {
      const rows = rowsOf(i), bytes = codec.unpack(packedOf(i), blockRows * rowBytes);
      if (bytes.length < rows * rowBytes) throw cutShort();
      const values = samplesOf(bytes, page, {
        type: stored,
        bits,
        samples,
        width: blockWidth,
        rows,
      });
      const x = i % across * blockWidth, y = Math.floor(i / across) % down * blockRows;
      const top = Math.floor(i / across / down) * height + y,
        used = Math.min(blockWidth, width - x) * samples;
      for (let row = 0; row < Math.min(rows, height - y); row++) {
        const from = row * blockWidth * samples;
        pixels.set(values.subarray(from, from + used), ((top + row) * width + x) * samples);
      }
    }
    return separateChannels(pixels, samples);
  };
  const isColor = page.number("PhotometricInterpretation", 1) === RGB &&
    (channels === 3 || channels === 4);
  return { width, height, channels, type, isColor, read };
}

function storedType(page: TiffPage): StoredType {
  const bits = page.number("BitsPerSample", 1), format = page.number("SampleFormat", 1);
  const isAlike = page.numbers("BitsPerSample").every((each) => each === bits);
  if (isAlike && format === 3 && (bits === 32 || bits === 64)) {
    return bits === 32 ? "float" : "double";
  }
  if (isAlike && format === 1 && [1, 2, 4].includes(bits)) return "unsigned int8";
  if (isAlike && [1, 2].includes(format) && [8, 16, 32, 64].includes(bits)) {
    return `${format === 1 ? "unsigned " : ""}int${bits}` as StoredType;
  }
  throw new FormatError(`Samples of ${bits} bits in the format ${format} are not read`);
}

function samplesOf(
  bytes: Uint8Array,
  page: TiffPage,
  { type, bits, samples, width, rows }: Block,
): VoxelArray {
  const predictor = page.number("Predictor", 1),
    rowLength = width * samples,
    size = bytesPerVoxel(type);
  const layout = { type, count: rowLength * rows, bigEndian: page.bigEndian };
  if (predictor === DIFFERENCES && (bits < 8 || bits > 32 || type === "float")) {
    throw new FormatError(`Differences between samples of ${bits} bits of this type are not read`);
  }
  if (bits < 8) return unpackSamples(bytes, bits, rowLength, rows);
  if (predictor === FLOAT_DIFFERENCES) {
    // Each row holds the highest bytes of all its samples first, then the next, as differences.
    const planes = summed(bytes.subarray(0, layout.count * size), rowLength * size, samples);
    const whole = permuteAxes(planes, [rowLength, size, rows], [1, 0, 2]) as Uint8Array;
    return decodeVoxels(whole, 0, { ...layout, bigEndian: true });
  }
  const values = decodeVoxels(bytes, 0, layout);
  return predictor === DIFFERENCES ? summed(values, rowLength, samples) : values;
}

function summed(values: VoxelArray, rowLength: number, step: number): VoxelArray {
  for (let start = 0; start < values.length; start += rowLength) {
    for (let i = start + step; i < start + rowLength; i++) values[i] += values[i - step];
  }
  return values;
}
