import { gridSize } from "../../geometry/image/grid.ts";
import type { PagedImage } from "../../geometry/image/paged_image.ts";
import { identity, type Matrix4, multiply } from "../../math/matrix.ts";
import { dot, normalize, type Vec3 } from "../../math/vector.ts";
import { reformat } from "./sample_slices.ts";

/** Where x, y and z of each view point in LPS. Rows run down the screen. */
const VIEWS = {
  sagittal: [[0, 1, 0], [0, 0, -1], [-1, 0, 0]],
  coronal: [[1, 0, 0], [0, 0, -1], [0, 1, 0]],
  axial: [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
};

const ORDERS = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

/** Swaps and flips the axes to come nearest to a view, as if the image were turned by `turn`. */
export function orient(image: PagedImage, view: keyof typeof VIEWS, turn = identity()): PagedImage {
  const matrix = image.voxelToWorldMatrix(), [x, y, z] = multiply(turn, matrix);
  const axes = [0, 1, 2].map((axis) => normalize([x[axis], y[axis], z[axis]]));
  // Pairing with the world's axes makes the three views agree on which axis is which.
  const fit = (order: number[]): number =>
    order.reduce((sum, axis, world) => sum + Math.abs(axes[axis][world]), 0);
  const paired = ORDERS.reduce((best, order) => fit(order) > fit(best) + 1e-9 ? order : best);
  const old = gridSize(image), size: Vec3 = [0, 0, 0];
  const change: Matrix4 = [[0, 0, 0, 0], [0, 0, 0, 0], [0, 0, 0, 0], [0, 0, 0, 1]];
  VIEWS[view].forEach((direction, to) => {
    const from = paired[direction.findIndex((part) => part !== 0)];
    const flips = dot(direction, axes[from]) < 0;
    size[to] = old[from];
    change[from][to] = flips ? -1 : 1;
    change[from][3] = flips ? old[from] : 0;
  });
  if (change.join() === identity().join()) return image;
  const grid = { size, matrix: multiply(matrix, change) };
  return reformat(image, grid, { interpolation: "nearest", fillValue: 0 });
}
