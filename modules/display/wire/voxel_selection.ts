/** Takes some of an image's voxels: a regular selection, or those around a plane. @module */
import type { PagedImage, VoxelArray } from "../../geometry/image/paged_image.ts";
import type { Matrix4 } from "../../math/matrix.ts";
import { dot, type Vec3 } from "../../math/vector.ts";
import { shownChannels, shownVoxels } from "../../scene/draw/image_values.ts";
import type { Grid, Shear, Slab } from "../../viewer/plain/plain_scene.ts";
import { planeBefore, triple } from "../../viewer/plain/vectors.ts";
import { NUDGE } from "../../viewer/slice/grid.ts";

const MAX_SLAB_VOXELS = 4096 ** 2;

/** `extent` voxels along each axis, from `first` on, `step` apart. */
export interface Selection {
  extent: Vec3;
  first: Vec3;
  step: Vec3;
}

export function countOf([x, y, z]: Vec3): number {
  return x * y * z;
}

/** Thins out the axis that is finest in millimetres first. */
export function samplingWithin(image: PagedImage, voxels: number): Selection {
  const whole = image.imageExtent(), spacing = image.voxelSize(), step: Vec3 = [1, 1, 1];
  for (;;) {
    const first = triple((axis) => Math.min(step[axis], whole[axis]) - 1 >> 1);
    const extent = triple((axis) => Math.ceil((whole[axis] - first[axis]) / step[axis]));
    if (countOf(extent) <= Math.max(voxels, 1)) return { extent, first, step };
    const gaps = triple((axis) => extent[axis] > 1 ? (step[axis] + 1) * spacing[axis] : Infinity);
    step[gaps.lastIndexOf(Math.min(...gaps))]++;
  }
}

function emptyLike(voxels: VoxelArray, length: number): VoxelArray {
  return new (voxels.constructor as new (length: number) => VoxelArray)(length);
}

export function takeVoxels(image: PagedImage, timePoint: number, selection: Selection): Grid {
  const { extent, first, step } = selection, source = shownVoxels(image, timePoint);
  if (step.every((n) => n === 1)) return { data: source, extent };
  const [width, height, depth] = image.imageExtent(), channels = shownChannels(image);
  const data = emptyLike(source, channels * countOf(extent)), [count] = extent, [stride] = step;
  for (let plane = 0, to = 0; plane < channels * extent[2]; plane++) {
    const slice = Math.floor(plane / extent[2]) * depth + first[2] + plane % extent[2] * step[2];
    for (let j = 0; j < extent[1]; j++) {
      const from = (slice * height + first[1] + j * step[1]) * width + first[0];
      for (let i = 0; i < count; i++) data[to++] = source[from + i * stride];
    }
  }
  return { data, extent, sampling: { first, step } };
}

/** All voxels that a slice can interpolate between; `null` if they are too many to send. */
export function slabAround(
  image: PagedImage,
  matrix: Matrix4,
  place: Pick<Slab, "at" | "normal" | "timePoint">,
): (Omit<Slab, "data"> & { take(): VoxelArray }) | null {
  const whole = image.imageExtent(), extent = triple((axis) => whole[axis]);
  const shear = shearOf(
    planeBefore(matrix, [...place.normal, dot(place.normal, place.at)]),
    extent,
  );
  if (countOf(extent.with(shear.axis, shear.depth) as Vec3) > MAX_SLAB_VOXELS) return null;
  return { ...place, extent, shear, take: () => takeSlab(image, place.timePoint, shear) };
}

/** For a plane in continuous voxel coordinates. */
function shearOf(plane: number[], extent: Vec3): Shear {
  const sizes = triple((i) => Math.abs(plane[i])), axis = sizes.indexOf(Math.max(...sizes));
  const normal = triple((i) =>
    sizes[i] * extent[i] < NUDGE * sizes[axis] ? 0 : plane[i] / plane[axis]
  );
  // On the plane, `normal` times the index of a voxel is this.
  const level = plane[3] / plane[axis] - dot(normal, [0.5, 0.5, 0.5]);
  const reach = dot(normal.map(Math.abs), [1, 1, 1]), slope = normal.with(axis, 0) as Vec3;
  if (reach > 1) {
    return { axis, slope, offset: reach + 0.01 - level, depth: Math.ceil(2 * reach + 0.02) };
  }
  const lowest = Math.floor(level + NUDGE);
  return { axis, slope, offset: -lowest, depth: level - lowest > NUDGE ? 2 : 1 };
}

function takeSlab(image: PagedImage, timePoint: number, shear: Shear): VoxelArray {
  const { axis, slope, offset, depth } = shear, source = shownVoxels(image, timePoint);
  const [width, height, slices] = image.imageExtent(), whole = [width, height, slices];
  const stored = whole.with(axis, depth) as Vec3, channels = shownChannels(image);
  const strides = [1, width, width * height], along = strides[axis], last = whole[axis] - 1;
  const [a, b, c] = slope, [x, y, z] = strides.with(axis, 0);
  const data = emptyLike(source, channels * countOf(stored));
  for (let plane = 0, to = 0; plane < channels * stored[2]; plane++) {
    const k = plane % stored[2], start = Math.floor(plane / stored[2]) * width * height * slices;
    for (let j = 0; j < stored[1]; j++) {
      for (let i = 0; i < stored[0]; i++) {
        const index = (axis === 0 ? i : axis === 1 ? j : k) -
          Math.floor(a * i + b * j + c * k + offset);
        data[to++] =
          source[start + i * x + j * y + k * z + along * Math.min(Math.max(index, 0), last)];
      }
    }
  }
  return data;
}
