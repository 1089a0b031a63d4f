import { FormatError, inflate } from "../../io/mod.ts";
import { unpackRuns } from "../../io/pack_bits.ts";

interface Codec {
  /** How many bytes one packed byte can stand for at most. */
  readonly ratio: number;
  /** Gives up to `size` bytes. */
  unpack(packed: Uint8Array, size: number): Uint8Array;
}

const DEFLATE: Codec = { ratio: 1032, unpack: (packed, size) => inflate(packed, size) };
const CODECS: Record<number, Codec> = {
  1: { ratio: 1, unpack: (packed, size) => packed.slice(0, size) },
  5: { ratio: 3000, unpack: unpackLZW },
  8: DEFLATE,
  32946: DEFLATE,
  32773: { ratio: 64, unpack: unpackRuns },
};
const OTHERS: Record<number, string> = {
  2: "fax",
  3: "fax",
  4: "fax",
  6: "JPEG",
  7: "JPEG",
  34925: "LZMA",
  50000: "Zstandard",
};
const CLEAR = 256, END = 257, FIRST_FREE = 258, CODES = 4096;

export function tiffCodec(compression: number): Codec {
  if (CODECS[compression]) return CODECS[compression];
  throw new FormatError(
    `The compression ${
      OTHERS[compression] ?? compression
    } is not read. Save with LZW, deflate or none`,
  );
}

/** A code stands for an earlier stretch of the output, so the table only holds where those lie. */
function unpackLZW(packed: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size), starts = new Uint32Array(CODES + 1);
  let end = 0, next = FIRST_FREE;
  for (let bit = 0; end < size;) {
    const width = Math.min(12, 32 - Math.clz32(next)), byte = Math.floor(bit / 8);
    if (bit + width > 8 * packed.length) break;
    const window = packed[byte] << 16 | packed[byte + 1] << 8 | packed[byte + 2];
    const code = window >> (24 - bit % 8 - width) & ((1 << width) - 1);
    bit += width;
    if (code === END || code >= next) break;
    if (code === CLEAR) {
      next = FIRST_FREE;
      continue;
    }
    // An entry is what one code gave, and the first byte of what the following one gives.
    if (next <= CODES) starts[next++] = end;
    if (code < CLEAR) output[end++] = code;
    else {for (let from = starts[code]; from <= starts[code + 1] && end < size;) {
        output[end++] = output[from++];
      }}
  }
  return output.subarray(0, end);
}
