import { type Box, boxCenter } from "../../math/box.ts";
import { toDigits } from "../../math/digits.ts";
import { type Matrix4, multiply, scaling, transformPoint, translation } from "../../math/matrix.ts";
import { distance, length, type Vec3 } from "../../math/vector.ts";
import { InvalidObjectError, InvalidParameterError } from "../../network/errors.ts";
import type { PagedImage } from "./paged_image.ts";

/** A few roundings to float32, in which NIfTI and others store a matrix. */
const ROUNDING = 4 * 2 ** -24;

/** Voxels in space, without values. */
export interface Grid {
  readonly size: Vec3;
  /** From voxel corners to world space. */
  readonly matrix: Matrix4;
}

export function gridOf(image: PagedImage): Grid {
  return { size: gridSize(image), matrix: image.voxelToWorldMatrix() };
}

/** Cubic voxels along the world's axes that cover a box, and `margin` more on each side. */
export function gridAround(box: Box, voxelSize: number, margin: number): Grid {
  if (!(voxelSize > 0 && voxelSize < Infinity)) {
    throw new InvalidParameterError(`The voxel size must be above 0, got ${voxelSize}`);
  }
  const size = box.max.map((max, axis) =>
    Math.max(1, Math.ceil((max - box.min[axis]) / voxelSize - 1e-9)) + 2 * margin
  ) as Vec3;
  const corner = boxCenter(box).map((centre, axis) => centre - size[axis] * voxelSize / 2);
  return {
    size,
    matrix: multiply(translation(corner), scaling([voxelSize, voxelSize, voxelSize])),
  };
}

/** The voxels along x, y and z. */
export function gridSize(image: PagedImage): Vec3 {
  return image.imageExtent().slice(0, 3) as Vec3;
}

/** The eight outer corners in world space. */
export function gridCorners({ size, matrix }: Grid): Vec3[] {
  return Array.from(
    { length: 8 },
    (_, corner) => transformPoint(matrix, size.map((n, axis) => n * (corner >> axis & 1))),
  );
}

/** Whether voxels of equal x, y and z index lie in the same place. Ignores c, t and u. */
export function onSameGrid(a: PagedImage, b: PagedImage): boolean {
  return gridDifference(a, b) === null;
}

/** Refuses two images unless they are {@link onSameGrid}. `names` are those of their fields. */
export function requireSameGrid(
  a: PagedImage,
  b: PagedImage,
  names: readonly [string, string] = ["input0", "input1"],
): void {
  const difference = gridDifference(a, b);
  if (difference === null) return;
  throw new InvalidObjectError(
    `${names[0]} and ${names[1]} lie on different grids: ${difference}. ` +
      "Bring one onto the other's grid with Reformat",
  );
}

function gridDifference(a: PagedImage, b: PagedImage): string | null {
  const sizes = [a, b].map((image) => gridSize(image).join(" × "));
  if (sizes[0] !== sizes[1]) return `they have ${sizes[0]} and ${sizes[1]} voxels`;
  const [ours, theirs] = [a, b].map((i) => gridCorners(gridOf(i)));
  const gap = Math.max(...ours.map((corner, i) => distance(corner, theirs[i])));
  const voxel = Math.min(...a.voxelSize(), ...b.voxelSize());
  // The thousandth of a voxel is for headers that hold six decimal digits.
  const rounding = voxel / 1000 + ROUNDING * Math.max(...[...ours, ...theirs].map(length));
  if (gap <= Math.min(rounding, voxel / 4)) return null;
  return `their corners are up to ${toDigits(gap, 3)} mm apart`;
}
