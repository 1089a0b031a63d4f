import defer * as charls from "@cornerstonejs/codec-charls/decodewasmjs";
import defer * as libjpeg from "@cornerstonejs/codec-libjpeg-turbo-8bit/decodewasmjs";
import defer * as openjpeg from "@cornerstonejs/codec-openjpeg/decodewasmjs";
import defer * as losslessJpeg from "jpeg-lossless-decoder-js";
import type { VoxelArray } from "../../../geometry/image/paged_image.ts";
import { checkSize, FormatError } from "../../io/mod.ts";
import { decodeVoxels, separateChannels } from "../voxel_bytes.ts";
import { type JpegHeader, readJpegHeader } from "./jpeg_header.ts";
import type { PixelFormat } from "./pixel_format.ts";

/** What the three WebAssembly codecs have in common. */
interface Decoder {
  getEncodedBuffer(length: number): Uint8Array;
  getDecodedBuffer(): Uint8Array;
  getInterleaveMode?(): number;
  decode(): void;
  delete(): void;
}

interface Codec {
  readonly start: () => (settings: object) => unknown;
  readonly wasm: () => string;
  readonly className: string;
}

type WasmKind = Exclude<JpegHeader["kind"], "lossless JPEG">;

const CODECS: Record<WasmKind, Codec> = {
  "JPEG": {
    start: () => libjpeg.default,
    wasm: () => import.meta.resolve("@cornerstonejs/codec-libjpeg-turbo-8bit/decodewasm"),
    className: "JPEGDecoder",
  },
  "JPEG-LS": {
    start: () => charls.default,
    wasm: () => import.meta.resolve("@cornerstonejs/codec-charls/decodewasm"),
    className: "JpegLSDecoder",
  },
  "JPEG 2000": {
    start: () => openjpeg.default,
    wasm: () => import.meta.resolve("@cornerstonejs/codec-openjpeg/decodewasm"),
    className: "J2KDecoder",
  },
};

/** The most pixels in a byte: Huffman codes take a bit for each block, or for each pixel. */
const BEST_RATIO = { "JPEG": 512, "lossless JPEG": 8, "JPEG-LS": Infinity, "JPEG 2000": Infinity };
const MAX_FRAME_BYTES = 256 * 2 ** 20;

const running = new Map<WasmKind, new () => Decoder>();

export interface DecodedFrame {
  /** Channel by channel. */
  readonly samples: VoxelArray;
  /** Whether the codec has already turned luminance and chrominance into RGB. */
  readonly converted: boolean;
}

/** Decodes a frame by what it is, which is not always what the transfer syntax says. */
export function decodeJpeg(bytes: Uint8Array, format: PixelFormat): DecodedFrame {
  const header = readJpegHeader(bytes);
  checkHeader(header, format);
  const { kind } = header;
  // The codecs fill a frame that ends early with grey, and say nothing.
  if (endOfImage(bytes) < 0 || header.columns * header.rows > bytes.length * BEST_RATIO[kind]) {
    throw new FormatError(`A ${kind} frame is cut short`);
  }
  if (kind === "lossless JPEG") return { samples: decodeLossless(bytes, header), converted: false };
  const encoded = kind === "JPEG" && format.photometric === "RGB" ? markedAsRGB(bytes) : bytes;
  return {
    samples: decodeWithWasm(encoded, { ...header, kind }),
    converted: kind === "JPEG" || (kind === "JPEG 2000" && format.photometric !== "YBR_FULL"),
  };
}

function checkHeader(header: JpegHeader, format: PixelFormat): void {
  const { kind } = header;
  const [found, declared] = [header, format].map((f) => `${f.columns} × ${f.rows} × ${f.samples}`);
  if (found !== declared) {
    throw new FormatError(`A ${kind} frame has ${found} samples, but the file says ${declared}`);
  }
  const size = header.columns * header.rows * header.samples * Math.ceil(header.bits / 8);
  checkSize(size, `A ${kind} frame of ${found} samples`, { limit: MAX_FRAME_BYTES });
  const trait = unreadTrait(header);
  if (!trait) return;
  throw new FormatError(
    `${kind} with ${trait} is not read. Decompress the file first, for instance with gdcmconv --raw`,
  );
}

