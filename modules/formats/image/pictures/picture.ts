import type { Label } from "../../../geometry/image/labels.ts";
import type { VoxelArray } from "../../../geometry/image/paged_image.ts";
import type { VoxelType } from "../../../geometry/image/voxel_types.ts";

/** One plane of a TIFF or PNG file, which is not decoded until it is asked for. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly channels: number;
  readonly type: VoxelType;
  readonly isColor: boolean;
  /** The pixels row by row from the top, one channel after the other. */
  read(): VoxelArray;
}

export interface PictureFile {
  readonly pictures: readonly Picture[];
  /** How many pictures run along c, z and t, and the order of these axes with the fastest first. */
  readonly layout?: {
    readonly c: number;
    readonly z: number;
    readonly t: number;
    readonly order: string;
  };
  /** The millimetres between voxels, as far as the file states them. */
  readonly spacing?: readonly (number | undefined)[];
  /** The palette, if the pixels are indices into one. */
  readonly palette?: ReadonlyMap<number, Label>;
}

/** Samples of 1, 2 or 4 bits, highest first, in rows that each start a byte. */
export function unpackSamples(
  bytes: ArrayLike<number>,
  bits: number,
  rowLength: number,
  rows: number,
): Uint8Array {
  const samples = new Uint8Array(rowLength * rows), rowBytes = Math.ceil(rowLength * bits / 8);
  for (let row = 0, to = 0; row < rows; row++) {
    for (let i = 0, bit = 0; i < rowLength; i++, bit += bits) {
      samples[to++] = bytes[row * rowBytes + Math.floor(bit / 8)] >> (8 - bits - bit % 8) &
        (2 ** bits - 1);
    }
  }
  return samples;
}

/** The colours of a palette as labels; nothing for shades of grey, which only display the values. */
export function paletteLabels(
  colors: readonly number[][],
  full: number,
): Map<number, Label> | undefined {
  if (colors.every(([red, green, blue]) => red === green && green === blue)) return undefined;
  return new Map(
    colors.map((
      [red, green, blue],
      i,
    ) => [i, { name: "", color: [red / full, green / full, blue / full] }]),
  );
}
