import { FormatError } from "../../io/mod.ts";

/** What the header of a compressed frame says, read before any codec allocates for it. */
export interface JpegHeader {
  readonly kind: "JPEG" | "lossless JPEG" | "JPEG-LS" | "JPEG 2000";
  readonly columns: number;
  readonly rows: number;
  readonly samples: number;
  readonly bits: number;
  /** Only JPEG 2000 knows of signs. */
  readonly signed?: boolean;
  /** What lossless JPEG says of its first scan. */
  readonly scan?: { predictor: number; pointTransform: number; restarts: boolean };
}

const START_OF_SCAN = 0xda;
const RESTART_INTERVAL = 0xdd;
const KIND_OF_FRAME_MARKER = new Map<number, JpegHeader["kind"]>([
  [0xc0, "JPEG"],
  [0xc1, "JPEG"],
  [0xc2, "JPEG"],
  [0xc3, "lossless JPEG"],
  [0xf7, "JPEG-LS"],
]);

/** Whether a fragment begins an image: with the marker SOI, SOC or a JP2 signature box. */
export function startsJpeg(bytes: Uint8Array): boolean {
  return (bytes[0] === 0xff && bytes[2] === 0xff && (bytes[1] === 0xd8 || bytes[1] === 0x4f)) ||
    String.fromCharCode(...bytes.subarray(4, 8)) === "jP  ";
}

export function readJpegHeader(bytes: Uint8Array): JpegHeader {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const header = startsJpeg(bytes) && (bytes[1] === 0xd8 ? classicHeader : waveletHeader)(view);
  if (header) return header;
  throw new FormatError("A compressed frame is damaged, or is of a kind of JPEG that is not read");
}

function classicHeader(view: DataView): JpegHeader | undefined {
  let header: JpegHeader | undefined;
  let restarts = false;
  for (let at = 2; at + 10 <= view.byteLength && view.getUint8(at) === 0xff;) {
    const marker = view.getUint8(at + 1);
    const end = marker === 0xff ? at + 1 : at + 2 + view.getUint16(at + 2);
    if (end > view.byteLength) return undefined;
    if (marker === START_OF_SCAN) {
      const [predictor, pointTransform] = [view.getUint8(end - 3), view.getUint8(end - 1) & 15];
      return header && { ...header, scan: { predictor, pointTransform, restarts } };
    }
    if (marker === RESTART_INTERVAL) restarts = view.getUint16(at + 4) > 0;
    const kind = KIND_OF_FRAME_MARKER.get(marker);
    if (kind && header) return undefined;
    header ??= kind && {
      kind,
      bits: view.getUint8(at + 4),
      rows: view.getUint16(at + 5),
      columns: view.getUint16(at + 7),
      samples: view.getUint8(at + 9),
    };
    at = end;
  }
  return undefined;
}

function waveletHeader(view: DataView): JpegHeader | undefined {
  for (let at = 0; at + 43 <= view.byteLength; at++) {
    if (view.getUint32(at) !== 0xff4fff51) continue;
    return {
      kind: "JPEG 2000",
      columns: view.getUint32(at + 8) - view.getUint32(at + 16),
      rows: view.getUint32(at + 12) - view.getUint32(at + 20),
      samples: view.getUint16(at + 40),
      bits: (view.getUint8(at + 42) & 0x7f) + 1,
      signed: view.getUint8(at + 42) >= 0x80,
    };
  }
  return undefined;
}
