/** Small random images on awkward grids, and the plainest ways to walk them. */
import {
  type ImageInput,
  PagedImage,
  type VoxelArray,
} from "../../modules/geometry/image/paged_image.ts";
import { VOXEL_CLASSES, type VoxelType } from "../../modules/geometry/image/voxel_types.ts";
import type { Vec3 } from "../../modules/math/vector.ts";

const [cos, sin] = [Math.cos(0.6), Math.sin(0.6)];

export const GRIDS = {
  even: [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
  uneven: [[0.7, 0, 0], [0, 1.1, 0], [0, 0, 2.5]],
  "oblique and mirrored": [[-0.8 * cos, 0, 2 * sin], [0, 0.5, 0], [0.8 * sin, 0, 2 * cos]],
  tilted: [[0.5, 0, 0], [0, 0.5, 1.7], [0, 0, 3]],
  sheared: [[1, 0.9, -1.2], [-0.3, 0.7, 0.4], [0.3, 0.2, 1.3]],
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

export const line = (data: VoxelArray | number[], more: Partial<ImageInput> = {}) =>
  PagedImage.from({ data, extent: [data.length], ...more });

/** Whole numbers from `min` to `max`, in a type that holds them. */
export function randomVoxels(
  random: () => number,
  type: VoxelType,
  count: number,
  min = 0,
  max = 100,
) {
  return new VOXEL_CLASSES[type](count).map(() => min + Math.floor((max - min + 1) * random()));
}

/** Labels the voxels that `joins` connects by flooding, largest piece first. Background gets 0. */
export function flood(
  size: number[],
  steps: number[][],
  isMember: (voxel: number) => boolean,
  joins: (a: number, b: number) => boolean = () => true,
): number[] {
  const [nx, ny, nz] = size, ranks = new Array(nx * ny * nz).fill(0), pieces: number[][] = [];
  ranks.forEach((_, seed) => {
    if (ranks[seed] || !isMember(seed)) return;
    const piece = [seed];
    ranks[seed] = -1;
    for (const voxel of piece) {
      const [i, j, k] = placeOf(voxel, size);
      for (const step of steps) {
        const x = i + step[0], y = j + step[1], z = k + step[2], next = (z * ny + y) * nx + x;
        if (x < 0 || y < 0 || z < 0 || x >= nx || y >= ny || z >= nz || ranks[next]) continue;
        if (isMember(next) && joins(voxel, next)) ranks[next] = -1, piece.push(next);
      }
    }
    pieces.push(piece);
  });
  pieces.sort((a, b) => b.length - a.length);
  pieces.forEach((piece, i) => piece.forEach((voxel) => ranks[voxel] = i + 1));
  return ranks;
}

/** The steps of a neighbourhood such as `3D_18_XYZ`. */
export function stepsOf(name: string): number[][] {
  const [count, axes] = name.split("_").slice(-2);
  const most = { 4: 1, 6: 1, 8: 2, 18: 2, 26: 3 }[count]!;
  return Array.from({ length: 27 }, (_, i) => placeOf(i, [3, 3]).map((n) => n - 1)).filter((step) =>
    step.filter(Boolean).length <= most && step.every((n, a) => !n || axes.includes("XYZ"[a]))
  );
}
