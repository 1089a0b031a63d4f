import { checkedIndex, describe } from "../../math/checks.ts";
import { transformPoints } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import { checkOptions, unknownName } from "../../network/suggest.ts";
import { gridSize } from "./grid.ts";
import type { PagedImage, VoxelArray } from "./paged_image.ts";

/** How `sample` reads an image. */
export interface SampleOptions {
  /** `linear` by default, but `nearest` for an image with `labels`, whose values do not mix. */
  readonly interpolation?: "linear" | "nearest";
  /** The value of a point outside the image; NaN by default. */
  readonly outside?: number;
  /** The channel; the first by default. */
  readonly c?: number;
  /** The time point; the first by default. */
  readonly t?: number;
  /** The step of the user dimension; the first by default. */
  readonly u?: number;
}

export type Interpolation = NonNullable<SampleOptions["interpolation"]>;

/** The value at continuous voxel coordinates. */
export type Sampler = (x: number, y: number, z: number) => number;

/** The share of a voxel by which rounding may have moved a point off a centre or a face. */
export const SLACK = 1e-9;

/** The values at flat x, y, z world positions. */
export function sampleImage(
  image: PagedImage,
  points: Float64Array,
  options: SampleOptions,
): Float64Array {
  checkOptions(options, ["interpolation", "outside", "c", "t", "u"], "sample");
  const { interpolation = defaultInterpolation(image), outside = NaN, c, t, u } = options;
  if (interpolation !== "linear" && interpolation !== "nearest") {
    throw unknownName("interpolation", interpolation, ["linear", "nearest"]);
  }
  if (typeof outside !== "number") {
    throw new TypeError(`outside must be a number, got ${describe(outside)}`);
  }
  const valueAt = samplerOf(volumeAt(image, c, t, u), gridSize(image), interpolation, outside);
  const voxels = transformPoints(image.worldToVoxelMatrix(), points);
  const values = new Float64Array(points.length / 3);
  for (let i = 0; i < values.length; i++) {
    values[i] = valueAt(voxels[3 * i], voxels[3 * i + 1], voxels[3 * i + 2]);
  }
  return values;
}

function defaultInterpolation(image: PagedImage): Interpolation {
  return image.labels.size > 0 ? "nearest" : "linear";
}

/** The voxels of one channel, time point and step, not copied. */
export function volumeAt(image: PagedImage, c = 0, t = 0, u = 0): VoxelArray {
  const [width, height, depth, channels, times, steps] = image.imageExtent();
  const size = width * height * depth;
  const volume = checkedIndex(c, channels, "channel") +
    channels * (checkedIndex(t, times, "time point") + times * checkedIndex(u, steps, "u step"));
  return image.data.subarray(volume * size, (volume + 1) * size);
}

/** The image reaches to the outer faces of its voxels; past the last centre, values stay level. */
export function samplerOf(
  voxels: VoxelArray,
  [width, height, depth]: Vec3,
  interpolation: Interpolation,
  outside: number,
): Sampler {
  const slice = width * height;
  const contains = (x: number, y: number, z: number): boolean =>
    x >= -SLACK && y >= -SLACK && z >= -SLACK &&
    x <= width + SLACK && y <= height + SLACK && z <= depth + SLACK;
  if (interpolation === "nearest") {
    return (x, y, z) =>
      contains(x, y, z)
        ? voxels[indexAt(x, width) + width * indexAt(y, height) + slice * indexAt(z, depth)]
        : outside;
  }
  return (x, y, z) => {
    if (!contains(x, y, z)) return outside;
    const u = fromFirstCentre(x, width), v = fromFirstCentre(y, height);
    const w = fromFirstCentre(z, depth);
    const i = Math.floor(u), j = Math.floor(v), k = Math.floor(w);
    const fx = u - i, fy = v - j, fz = w - k;
    // A neighbour without weight is not read: it may be NaN, or lie outside.
    const dx = fx > 0 ? 1 : 0, dy = fy > 0 ? width : 0;
    const a = i + width * j + slice * k, b = fz > 0 ? a + slice : a;
    return mix(
      mix(mix(voxels[a], voxels[a + dx], fx), mix(voxels[a + dy], voxels[a + dy + dx], fx), fy),
      mix(mix(voxels[b], voxels[b + dx], fx), mix(voxels[b + dy], voxels[b + dy + dx], fx), fy),
      fz,
    );
  };
}

/** The voxel that holds a coordinate. A face between two belongs to the later one. */
export function indexAt(coordinate: number, size: number): number {
  return Math.max(0, Math.min(size - 1, Math.floor(coordinate + SLACK)));
}

function fromFirstCentre(coordinate: number, size: number): number {
  const position = Math.max(0, Math.min(size - 1, coordinate - 0.5));
  const centre = Math.floor(position + 0.5);
  return Math.abs(position - centre) <= SLACK ? centre : position;
}

function mix(a: number, b: number, share: number): number {
  return a === b ? a : a * (1 - share) + b * share;
}
