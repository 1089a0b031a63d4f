import { crc32, deflateSync } from "node:zlib";

/** Rows of bytes from the top: red, green, blue and perhaps opacity for each pixel. */
export interface Pixels {
  width: number;
  height: number;
  channels: 3 | 4;
  data: Bytes;
}

type Bytes = Uint8Array | Uint8ClampedArray;

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const COLOR_TYPE = { 3: 2, 4: 6 };
const PAETH = 4;

/** Written here because fast-png does not filter rows, which shaded pictures need to be small. */
export function encodePNG(pixels: Pixels): Uint8Array {
  const header = new Uint8Array(13);
  const fields = new DataView(header.buffer);
  fields.setUint32(0, pixels.width);
  fields.setUint32(4, pixels.height);
  header.set([8, COLOR_TYPE[pixels.channels]], 8);
  const chunks: [string, Uint8Array][] = [
    ["IHDR", header],
    ["IDAT", deflateSync(filteredRows(pixels))],
    ["IEND", new Uint8Array()],
  ];
  const file = new Uint8Array(chunks.reduce((size, [, body]) => size + 12 + body.length, 8));
  const numbers = new DataView(file.buffer);
  file.set(SIGNATURE);
  let at = SIGNATURE.length;
  for (const [name, body] of chunks) {
    const end = at + 8 + body.length;
    numbers.setUint32(at, body.length);
    file.set(new TextEncoder().encode(name), at + 4);
    file.set(body, at + 8);
    numbers.setUint32(end, crc32(file.subarray(at + 4, end)));
    at = end + 4;
  }
  return file;
}

function filteredRows({ width, height, channels, data }: Pixels): Uint8Array {
  const stride = width * channels;
  const rows = new Uint8Array((stride + 1) * height);
  for (let y = 0; y < height; y++) {
    const row = rows.subarray(y * (stride + 1), (y + 1) * (stride + 1));
    const upper = y === 0 ? data.slice(0, stride).fill(0) : data.subarray((y - 1) * stride);
    filterRow(data.subarray(y * stride), upper, row, channels);
  }
  return rows;
}

function filterRow(own: Bytes, upper: Bytes, filtered: Uint8Array, channels: number): void {
  filtered[0] = PAETH;
  for (let i = 0; i < channels; i++) filtered[i + 1] = own[i] - upper[i];
  for (let i = channels, end = filtered.length - 1; i < end; i++) {
    const left = own[i - channels], above = upper[i], corner = upper[i - channels];
    filtered[i + 1] = own[i] - (above === corner ? left : paeth(left, above, corner));
  }
}

function paeth(left: number, above: number, corner: number): number {
  const toLeft = Math.abs(above - corner), toAbove = Math.abs(left - corner);
  const toCorner = Math.abs(left + above - 2 * corner);
  if (toLeft <= toAbove && toLeft <= toCorner) return left;
  return toAbove <= toCorner ? above : corner;
}
