/** The values of an image at the pixels of a frame. @module */
import type { Grid, Layer } from "../plain/plain_scene.ts";
import { through } from "../plain/vectors.ts";
import { indexer, NUDGE, toGrid } from "./grid.ts";
import { type SliceFrame, worldAt } from "./slice_frame.ts";

/** Voxels that are larger than this on the screen are shown as blocks, unless told otherwise. */
const BLOCK_PIXELS = 6;
/** Along each side of a pixel, where it covers several voxels. */
const MOST_SAMPLES = 4;

export interface Sampling {
  /** The CSS pixels in one pixel of the frame. */
  scale: number;
  channel: number;
  nearest?: boolean;
}

/** Row by row from the top left; NaN outside the image. */
export function sample(layer: Layer, grid: Grid, frame: SliceFrame, how: Sampling): Float64Array {
  const matrix = toGrid(layer, grid), { right, up, pixel } = frame;
  const voxelsPerPixel = Math.max(
    ...[right, up].map((axis) => pixel * Math.hypot(...through(matrix, axis, 0))),
  );
  const smooth = !how.nearest &&
    (layer.interpolate ?? voxelsPerPixel * BLOCK_PIXELS >= how.scale);
  const side = smooth ? Math.min(Math.max(Math.round(voxelsPerPixel), 1), MOST_SAMPLES) : 1;
  const length = grid.data.length / layer.channels;
  const read = reader({ ...grid, data: grid.data.subarray(how.channel * length) }, smooth);
  const values = new Float64Array(frame.width * frame.height);
  for (let i = 0; i < side * side; i++) {
    const offsets = [i % side, Math.floor(i / side)].map((at) => (at + 0.5) / side);
    addSamples(values, { layer, grid, frame, read, offsets, weight: 1 / side ** 2 });
  }
  return values;
}

type Reader = (x: number, y: number, z: number) => number;

interface Pass {
  layer: Layer;
  grid: Grid;
  frame: SliceFrame;
  read: Reader;
  /** Where in each pixel to look. */
  offsets: number[];
  weight: number;
}

function addSamples(values: Float64Array, pass: Pass): void {
  const { layer, frame, read, offsets, weight } = pass, { width, height, right, pixel } = frame;
  const matrix = toGrid(layer, pass.grid);
  const [dx, dy, dz] = through(matrix, right, 0).map((value) => value * pixel);
  const stride = through(layer.toVoxel, right, 0).map((value) => value * pixel);
  for (let row = 0; row < height; row++) {
    const start = worldAt(frame, [offsets[0], row + offsets[1]]), at = row * width;
    const [first, end] = columnsWithin(through(layer.toVoxel, start), stride, layer.extent, width);
    const [x, y, z] = through(matrix, start).map((value) => value + NUDGE);
    values.fill(NaN, at, at + first).fill(NaN, at + end, at + width);
    for (let i = first | 0; i < end; i++) {
      values[at + i] += weight * read(x + i * dx, y + i * dy, z + i * dz);
    }
  }
}

/** The first column of a row that lies in the image, and the one after the last. */
function columnsWithin(
  start: number[],
  stride: number[],
  extent: number[],
  width: number,
): number[] {
  let first = 0, end = width;
  for (let axis = 0; axis < 3; axis++) {
    const from = start[axis] + NUDGE, step = stride[axis];
    if (Math.abs(step) * width < NUDGE / 2) {
      if (from < 0 || from >= extent[axis]) return [0, 0];
      continue;
    }
    const ends = [-from / step, (extent[axis] - from) / step];
    first = Math.max(first, Math.ceil(Math.min(...ends)));
    end = Math.min(end, Math.ceil(Math.max(...ends)));
  }
  return first < end ? [first, end] : [0, 0];
}

function within(value: number, last: number): number {
  return value < 0 ? 0 : value > last ? last : value;
}

function reader(grid: Grid, smooth: boolean): Reader {
  const { data } = grid,
    indexOf = indexer(grid),
    [lastX, lastY, lastZ] = grid.extent.map((n) => n - 1);
  const nearest: Reader = (x, y, z) =>
    data[indexOf(within(x, lastX) | 0, within(y, lastY) | 0, within(z, lastZ) | 0)];
  if (!smooth) return nearest;
  const inSlice = (u: number, v: number, k: number): number => {
    const i = u | 0, j = v | 0, nextI = i < lastX ? i + 1 : i, nextJ = j < lastY ? j + 1 : j;
    const a = data[indexOf(i, j, k)], b = data[indexOf(i, nextJ, k)];
    const low = a + (u - i) * (data[indexOf(nextI, j, k)] - a);
    return low + (v - j) * (b + (u - i) * (data[indexOf(nextI, nextJ, k)] - b) - low);
  };
  return (x, y, z) => {
    const u = within(x - 0.5, lastX), v = within(y - 0.5, lastY), w = within(z - 0.5, lastZ);
    const k = w | 0;
    let value = inSlice(u, v, k);
    if (w - k > 2 * NUDGE) value += (w - k) * (inSlice(u, v, k + 1) - value);
    // A NaN or an infinity spoils no more than its own voxel.
    return value - value === 0 ? value : nearest(x, y, z);
  };
}
