/** MeVisLab's own image file: tags, a table of pages, and the pages. @module */
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { voxelCount } from "../../geometry/image/voxel_types.ts";
import { describe } from "../../math/checks.ts";
import { unpackLZ4 } from "../io/lempel_ziv.ts";
import { FormatError, inflate, reportProgress } from "../io/mod.ts";
import type { LoadedImage } from "./loaded_image.ts";
import { type MLImageHeader, readMLImageHeader } from "./mlimage_header.ts";
import { bytesPerVoxel, checkedCount, decodeVoxels } from "./voxel_bytes.ts";

/** Two offsets, a byte for "compressed", a checksum and spare bytes. One voxel follows. */
const ENTRY_BYTES = 32;
/** The size and the flags that come before a page's compressed bytes. */
const PREFIX_BYTES = 16;
const BYTE_PLANES = 1, DIFFERENCES = 2;
const REMEDY = "In MeVisLab, save the image with LZ4 or without compression";

export function readMLImage(bytes: Uint8Array): LoadedImage {
  const header = readMLImageHeader(bytes), { type, extent, pageExtent } = header;
  const count = checkedCount(extent, type), width = bytesPerVoxel(type);
  if (pageExtent.includes(0)) throw new FormatError("The size of a page must not be 0");
  const pages = extent.map((size, axis) => Math.ceil(size / pageExtent[axis]));
  const pageCount = voxelCount(pages), tableEnd = header.end + pageCount * (ENTRY_BYTES + width);
  if (tableEnd > bytes.length) {
    throw new FormatError(`The table of ${pageCount} pages is cut short`, { offset: bytes.length });
  }

  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const voxels = new Uint8Array(count * width);
  for (let page = 0; page < pageCount; page++) {
    const corner = coordinates(page, pages).map((index, axis) => index * pageExtent[axis]);
    const used = pageExtent.map((size, axis) => Math.min(size, extent[axis] - corner[axis]));
    const stored = header.partialPages ? used : pageExtent;
    const entry = header.end + page * (ENTRY_BYTES + width);
    const [start, end] = [0, 8].map((at) => Number(view.getBigInt64(entry + at, true)));
    const fill = bytes.subarray(entry + ENTRY_BYTES, entry + ENTRY_BYTES + width);
    let content: Uint8Array | undefined;
    if (start !== end) {
      if (start < tableEnd || end < start || end > bytes.length) {
        throw new FormatError(`Page ${page} is cut short or lies outside the file`, {
          offset: entry,
        });
      }
      const size = checkedCount(stored, type) * width;
      content = unpackPage(bytes.subarray(start, end), size, bytes[entry + 16] > 0, header, start);
    } else if (fill.every((byte) => byte === 0)) continue;

    const rowBytes = used[0] * width, rows = used.with(0, 1);
    const source = content ?? new Uint8Array(rowBytes).map((_, i) => fill[i % width]);
    for (let row = 0, rowCount = voxelCount(rows); row < rowCount; row++) {
      const place = coordinates(row, rows);
      const from = content ? width * indexOf(place, stored) : 0;
      const to = width * indexOf(place.map((index, axis) => corner[axis] + index), extent);
      voxels.set(source.subarray(from, from + rowBytes), to);
    }
    reportProgress(page, pageCount);
  }
  const data = decodeVoxels(voxels, 0, { type, count, bigEndian: false });
  const { voxelToWorld, dimensionInfo } = header;
  return { image: PagedImage.from({ data, extent, voxelToWorld, dimensionInfo }), notes: [] };
}

function coordinates(index: number, sizes: number[]): number[] {
  return sizes.map((size) => {
    const coordinate = index % size;
    index = Math.floor(index / size);
    return coordinate;
  });
}

function indexOf(place: number[], sizes: number[]): number {
  return place.reduceRight((index, coordinate, axis) => index * sizes[axis] + coordinate);
}

function unpackPage(
  packed: Uint8Array,
  size: number,
  compressed: boolean,
  { compressor, type }: MLImageHeader,
  offset: number,
): Uint8Array {
  const sized = (actual: number): void => {
    if (actual === size) return;
    throw new FormatError(`A page holds ${actual} bytes instead of ${size}`, { offset });
  };
  if (!compressed) {
    sized(packed.length);
    return packed;
  }
  if (compressor !== "LZ4" && compressor !== "ZLIB") {
    throw new FormatError(`The compressor ${describe(compressor)} is not supported. ${REMEDY}`);
  }
  if (packed.length < PREFIX_BYTES) throw new FormatError("A page is cut short", { offset });
  sized(Number(new DataView(packed.buffer, packed.byteOffset).getBigInt64(0, true)));
  const flags = packed[8], body = packed.subarray(PREFIX_BYTES);
  if (flags & DIFFERENCES) {
    throw new FormatError(`${compressor} with difference coding is not supported. ${REMEDY}`);
  }
  const page = compressor === "LZ4"
    ? unpackLZ4(body, size, { offset })
    : inflate(body, size, { offset });
  sized(page.length);
  return flags & BYTE_PLANES ? interleave(page, bytesPerVoxel(type)) : page;
}

/** From the first bytes of all voxels, then the second ones and so on, to one voxel after another. */
function interleave(planes: Uint8Array, width: number): Uint8Array {
  const voxels = new Uint8Array(planes.length);
  for (let byte = 0, from = 0; byte < width; byte++) {
    for (let to = byte; to < voxels.length; to += width) voxels[to] = planes[from++];
  }
  return voxels;
}
