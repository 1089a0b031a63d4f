import { linearDeterminant } from "../../math/matrix.ts";
import type { PagedImage } from "./paged_image.ts";

/** The range that modules work with: the stated one, or else that of the finite voxels. */
export function nominalRange(image: PagedImage): readonly [min: number, max: number] {
  return image.statedRange ?? image.valueRange();
}

/** The volume of one voxel in millilitres. It holds for sheared grids too. */
export function voxelVolume(image: PagedImage): number {
  return Math.abs(linearDeterminant(image.voxelToWorldMatrix())) / 1000;
}
