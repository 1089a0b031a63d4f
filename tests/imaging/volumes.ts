/** Small random images on awkward grids, and the plainest ways to walk them. */
import { PagedImage, type VoxelArray } from "../../modules/geometry/image/paged_image.ts";
import type { Vec3 } from "../../modules/math/vector.ts";

const [cos, sin] = [Math.cos(0.6), Math.sin(0.6)];

export const GRIDS = {
  even: [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
  uneven: [[0.7, 0, 0], [0, 1.1, 0], [0, 0, 2.5]],
  "oblique and mirrored": [[-0.8 * cos, 0, 2 * sin], [0, 0.5, 0], [0.8 * sin, 0, 2 * cos]],
  tilted: [[0.5, 0, 0], [0, 0.5, 1.7], [0, 0, 3]],
  sheared: [[1, 0.9, -2.2], [0.1, 0.7, 0.4], [-0.3, 0.2, 1.3]],
};

export function imageOn(grid: number[][], extent: number[], data: VoxelArray | number[]) {
  const voxelToWorld = [...grid.map((row, i) => [...row, 10 * i - 7]), [0, 0, 0, 1]];
  return PagedImage.from({ data, extent, voxelToWorld });
}

export const randomSize = (random: () => number, most: number) =>
  [0, 1, 2].map(() => 1 + Math.floor(most * random())) as Vec3;

export const placeOf = (i: number, [nx, ny]: number[]): Vec3 => [
  i % nx,
  Math.floor(i / nx) % ny,
  Math.floor(i / nx / ny),
];

/** A few boxes, which may reach the border, with a share of all voxels flipped. */
export function randomMask(random: () => number, size: Vec3, noise: number): Uint8Array {
  const boxes = Array.from({ length: 3 }, () =>
    size.map((n) => {
      const centre = n * random(), reach = 0.5 + 0.4 * n * random();
      return [centre - reach, centre + reach];
    }));
  return Uint8Array.from({ length: size[0] * size[1] * size[2] }, (_, i) => {
    const place = placeOf(i, size);
    const inside = boxes.some((box) => box.every(([a, b], k) => a < place[k] && place[k] < b));
    return Number(inside !== random() < noise);
  });
}

export function stepLength([a, b, c]: number[][], x: number, y: number, z: number): number {
  const u = a[0] * x + a[1] * y + a[2] * z, v = b[0] * x + b[1] * y + b[2] * z;
  return Math.sqrt(u * u + v * v + (c[0] * x + c[1] * y + c[2] * z) ** 2);
}
