import { FormatError } from "../../io/mod.ts";
import { unpackRuns } from "../../io/pack_bits.ts";
import type { PixelFormat } from "./pixel_format.ts";

const HEADER_BYTES = 64;
/** Two bytes stand for at most 128. */
const BEST_RATIO = 64;

/** One run-length frame (DICOM PS3.5, annex G) as little-endian samples, channel by channel. */
export function decodeRLE(frame: Uint8Array, format: PixelFormat): Uint8Array {
  const pixels = format.columns * format.rows;
  const width = format.bitsAllocated / 8;
  const segments = format.samples * width;
  if (pixels * segments > (frame.length - HEADER_BYTES) * BEST_RATIO) throw cutShort();
  const header = new DataView(frame.buffer, frame.byteOffset, HEADER_BYTES);
  if (header.getUint32(0, true) !== segments) {
    throw new FormatError(
      `A run-length frame has ${header.getUint32(0, true)} segments, but needs ${segments}`,
    );
  }
  const start = (segment: number): number =>
    segment < segments ? header.getUint32(4 + 4 * segment, true) : frame.length;
  const bytes = new Uint8Array(pixels * segments);
  for (let segment = 0; segment < segments; segment++) {
    const plane = unpackRuns(frame.subarray(start(segment), start(segment + 1)), pixels);
    if (plane.length < pixels) throw cutShort();
    // Each sample has one segment for each of its bytes, the most significant first.
    const first = Math.floor(segment / width) * pixels * width + width - 1 - segment % width;
    for (let i = 0; i < pixels; i++) bytes[first + i * width] = plane[i];
  }
  return bytes;
}

function cutShort(): FormatError {
  return new FormatError("A run-length frame is cut short: it holds fewer pixels than the image");
}