/** What a codec would fail on, or get wrong without a word. */
function unreadTrait({ kind, bits, samples, signed, scan }: JpegHeader): string | undefined {
  const lossless = kind === "lossless JPEG";
  const mostBits = kind === "JPEG" || (lossless && samples > 1) ? 8 : 16;
  if (bits > mostBits) return `${samples} × ${bits} bits a pixel`;
  if (signed && bits <= 8) return "signed bytes";
  if (lossless && scan!.pointTransform) return "a point transform";
  if (lossless && scan!.restarts && (samples > 1 || scan!.predictor !== 1)) {
    return "restart markers, other than for grey values and predictor 1,";
  }
}

/** Where the end marker is, before any padding; -1 if there is none. */
function endOfImage(bytes: Uint8Array): number {
  for (let at = bytes.length - 2; at >= Math.max(0, bytes.length - 256); at--) {
    if (bytes[at] === 0xff && bytes[at + 1] === 0xd9) return at;
  }
  return -1;
}

/** Without Adobe's marker, libjpeg would take the channels for luminance and chrominance. */
function markedAsRGB(bytes: Uint8Array): Uint8Array {
  const marker = [0xff, 0xee, 0, 14, ...new TextEncoder().encode("Adobe"), 0, 100, 0, 0, 0, 0, 0];
  const marked = new Uint8Array(marker.length + bytes.length);
  marked.set([0xff, 0xd8, ...marker]);
  marked.set(bytes.subarray(2), 2 + marker.length);
  return marked;
}

function decodeLossless(bytes: Uint8Array, header: JpegHeader): VoxelArray {
  // The library drops the last pixels if it sees the end marker early, so that is moved back.
  const end = endOfImage(bytes);
  const padded = new Uint8Array(end + 4);
  padded.set(bytes.subarray(0, end));
  padded.set([0xff, 0xd9], end + 2);
  const decoder = new losslessJpeg.Decoder();
  // Its own mean of two neighbours keeps the half, which goes wrong where the sum wraps around.
  decoder.select7 = (c: number) => (decoder.getPreviousX(c) + decoder.getPreviousY(c)) >> 1;
  try {
    const samples = decoder.decode(padded.buffer, 0, padded.length);
    if (decoder.yLoc < header.rows || decoder.numComp !== header.samples) throw damaged(header);
    return separateChannels(samples, header.samples);
  } catch {
    throw damaged(header);
  }
}

function decodeWithWasm(bytes: Uint8Array, header: JpegHeader & { kind: WasmKind }): VoxelArray {
  const decoder = new (decoderClass(header.kind))();
  try {
    decoder.getEncodedBuffer(bytes.length).set(bytes);
    decoder.decode();
    const samples = decodeVoxels(new Uint8Array(decoder.getDecodedBuffer()), 0, {
      type: header.bits > 8 ? "unsigned int16" : "unsigned int8",
      count: header.columns * header.rows * header.samples,
      bigEndian: false,
    });
    const planar = decoder.getInterleaveMode?.() === 0;
    decoder.delete();
    return planar ? samples : separateChannels(samples, header.samples);
  } catch {
    running.delete(header.kind); // Its memory may be in any state.
    throw damaged(header);
  }
}

/** With its own `instantiateWasm`, Emscripten starts at once and fills the settings record. */
function decoderClass(kind: WasmKind): new () => Decoder {
  if (!running.has(kind)) {
    const { start, wasm, className } = CODECS[kind];
    const code = new WebAssembly.Module(Deno.readFileSync(new URL(wasm())));
    const runtime: Record<string, unknown> = {
      print: () => {},
      printErr: () => {},
      instantiateWasm: (imports: WebAssembly.Imports, ready: (instance: object) => unknown) =>
        ready(new WebAssembly.Instance(code, imports)),
    };
    start()(runtime);
    running.set(kind, runtime[className] as new () => Decoder);
  }
  return running.get(kind)!;
}

function damaged(header: JpegHeader): FormatError {
  return new FormatError(`A ${header.kind} frame is damaged`);
}
