/** Where slices lie, and which way up they are shown. @module */
import { mainAxis } from "../../math/axes.ts";
import { invert, type Matrix4, transformDirection, transformPoint } from "../../math/matrix.ts";
import { add, cross, dot, normalize, scale, type Vec3 } from "../../math/vector.ts";
import { MAIN_SCENE, type SlicePane } from "./figure.ts";
import type { ImageItem } from "./image_item.ts";

/** Toward the reader, who has the patient's left on the right, and sees a sagittal slice from there. */
const SLICE_NORMALS = {
  axial: [0, 0, -1],
  coronal: [0, -1, 0],
  sagittal: [1, 0, 0],
} satisfies Record<string, Vec3>;

export type SliceDirection = keyof typeof SLICE_NORMALS | Vec3;

type Grid = Pick<ImageItem, "image" | "matrix">;

/** The centre of the voxel in the middle of an image, or in the middle of one of its slices. */
export function middleOf({ image, matrix }: Grid, slice?: number): Vec3 {
  const [x, y, z] = image.imageExtent();
  const index = Math.min(Math.max(slice ?? z >> 1, 0), z - 1);
  return transformPoint(matrix, [(x >> 1) + 0.5, (y >> 1) + 0.5, index + 0.5]);
}

/** The image's own slices, turned and flipped to the nearest radiological view. */
export function nativePane(grid: Grid, slice?: number, scopes = [MAIN_SCENE]): SlicePane {
  const [u, v, w] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
    .map((axis) => transformDirection(grid.matrix, axis));
  const upright = axesFacing(cross(u, v)), normal = cross(upright.right, upright.up);
  const right = [u, v].map(normalize).flatMap((axis) => [axis, scale(axis, -1)])
    .reduce((best, axis) => dot(axis, upright.right) > dot(best, upright.right) ? axis : best);
  const step = scale(normal, dot(w, normal));
  return {
    kind: "slice",
    scopes,
    right,
    up: cross(normal, right),
    at: middleOf(grid, slice),
    step,
    native: true,
  };
}

/**
 * A slice through `at` across a direction of world space. It steps by one voxel of `grid`, or by a
 * length if there is no image.
 */
export function slicePane(
  direction: SliceDirection,
  at: Vec3,
  grid: Grid | number,
  scopes = [MAIN_SCENE],
): SlicePane {
  const axes = axesFacing(typeof direction === "string" ? SLICE_NORMALS[direction] : direction);
  const normal = cross(axes.right, axes.up);
  const rising = scale(normal, Math.sign(normal[mainAxis(normal)]));
  const step = scale(rising, typeof grid === "number" ? grid : voxelStep(grid.matrix, rising));
  return { kind: "slice", scopes, ...axes, at, step };
}

/** The index of the image's own slice that holds a point. It may lie outside the image. */
export function sliceIndexAt({ matrix }: Grid, point: Vec3): number {
  return Math.floor(transformPoint(invert(matrix)!, point)[2]);
}

export function isWithin({ image, matrix }: Grid, point: Vec3): boolean {
  const extent = image.imageExtent();
  return transformPoint(invert(matrix)!, point).every((at, axis) => at >= 0 && at <= extent[axis]);
}

/** How far one can go along `direction` and skip no voxel. */
function voxelStep(matrix: Matrix4, direction: Vec3): number {
  const inVoxels = transformDirection(invert(matrix)!, direction);
  return 1 / Math.abs(inVoxels[mainAxis(inVoxels)]);
}

/** Looks at a plane from the side of the nearest standard view, with superior or else anterior up. */
function axesFacing(direction: Vec3): Pick<SlicePane, "right" | "up"> {
  const axis = mainAxis(direction), { sagittal, coronal, axial } = SLICE_NORMALS;
  const side = Math.sign(dot(direction, [sagittal, coronal, axial][axis]));
  const normal = normalize(scale(direction, side));
  const right = normalize(cross(axis === 2 ? [0, -1, 0] : [0, 0, 1], normal));
  // Adding 0 turns -0 into 0.
  return { right: add(right, [0, 0, 0]), up: add(cross(normal, right), [0, 0, 0]) };
}
