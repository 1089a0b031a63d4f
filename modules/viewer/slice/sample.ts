/** The values of an image at the pixels of a frame. @module */
import type { Grid, Layer } from "../plain/plain_scene.ts";
import { along, through } from "../plain/vectors.ts";
import type { Point } from "../sheet/sheet.ts";
import { alignedAdder, axisOf, type RowAdder } from "./aligned.ts";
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

/** The values of a row from the top; NaN outside the image. The next call overwrites them. */
export type Rows = (row: number) => Float64Array;

/** By rows, since an array for all values would take longer to allocate than to fill. */
export function sample(layer: Layer, grid: Grid, frame: SliceFrame, how: Sampling): Rows {
  const matrix = toGrid(layer, grid), { right, up, pixel } = frame;
  const voxelsPerPixel = Math.max(
    ...[right, up].map((axis) => pixel * Math.hypot(...through(matrix, axis, 0))),
  );
  const smooth = !how.nearest &&
    (layer.interpolate ?? voxelsPerPixel * BLOCK_PIXELS >= how.scale);
  const side = smooth ? Math.min(Math.max(Math.round(voxelsPerPixel), 1), MOST_SAMPLES) : 1;
  const length = grid.data.length / layer.channels;
  const own = { ...grid, data: grid.data.subarray(how.channel * length) };
  const values = new Float64Array(frame.width);
  const passes = Array.from({ length: side * side }, (_, i) => {
    const offsets = [i % side, Math.floor(i / side)].map((at) => (at + 0.5) / side);
    return rowAdder({ values, layer, grid: own, frame, smooth, offsets, weight: 1 / side ** 2 });
  });
  const floats = grid.data instanceof Float32Array || grid.data instanceof Float64Array;
  const nearest = smooth && floats && sample(layer, grid, frame, { ...how, nearest: true });
  return (row) => {
    values.fill(0);
    for (const add of passes) add(row);
    return nearest ? withoutSpread(values, nearest(row)) : values;
  };
}

type Reader = (x: number, y: number, z: number) => number;

interface Pass {
  values: Float64Array;
  layer: Layer;
  grid: Grid;
  frame: SliceFrame;
  smooth: boolean;
  /** Where in each pixel to look. */
  offsets: number[];
  weight: number;
}

/** A NaN or an infinity spoils no more than its own voxel. */
function withoutSpread(values: Float64Array, nearest: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++) if (values[i] - values[i] !== 0) values[i] = nearest[i];
  return values;
}

function rowAdder(pass: Pass): (row: number) => void {
  const { values, layer: { toVoxel, extent }, frame, offsets } = pass, add = adderFor(pass);
  const corner = through(toVoxel, worldAt(frame, offsets as Point));
  const stride = along([0, 0, 0], through(toVoxel, frame.right, 0), frame.pixel);
  const up = through(toVoxel, frame.up, 0);
  return (row) => {
    const start = along(corner, up, -row * frame.pixel);
    const [first, end] = columnsWithin(start, stride, extent, frame.width);
    values.fill(NaN, 0, first).fill(NaN, end);
    add(row, first, end);
  };
}

function adderFor(pass: Pass): RowAdder {
  const { values, layer, grid, frame, offsets, smooth, weight } = pass,
    { width, height, pixel } = frame;
  const matrix = toGrid(layer, grid);
  const start = along(through(matrix, worldAt(frame, offsets as Point)), [1, 1, 1], NUDGE);
  const across = along([0, 0, 0], through(matrix, frame.right, 0), pixel);
  const down = along([0, 0, 0], through(matrix, frame.up, 0), -pixel);
  const u = axisOf(across, width), v = axisOf(down, height), w = 3 - u - v;
  if (u >= 0 && v >= 0 && !grid.shear?.slope.some(Boolean)) {
    return alignedAdder(grid, [
      { axis: u, start: start[u], step: across[u], count: width },
      { axis: v, start: start[v], step: down[v], count: height },
      { axis: w, start: start[w], step: 0, count: 1 },
    ], pass);
  }
  const read = reader(grid, smooth), [dx, dy, dz] = across;
  return (row, first, end) => {
    const [x, y, z] = along(start, down, row);
    for (let i = first | 0; i < end; i++) {
      values[i] += weight * read(x + i * dx, y + i * dy, z + i * dz);
    }
  };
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
    const value = inSlice(u, v, k);
    return w - k > 2 * NUDGE ? value + (w - k) * (inSlice(u, v, k + 1) - value) : value;
  };
}
