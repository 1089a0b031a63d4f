import { PagedImage, type VoxelArray } from "../../geometry/image/paged_image.ts";
import { voxelCount, voxelTypeOf } from "../../geometry/image/voxel_types.ts";
import type { Vec3 } from "../../math/vector.ts";
import { decodeText, FormatError, gzip, inflate, type Space } from "../io/mod.ts";
import { readDataFiles } from "./data_files.ts";
import { gridOf, voxelToWorldOf } from "./grid.ts";
import { isColor, type LoadedImage } from "./loaded_image.ts";
import { nrrdAxes } from "./nrrd_axes.ts";
import { NRRD_TYPES, parseNrrdHeader } from "./nrrd_header.ts";
import { withSegments } from "./nrrd_segments.ts";
import { type HeaderFields, parseVoxels } from "./text_header.ts";
import {
  appendVoxels,
  bytesOf,
  bytesPerVoxel,
  checkedCount,
  decodeVoxels,
  permuteAxes,
  type StoredType,
  surplusNotes,
  type VoxelLayout,
} from "./voxel_bytes.ts";

type Encoding = "raw" | "gzip" | "hex" | "text";

const ENCODINGS: Record<string, Encoding> = {
  raw: "raw",
  gzip: "gzip",
  gz: "gzip",
  hex: "hex",
  ascii: "text",
  text: "text",
  txt: "text",
};

/** A byte skip of -1 puts the voxels at the end. This much may come before them once inflated. */
const MAX_INFLATED_SKIP = 2 ** 20;

export function readNrrd(bytes: Uint8Array, path: string, undeclared: Space): LoadedImage {
  const { fields, pairs, attached, dataFiles } = parseNrrdHeader(bytes);
  const sizes = fields.require("sizes").integers(
    fields.require("dimension").integers(1, 1, 16)[0],
    1,
  );
  const { roles, grid, channelNames, vectorFrame } = nrrdAxes(fields, sizes, undeclared);
  const voxelToWorld = voxelToWorldOf(grid);
  const encoding = fields.require("encoding").choice(ENCODINGS);
  const layout = layoutOf(fields, sizes, encoding);
  const skips = {
    lines: fields.get("line skip")?.integers(1, 0)[0] ?? 0,
    bytes: fields.get("byte skip")?.integers(1, encoding === "text" ? 0 : -1)[0] ?? 0,
  };
  const notes: string[] = [];
  const decode = (data: Uint8Array, share: VoxelLayout): VoxelArray =>
    decodeData(skipLines(data, skips.lines), share, { encoding, skip: skips.bytes, notes });
  const stored = dataFiles
    ? readDataFiles({ headerPath: path, ...dataFiles }, layout, decode)
    : decode(attached, layout);
  const data = permuteAxes(stored, sizes, roles.flat());
  const extent = roles.map((axes) => voxelCount(axes.map((axis) => sizes[axis])));
  // Integers are left alone: tools call the channels of a photograph a vector too.
  if (vectorFrame && !layout.type.includes("int")) {
    turnVectors(data, voxelCount(extent.slice(0, 3)), vectorFrame);
  }
  const image = PagedImage.from({
    data,
    extent,
    voxelToWorld,
    dimensionInfo: channelNames ? { c: channelNames } : {},
  });
  notes.splice(1); // Many data files would all say the same.
  return { image: withSegments(image, pairs, notes), notes };
}

/** Takes three channels of `size` voxels as coordinates along the given axes, and makes them LPS in place. */
function turnVectors(data: VoxelArray, size: number, [a, b, c]: readonly Vec3[]): void {
  if ([a, b, c].join() === "1,0,0,0,1,0,0,0,1") return;
  for (let block = 0; block < data.length; block += 3 * size) {
    for (let at = block; at < block + size; at++) {
      const x = data[at], y = data[at + size], z = data[at + 2 * size];
      for (let k = 0; k < 3; k++) data[at + k * size] = x * a[k] + y * b[k] + z * c[k];
    }
  }
}

/** `segments` are the lines that make it a segmentation for 3D Slicer. */
export function encodeNrrd(
  image: PagedImage,
  compressed = true,
  segments?: readonly string[],
): Uint8Array {
  const { origin, axes } = gridOf(image);
  const extent = image.imageExtent();
  const [, , , c, t, u] = extent;
  const channelKind = !isColor(image) ? "vector" : c === 3 ? "RGB-color" : "RGBA-color";
  // Channels and layers come first, as ITK and 3D Slicer write them.
  const order = segments ? [4, 0, 1, 2, 3, 5] : [3, 0, 1, 2, 4, 5];
  const written = order.filter((axis) => axis < 3 || extent[axis] > 1 || (axis === 4 && t < u));
  const vector = (v: Vec3): string => `(${v.join(",")})`;
  const each = (value: (axis: number) => string | number): string => written.map(value).join(" ");
  const lines = [
    "NRRD0004",
    `type: ${NRRD_TYPES[voxelTypeOf(image.data)][0]}`,
    `dimension: ${written.length}`,
    "space: left-posterior-superior",
    `sizes: ${each((axis) => extent[axis])}`,
    `space directions: ${each((axis) => axis < 3 ? vector(axes[axis]) : "none")}`,
    `kinds: ${each((axis) => axis < 3 ? "domain" : axis === 3 ? channelKind : "list")}`,
    "endian: little",
    `encoding: ${compressed ? "gzip" : "raw"}`,
    `space origin: ${vector(origin)}`,
    ...segments ?? [],
  ];
  const header = new TextEncoder().encode(`${lines.join("\n")}\n\n`);
  const voxels = bytesOf(permuteAxes(image.data, extent, order));
  return appendVoxels(header, compressed ? gzip(voxels) : voxels);
}

function layoutOf(fields: HeaderFields, sizes: number[], encoding: Encoding): VoxelLayout {
  const type = fields.require("type").choice(Object.fromEntries(
    Object.entries(NRRD_TYPES).flatMap(([type, names]) => names.map((name) => [name, type])),
  )) as StoredType;
  const bigEndian = bytesPerVoxel(type) > 1 && encoding !== "text" &&
    fields.require("endian").choice({ little: false, big: true });
  return { type, count: checkedCount(sizes, type), bigEndian };
}

function skipLines(bytes: Uint8Array, count: number): Uint8Array {
  let offset = 0;
  for (let line = 0; line < count; line++) {
    offset = bytes.indexOf(10, offset) + 1;
    if (offset === 0) throw new FormatError(`The data ends within the ${count} lines to skip`);
  }
  return bytes.subarray(offset);
}

function decodeData(
  bytes: Uint8Array,
  layout: VoxelLayout,
  { encoding, skip, notes }: { encoding: Encoding; skip: number; notes: string[] },
): VoxelArray {
  if (encoding === "text") return parseVoxels(bytes, skip, layout);
  if (encoding === "hex") {
    return decodeVoxels(fromHex(bytes.subarray(Math.max(0, skip))), 0, layout);
  }
  const size = layout.count * bytesPerVoxel(layout.type);
  const plain = encoding === "raw"
    ? bytes
    : inflate(bytes, size + (skip < 0 ? MAX_INFLATED_SKIP : skip));
  const offset = skip < 0 ? plain.length - size : skip;
  notes.push(...surplusNotes(plain, offset, layout));
  return decodeVoxels(plain, offset, layout);
}

function fromHex(bytes: Uint8Array): Uint8Array {
  try {
    return Uint8Array.fromHex(decodeText(bytes).replace(/\s+/g, ""));
  } catch {
    throw new FormatError("Hexadecimal data must be pairs of the digits 0 to 9 and a to f");
  }
}
