import defer * as zlib from "node:zlib";
import { messageOf } from "../../network/errors.ts";
import { type FileLocation, FormatError } from "./format_error.ts";
import { checkSize, formatBytes, LIMITS } from "./limits.ts";
import { announceStep } from "../../network/progress.ts";

/** Deflate cannot pack more bytes than this into one. */
const BEST_DEFLATE_RATIO = 1032;

/** Inflating this many packed bytes takes about a second. */
const SLOW_BYTES = 32 * 2 ** 20;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8;
}

/**
 * Inflates gzip or zlib data (told apart by content), or bare deflate data if `raw`. Stops with an
 * error as soon as the result would exceed `maxBytes`.
 */
export function inflate(
  bytes: Uint8Array,
  maxBytes: number,
  { raw = false, ...location }: FileLocation & { raw?: boolean } = {},
): Uint8Array {
  checkSize(maxBytes, "The inflated data", location);
  // One chunk of the right size spares the copy that joins many.
  const likely = isGzip(bytes) ? gzipTrailerSize(bytes) : maxBytes;
  const chunk = Math.min(likely, maxBytes, bytes.length * BEST_DEFLATE_RATIO, 2 ** 30) + 1;
  if (bytes.length > SLOW_BYTES) announceStep(`unpacking ${formatBytes(bytes.length)}`);
  const options = { maxOutputLength: Math.max(1, maxBytes), chunkSize: Math.max(16384, chunk) };
  try {
    return plain(raw ? zlib.inflateRawSync(bytes, options) : zlib.unzipSync(bytes, options));
  } catch (error) {
    throw new FormatError(
      (error as { code?: string }).code === "ERR_BUFFER_TOO_LARGE"
        ? `The compressed data inflates to more than the ${formatBytes(maxBytes)} allowed for it`
        : `The compressed data is damaged or cut short (${messageOf(error)})`,
      location,
    );
  }
}

/** The size beyond which a file of `packedSize` bytes is taken for a decompression bomb. */
export function inflationLimit(packedSize: number): number {
  return Math.min(LIMITS.fileBytes, Math.max(LIMITS.gzipFreeBytes, LIMITS.gzipRatio * packedSize));
}

/** Bounds the sum of all that a file unpacks, repeats or declares, as a bomb would pass it. */
export function budgetFor(fileSize: number): (bytes: number) => void {
  const limit = inflationLimit(fileSize);
  let spent = 0;
  return (bytes) => {
    if ((spent += bytes) <= limit) return;
    throw new FormatError(
      `The arrays grow beyond ${formatBytes(limit)}, like a decompression bomb`,
    );
  };
}

/** Inflates a whole gzipped file, unless it grows as only a decompression bomb does. */
export function gunzip(
  bytes: Uint8Array,
  declaredSize?: (head: Uint8Array) => number | undefined,
): Uint8Array {
  const declared = declaredSize?.(inflateHead(bytes)) || 0;
  const limit = Math.min(LIMITS.fileBytes, Math.max(inflationLimit(bytes.length), declared));
  if (gzipTrailerSize(bytes) > limit) {
    throw new FormatError(
      `The gzip data is cut short, or is a decompression bomb: its ${formatBytes(bytes.length)} ` +
        `claim to hold more than ${formatBytes(limit)}. If you trust the file, unpack it first`,
    );
  }
  return inflate(bytes, limit);
}

export function gzip(bytes: Uint8Array): Uint8Array {
  const packed = plain(zlib.gzipSync(bytes));
  packed[9] = 255; // "Unknown system", so that the bytes are the same everywhere.
  return packed;
}

/** Compresses to the zlib format. */
export function deflate(bytes: Uint8Array, level = 6): Uint8Array {
  return plain(zlib.deflateSync(bytes, { level }));
}

function inflateHead(bytes: Uint8Array): Uint8Array {
  try {
    const options = { finishFlush: zlib.constants.Z_SYNC_FLUSH };
    return plain(zlib.gunzipSync(bytes.subarray(0, 4096), options));
  } catch {
    return new Uint8Array(); // Inflating the whole reports the damage.
  }
}

function gzipTrailerSize(bytes: Uint8Array): number {
  if (bytes.length < 18) return 0;
  return new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true);
}

/** A Buffer's `slice` shares memory where a Uint8Array's copies, so none is handed on. */
function plain(buffer: Uint8Array): Uint8Array {
  return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);
}
