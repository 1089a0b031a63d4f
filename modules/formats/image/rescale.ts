import type { VoxelArray } from "../../geometry/image/paged_image.ts";
import { finiteRange } from "../../geometry/image/value_range.ts";
import { typeHolding, VOXEL_CLASSES, voxelTypeOf } from "../../geometry/image/voxel_types.ts";
import { checkedCount } from "./voxel_bytes.ts";

/** The line from stored values to real ones. */
export interface Rescale {
  readonly slope: number;
  readonly intercept: number;
}

/**
 * Applies one line to each of as many equal blocks of `stored`, in place where the result fits.
 * Whole numbers stay in an integer type; all else becomes double.
 */
export function rescale(stored: VoxelArray, lines: readonly Rescale[]): VoxelArray {
  if (lines.every(({ slope, intercept }) => slope === 1 && intercept === 0)) return stored;
  const size = stored.length / lines.length;
  const whole = voxelTypeOf(stored).includes("int") &&
    lines.every(({ slope, intercept }) => Number.isInteger(slope) && Number.isInteger(intercept));
  const ends = ({ slope, intercept }: Rescale, block: number): number[] =>
    finiteRange(stored.subarray(block * size, (block + 1) * size))?.map((v) =>
      v * slope + intercept
    ) ?? [];
  const type = whole ? typeHolding(lines.flatMap(ends), "int16") : "double";
  const Voxels = VOXEL_CLASSES[type];
  const real = Voxels.BYTES_PER_ELEMENT === stored.BYTES_PER_ELEMENT
    ? new Voxels(stored.buffer, stored.byteOffset, stored.length)
    : new Voxels(checkedCount([stored.length], type));
  lines.forEach(({ slope, intercept }, block) => {
    for (let i = block * size, end = i + size; i < end; i++) {
      real[i] = stored[i] * slope + intercept;
    }
  });
  return real;
}
