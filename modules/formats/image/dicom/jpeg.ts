import defer * as charls from "@cornerstonejs/codec-charls/decodewasmjs";
import defer * as libjpeg from "@cornerstonejs/codec-libjpeg-turbo-8bit/decodewasmjs";
import defer * as openjpeg from "@cornerstonejs/codec-openjpeg/decodewasmjs";
import defer * as losslessJpeg from "jpeg-lossless-decoder-js";
import type { VoxelArray } from "../../../geometry/image/paged_image.ts";
import { FormatError } from "../../io/mod.ts";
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
  if (!endsWithMarker(bytes)) throw new FormatError(`A ${kind} frame is cut short`);
  if (kind === "lossless JPEG") return { samples: decodeLossless(bytes, header), converted: false };
  const encoded = kind === "JPEG" && format.photometric === "RGB" ? markedAsRGB(bytes) : bytes;
  return {
    samples: decodeWithWasm(encoded, { ...header, kind }),
    converted: kind === "JPEG" || (kind === "JPEG 2000" && format.photometric !== "YBR_FULL"),
  };
}

function checkHeader(header: JpegHeader, format: PixelFormat): void {
  const { kind, bits, samples } = header;
  const [found, declared] = [header, format].map((f) => `${f.columns} × ${f.rows} × ${f.samples}`);
  if (found !== declared) {
    throw new FormatError(`A ${kind} frame has ${found} samples, but the file says ${declared}`);
  }
  const lossless = kind === "lossless JPEG";
  const mostBits = kind === "JPEG" || (lossless && samples > 1) ? 8 : 16;
  if (bits > mostBits || (lossless && header.pointTransform)) {
    const trait = bits > mostBits ? `${samples} × ${bits} bits a pixel` : "a point transform";
    throw new FormatError(
      `${kind} with ${trait} is not read. Decompress the file first, for instance with dcmdjpeg`,
    );
  }
}

/** The codecs fill a frame that ends early with grey, and say nothing. */
function endsWithMarker(bytes: Uint8Array): boolean {
  const tail = bytes.subarray(-256);
  return tail.some((byte, i) => byte === 0xff && tail[i + 1] === 0xd9);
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
  const decoder = new losslessJpeg.Decoder();
  try {
    const samples = decoder.decode(bytes.buffer as ArrayBuffer, bytes.byteOffset, bytes.length);
    if (decoder.yLoc < header.rows) throw damaged(header);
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
