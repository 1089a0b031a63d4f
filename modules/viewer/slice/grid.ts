/** Finds voxels in whole images, in selections of their voxels, and in slabs. @module */
import type { Matrix4 } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { Plane } from "../../scene/draw/draw_list.ts";
import type { Grid, Layer } from "../plain/plain_scene.ts";
import { dot, heightOver, through, triple } from "../plain/vectors.ts";

/** In voxels. A plane on the face between two voxels must not waver between them. */
export const NUDGE = 1e-7;

/** The slab around a plane if there is one, or else what there is of the layer's time point. */
export function gridOn(layer: Layer, plane: Plane): Grid | undefined {
  const inVoxels = Math.hypot(...through(layer.toVoxel, plane, 0));
  return layer.slabs.find(({ at, normal, timePoint }) =>
    timePoint === layer.timePoint && Math.abs(dot(normal, plane)) > 1 - 1e-12 &&
    Math.abs(heightOver(plane, at)) * inVoxels < NUDGE
  ) ?? layer.gridAt(layer.timePoint);
}

/** From world space to the continuous coordinates of a grid. */
export function toGrid({ toVoxel }: Layer, { sampling }: Grid): Matrix4 {
  if (!sampling) return toVoxel;
  const { first, step } = sampling;
  return toVoxel.map((row, axis) =>
    axis === 3
      ? row
      : row.map((value, column) =>
        column < 3 ? value / step[axis] : (value - first[axis] - 0.5) / step[axis] + 0.5
      )
  ) as Matrix4;
}

/** Gives the place in `data` of a voxel's first channel. */
export function indexer({ extent, shear }: Grid): (i: number, j: number, k: number) => number {
  const [width, height] = extent;
  if (!shear) return (i, j, k) => i + width * (j + height * k);
  const { axis, slope: [a, b, c], offset, depth } = shear, stored = extent.with(axis, depth);
  const strides = [1, stored[0], stored[0] * stored[1]], [x, y, z] = strides.with(axis, 0);
  return (i, j, k) => {
    const layer = (axis === 0 ? i : axis === 1 ? j : k) +
      Math.floor(a * i + b * j + c * k + offset);
    return i * x + j * y + k * z + strides[axis] * Math.min(Math.max(layer, 0), depth - 1);
  };
}

/** The voxel of the whole image that a grid has for a position, with a value for each channel. */
export function voxelAt(
  layer: Layer,
  grid: Grid,
  position: Vec3,
): { index: Vec3; values: number[] } | null {
  const whole = through(layer.toVoxel, position).map((value) => value + NUDGE);
  if (!whole.every((value, axis) => value >= 0 && value < layer.extent[axis])) return null;
  const own = through(toGrid(layer, grid), position), { data, extent, sampling } = grid;
  const cell = triple((i) => Math.min(Math.max(Math.floor(own[i] + NUDGE), 0), extent[i] - 1));
  const start = indexer(grid)(...cell), { channels } = layer;
  return {
    index: sampling ? triple((i) => sampling.first[i] + cell[i] * sampling.step[i]) : cell,
    values: Array.from({ length: channels }, (_, c) => data[start + c * data.length / channels]),
  };
}
