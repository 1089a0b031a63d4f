import { type Grid, gridSize } from "../../geometry/image/grid.ts";
import { PagedImage } from "../../geometry/image/paged_image.ts";
import { type Sampler, samplerOf } from "../../geometry/image/sample.ts";
import { voxelCount } from "../../geometry/image/voxel_types.ts";
import { distanceMap } from "../../imaging/distance/distance_map.ts";
import { intervalMask, newMask } from "../../imaging/masks.ts";
import {
  invert,
  type Matrix4,
  multiply,
  scaling,
  transformDirection,
  transformPoint,
  translation,
} from "../../math/matrix.ts";
import { length, type Vec3, type Vec3Like } from "../../math/vector.ts";
import { InvalidObjectError } from "../../network/errors.ts";

/** A mask cut down to its box, with one voxel of background all around, and its depths. */
export class Lumen {
  readonly grid: Grid;
  /** The image's index of the first voxel. */
  readonly corner: Vec3;
  /** 0 or 1. */
  readonly mask: Uint8Array;
  /** From a voxel to each of its 26 neighbours: the change of index, and the millimetres. */
  readonly offsets: Int32Array;
  readonly steps: Float64Array;
  /** The shortest and the longest edge of a voxel. */
  readonly finest: number;
  readonly coarsest: number;
  readonly #toVoxels: Matrix4;
  /** 0 for an axis along which the image has one voxel, else 1. Such an image is seen as a plane. */
  readonly #extends: Vec3;
  readonly #maskAt: Sampler;
  #depths?: Float32Array;
  #depthAt?: Sampler;

  /** `inside` is not 0 for the voxels of the image that are in the mask. */
  constructor(image: PagedImage, inside: Uint8Array) {
    const full = gridSize(image), [low, high] = boundsOf(inside, full);
    const size = low.map((first, axis) => high[axis] - first + 3) as Vec3;
    this.corner = low.map((first) => first - 1) as Vec3;
    const matrix = multiply(image.voxelToWorldMatrix(), translation(this.corner));
    const toVoxels = invert(matrix);
    if (!toVoxels) throw new InvalidObjectError("The image's world matrix is singular");
    this.#toVoxels = toVoxels;
    this.grid = { size, matrix };
    this.mask = newMask(voxelCount(size));
    for (let z = 1; z < size[2] - 1; z++) {
      for (let y = 1; y < size[1] - 1; y++) {
        const from = low[0] + full[0] * (low[1] + y - 1 + full[1] * (low[2] + z - 1));
        const to = 1 + size[0] * (y + size[1] * z);
        for (let x = 0; x < size[0] - 2; x++) if (inside[from + x] !== 0) this.mask[to + x] = 1;
      }
    }
    this.#maskAt = samplerOf(this.mask, size, "linear", 0);
    this.#extends = full.map((count) =>
      Number(count > 1 || full.filter((n) => n > 1).length < 2)
    ) as Vec3;
    const edges = image.voxelSize().filter((_, axis) => this.#extends[axis]);
    [this.finest, this.coarsest] = [Math.min(...edges), Math.max(...edges)];
    this.offsets = Int32Array.from(neighbours(), ([x, y, z]) => x + size[0] * (y + size[1] * z));
    this.steps = Float64Array.from(
      neighbours(),
      (step) => length(transformDirection(matrix, step)),
    );
  }

