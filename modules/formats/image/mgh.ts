/** FreeSurfer's MGH, which is MGZ once gzipped. @module */
import { PagedImage } from "../../geometry/image/paged_image.ts";
import type { VoxelType } from "../../geometry/image/voxel_types.ts";
import { add, scale, subtract, vectorAt } from "../../math/vector.ts";
import { BinaryReader } from "../io/binary_reader.ts";
import { scaleGrid, TO_LPS, voxelToWorldOf } from "./grid.ts";
import type { LoadedImage } from "./loaded_image.ts";
import { timeInfo } from "./time_axis.ts";
import { bytesPerVoxel, checkedCount, decodeVoxels, type VoxelLayout } from "./voxel_bytes.ts";

const HEADER_BYTES = 284;
const TYPES: Record<number, VoxelType> = {
  0: "unsigned int8",
  1: "int32",
  3: "float",
  4: "int16",
  10: "unsigned int16",
};
/** The spacing, the axes (left, inferior, anterior) and the centre that FreeSurfer assumes. */
const CORONAL = Float64Array.of(1, 1, 1, -1, 0, 0, 0, 0, -1, 0, 1, 0, 0, 0, 0);
/** Room for the scan's parameters, colour table and history, which follow the voxels. */
const FOOTER_BYTES = 2 ** 24;

/** The version is 1. Newer files keep the kind of their content in the byte before. */
export function isMgh(bytes: Uint8Array): boolean {
  return bytes.length >= 28 && bytes[0] + bytes[1] + bytes[4] === 0 && bytes[3] === 1;
}

export function declaredMghSize(head: Uint8Array): number | undefined {
  return isMgh(head) ? endOfVoxels(layoutOf(head)) + FOOTER_BYTES : undefined;
}

export function readMgh(bytes: Uint8Array): LoadedImage {
  const layout = layoutOf(bytes), [x, y, z, t] = layout.sizes;
  const data = decodeVoxels(bytes, HEADER_BYTES, layout);
  const reader = new BinaryReader(bytes, { start: 28, littleEndian: false });
  const isPlaced = reader.number("int16") > 0;
  const place = isPlaced ? reader.numbers("float32", 15, "numbers") : CORONAL;
  const axes = [0, 1, 2].map((i) => scale(vectorAt(place, i + 1), place[i]));
  const half = axes.map((axis, i) => scale(axis, layout.sizes[i] / 2)).reduce(add);
  const grid = scaleGrid({ origin: subtract(vectorAt(place, 4), half), axes }, TO_LPS.RAS);
  const end = endOfVoxels(layout);
  const milliseconds = bytes.length >= end + 4 ? reader.numberAt("float32", end) : 0;
  const image = PagedImage.from({
    data,
    extent: [x, y, z, 1, t],
    voxelToWorld: voxelToWorldOf(grid),
    dimensionInfo: timeInfo(t, { start: 0, step: milliseconds / 1000 }),
  });
  return {
    image,
    notes: isPlaced ? [] : ["The file states no orientation; coronal slices of 1 mm are assumed."],
  };
}

function layoutOf(bytes: Uint8Array): VoxelLayout & { sizes: number[] } {
  const reader = new BinaryReader(bytes, { start: 4, littleEndian: false });
  const sizes = [...reader.numbers("int32", 4, "sizes")], code = reader.number("int32");
  const type = TYPES[code] ?? reader.fail(`Voxels of MGH type ${code} are not read`);
  return { sizes, type, count: checkedCount(sizes, type), bigEndian: true };
}

function endOfVoxels({ count, type }: VoxelLayout): number {
  return HEADER_BYTES + count * bytesPerVoxel(type);
}
