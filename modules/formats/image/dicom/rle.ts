import { FormatError } from "../../io/mod.ts";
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
    const plane = unpackBits(frame.subarray(start(segment), start(segment + 1)), pixels);
    // Each sample has one segment for each of its bytes, the most significant first.
    const first = Math.floor(segment / width) * pixels * width + width - 1 - segment % width;
    for (let i = 0; i < pixels; i++) bytes[first + i * width] = plane[i];
  }
  return bytes;
}

function unpackBits(packed: Uint8Array, length: number): Uint8Array {
  const plane = new Uint8Array(length);
  for (let from = 0, to = 0; to < length;) {
    const code = packed[from++];
    if (from + (code < 128 ? Math.min(code, length - to - 1) : 0) >= packed.length) {
      throw cutShort();
    }
    if (code < 128) { for (let n = code; n >= 0; n--) plane[to++] = packed[from++]; }
    else if (code > 128) plane.fill(packed[from++], to, to += 257 - code);
  }
  return plane;
}

function cutShort(): FormatError {
  return new FormatError("A run-length frame is cut short: it holds fewer pixels than the image");
}
