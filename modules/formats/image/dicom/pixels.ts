import type { VoxelArray } from "../../../geometry/image/paged_image.ts";
import { VOXEL_CLASSES } from "../../../geometry/image/voxel_types.ts";
import { describe } from "../../../math/checks.ts";
import { concatenated } from "../../../math/statistics.ts";
import { FormatError } from "../../io/mod.ts";
import { checkAvailable, decodeVoxels, separateChannels, swapBytes } from "../voxel_bytes.ts";
import { applyTables, expandChroma, ybrToRGB } from "./color.ts";
import type { DicomFile } from "./data_set.ts";
import { type DecodedFrame, decodeJpeg } from "./jpeg.ts";
import { startsJpeg } from "./jpeg_header.ts";
import type { PixelFormat } from "./pixel_format.ts";
import { decodeRLE } from "./rle.ts";

const RLE = "1.2.840.10008.1.2.5";
const JPEG_KINDS = /^1\.2\.840\.10008\.1\.2\.4\.([5-7]\d|8[01]|9[01]|20[123])$/;

/** Gives the stored values of a frame, channel by channel, with colours as RGB. */
export type FrameReader = (frame: number) => VoxelArray;

/** Checks that the file holds all its frames; none is decoded until it is asked for. */
export function frameReader(file: DicomFile, format: PixelFormat): FrameReader {
  const compressed = file.attributes.element(format.keyword)!.encapsulatedPixelData;
  const read = (compressed ? compressedReader : nativeReader)(file, format);
  return (frame) => {
    const { samples, converted } = read(frame);
    const values = withoutUnusedBits(samples, format);
    const ybr = format.photometric.startsWith("YBR") && !converted;
    return applyTables(ybr ? ybrToRGB(values, format.bitsStored) : values, file, format);
  };
}

function nativeReader(file: DicomFile, format: PixelFormat): (frame: number) => DecodedFrame {
  const { type, samples, bitsAllocated } = format;
  const halved = format.photometric === "YBR_FULL_422";
  const count = format.columns * format.rows * (halved ? 2 : samples);
  const { dataOffset, length, vr } = file.attributes.element(format.keyword)!;
  const needed = Math.ceil(count * format.frames * bitsAllocated / 8);
  checkAvailable(file.bytes.subarray(0, dataOffset + length), dataOffset, needed);
  let bytes = file.attributes.bytes(format.keyword);
  // Big-endian files swap their words even where a word holds several pixels.
  if (file.bigEndian && vr === "OW" && bitsAllocated < 16) swapBytes(bytes = bytes.slice(), 2);
  const planar = file.attributes.short("PlanarConfiguration") === 1;
  return (frame) => {
    const offset = frame * count * bitsAllocated / 8;
    const stored = bitsAllocated === 1
      ? unpackBits(bytes, frame * count, count)
      : decodeVoxels(bytes, offset, { type, count, bigEndian: file.bigEndian });
    if (halved) return { samples: expandChroma(stored), converted: false };
    return { samples: planar ? stored : separateChannels(stored, samples), converted: false };
  };
}

function unpackBits(bytes: Uint8Array, first: number, count: number): Uint8Array {
  const bits = new Uint8Array(count), start = Math.floor(first / 8), shift = first % 8;
  for (let byte = 0; 8 * byte < shift + count; byte++) {
    // Most of a segmentation is empty. A bit of a neighbouring frame falls outside the array.
    for (let rest = bytes[start + byte], i = 8 * byte - shift; rest > 0; rest >>= 1, i++) {
      bits[i] = rest & 1;
    }
  }
  return bits;
}

function compressedReader(file: DicomFile, format: PixelFormat): (frame: number) => DecodedFrame {
  const syntax = file.transferSyntax;
  if ((syntax !== RLE && !JPEG_KINDS.test(syntax)) || format.bitsAllocated === 1) {
    throw new FormatError(
      `Pixels of ${format.bitsAllocated} bits in the transfer syntax ${describe(syntax)} are not ` +
        "read. Decompress the file first",
    );
  }
  const frames = fragmentsByFrame(file, format);
  return (frame) => {
    const bytes = concatenated(Uint8Array, frames[frame]);
    if (syntax !== RLE) return decodeJpeg(bytes, format);
    const count = format.columns * format.rows * format.samples;
    const layout = { type: format.type, count, bigEndian: false };
    return { samples: decodeVoxels(decodeRLE(bytes, format), 0, layout), converted: false };
  };
}

function fragmentsByFrame(file: DicomFile, format: PixelFormat): Uint8Array[][] {
  const { fragments = [], basicOffsetTable, dataOffset } = file.attributes.element(format.keyword)!;
  const starts = new Set(basicOffsetTable);
  const frames: Uint8Array[][] = [];
  for (const { offset, position, length } of fragments) {
    const bytes = file.bytes.subarray(position, position + length);
    const first = fragments.length === format.frames ||
      (format.frames > 1 && (starts.size > 0 ? starts.has(offset) : startsJpeg(bytes)));
    if (first || frames.length === 0) frames.push([]);
    frames.at(-1)!.push(bytes);
  }
  if (frames.length >= format.frames) return frames;
  throw new FormatError(
    `The pixel data is cut short: it holds ${frames.length} of ${format.frames} frames`,
    { offset: dataOffset },
  );
}

/** The bits above `bitsStored` may hold an overlay, and need not repeat the sign. */
function withoutUnusedBits(samples: VoxelArray, format: PixelFormat): VoxelArray {
  const Voxels = VOXEL_CLASSES[format.type];
  const whole = format.bitsStored === format.bitsAllocated || format.keyword !== "PixelData";
  if (whole && samples instanceof Voxels) return samples;
  const values = new Voxels(samples.length);
  const unused = 32 - format.bitsStored;
  if (format.type.startsWith("unsigned")) {
    for (let i = 0; i < values.length; i++) values[i] = samples[i] << unused >>> unused;
  } else {
    for (let i = 0; i < values.length; i++) values[i] = samples[i] << unused >> unused;
  }
  return values;
}