  /** Millimetres from each voxel to the nearest one outside the mask, as it is at the first call. */
  get depths(): Float32Array {
    if (this.#depths) return this.#depths;
    const { size, matrix } = this.grid,
      edge = (axis: number) => length(matrix.map((row) => row[axis]));
    const across = Math.max(...size) * this.coarsest;
    const stretch = this.#extends.map((does, axis) => does ? 1 : across / edge(axis));
    const data = intervalMask(this.mask, 0, 0), voxelToWorld = multiply(matrix, scaling(stretch));
    return this.#depths = distanceMap(PagedImage.from({ data, extent: size, voxelToWorld }))
      .data as Float32Array;
  }

  depthAt(point: Vec3Like): number {
    this.#depthAt ??= samplerOf(this.depths, this.grid.size, "linear", 0);
    return this.#depthAt(...this.#inVoxels(point));
  }

  indicesOf(voxel: number): Vec3 {
    const [width, height] = this.grid.size;
    return [voxel % width, Math.floor(voxel / width) % height, Math.floor(voxel / width / height)];
  }

  centerOf(voxel: number): Vec3 {
    return transformPoint(this.grid.matrix, this.indicesOf(voxel).map((index) => index + 0.5));
  }

  /** The voxel of the mask that holds a point, or −1. */
  voxelAt(point: Vec3Like): number {
    const at = transformPoint(this.#toVoxels, point).map(Math.floor), { size } = this.grid;
    const voxel = at[0] + size[0] * (at[1] + size[1] * at[2]);
    return at.every((index, axis) => index >= 0 && index < size[axis]) && this.mask[voxel]
      ? voxel
      : -1;
  }

  /** How far it is along a unit direction to where the interpolated mask is ½, up to `most`. */
  wallDistance(point: Vec3Like, direction: Vec3Like, most: number): number {
    const [x, y, z] = this.#inVoxels(point), maskAt = this.#maskAt;
    const [dx, dy, dz] = transformDirection(this.#toVoxels, direction).map((d, axis) =>
      d * this.#extends[axis]
    );
    const step = Math.min(most, 0.4 / Math.hypot(dx, dy, dz));
    let before = maskAt(x, y, z);
    if (before <= 0.5) return 0;
    for (let way = step; way < most + step; way += step) {
      const value = maskAt(x + way * dx, y + way * dy, z + way * dz);
      if (value <= 0.5) return Math.min(most, way - step * (0.5 - value) / (before - value));
      before = value;
    }
    return most;
  }

  /** A direction without the part that leaves an image of one slice, where no wall would stop it. */
  within(direction: Vec3Like): Vec3 {
    const steps = transformDirection(this.#toVoxels, direction);
    return transformDirection(this.grid.matrix, steps.map((d, axis) => d * this.#extends[axis]));
  }

  #inVoxels(point: Vec3Like): Vec3 {
    return transformPoint(this.#toVoxels, point).map((x, axis) =>
      this.#extends[axis] ? x : 1.5
    ) as Vec3;
  }
}

/** The steps to the 26 neighbours. Step 25 − k undoes step k. */
export function neighbours(): Vec3[] {
  return Array.from(
    { length: 27 },
    (_, i): Vec3 => [i % 3 - 1, Math.floor(i / 3) % 3 - 1, Math.floor(i / 9) - 1],
  )
    .toSpliced(13, 1);
}

/** Refuses an image with several volumes, where taking the first would go unnoticed. */
export function requireOneVolume(image: PagedImage): void {
  const rest = image.imageExtent().slice(3);
  if (voxelCount(rest) === 1) return;
  throw new InvalidObjectError(
    `input0 has ${rest.join(" × ")} volumes along c, t and u. Pick one with SubImage`,
  );
}

/** The least and the greatest index of a mask voxel along each axis. */
function boundsOf(inside: Uint8Array, [width, height, depth]: Vec3): [Vec3, Vec3] {
  const low: Vec3 = [width, height, depth], high: Vec3 = [-1, -1, -1];
  for (let row = 0; row < height * depth; row++) {
    let first = width * row, last = first + width - 1;
    while (first <= last && inside[first] === 0) first++;
    if (first > last) continue;
    while (inside[last] === 0) last--;
    for (const x of [first % width, last % width]) {
      [x, row % height, Math.floor(row / height)].forEach((index, axis) => {
        low[axis] = Math.min(low[axis], index);
        high[axis] = Math.max(high[axis], index);
      });
    }
  }
  if (high[0] < 0) throw new InvalidObjectError("The mask input0 is empty");
  return [low, high];
}
