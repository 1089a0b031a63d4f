/** How a slice lies on the screen and what its pixels are. The still picture uses this too. */
import type { Vec3 } from "../../math/vector.ts";
import type { AxisSampling, GreyWindow, Volume, VolumeShape } from "./wire_slices.ts";

/** The image axis that runs to the right, or down, on the screen. */
export interface ScreenAxis {
  axis: 0 | 1;
  flipped: boolean;
  /** Of the whole image, in millimetres. */
  length: number;
  /** The sides of the patient at its start and at its end. */
  letters: [string, string];
}

export type Layout = [across: ScreenAxis, down: ScreenAxis];

export interface Placement {
  x: number;
  y: number;
  width: number;
  height: number;
}

const LETTERS = ["RL", "AP", "IS"];

/** A second letter is added for a direction more than about 20 degrees off an axis. */
const OBLIQUE = 0.35;

/** Voxels that are larger than this on the screen are shown as blocks, not interpolated. */
const BLOCK_PIXELS = 6;

/** Turns and flips a slice to the nearest radiological view: superior or else anterior is up. */
export function layoutOf({ voxelToWorld, extent }: VolumeShape): Layout {
  const columns = [0, 1].map((axis) => voxelToWorld.slice(0, 3).map((row) => row[axis]));
  const sizes = columns.map((column) => Math.hypot(...column) || 1);
  const [u, v] = columns.map((column, axis) => column.map((value) => value / sizes[axis]));
  const normal = [[1, 2], [2, 0], [0, 1]].map(([a, b]) => Math.abs(u[a] * v[b] - u[b] * v[a]));
  const plane = normal.lastIndexOf(Math.max(...normal));
  const right = plane === 0 ? 1 : 0, down = plane === 2 ? 1 : 2;
  const swapped = Math.abs(v[right]) + Math.abs(u[down]) > Math.abs(u[right]) + Math.abs(v[down]);
  const screenAxis = (axis: 0 | 1, worldAxis: number): ScreenAxis => {
    const direction = axis === 0 ? u : v;
    const flipped = direction[worldAxis] * (worldAxis === 2 ? -1 : 1) < 0;
    const toward = (sign: number): string => lettersOf(direction.map((value) => sign * value));
    const sign = flipped ? -1 : 1;
    return {
      axis,
      flipped,
      length: sizes[axis] * extent[axis],
      letters: [toward(-sign), toward(sign)],
    };
  };
  return [screenAxis(swapped ? 1 : 0, right), screenAxis(swapped ? 0 : 1, down)];
}

function lettersOf(direction: number[]): string {
  return [0, 1, 2].filter((axis) => Math.abs(direction[axis]) > OBLIQUE)
    .sort((a, b) => Math.abs(direction[b]) - Math.abs(direction[a]))
    .map((axis) => LETTERS[axis][direction[axis] > 0 ? 1 : 0]).join("");
}

/** The largest rectangle of whole pixels with the slice's shape, centred in an area. */
export function place([across, down]: Layout, areaWidth: number, areaHeight: number): Placement {
  const zoom = Math.min(areaWidth / across.length, areaHeight / down.length);
  const [width, height] = [across, down].map(({ length }) =>
    Math.max(Math.round(zoom * length), 1)
  );
  return { x: (areaWidth - width) >> 1, y: (areaHeight - height) >> 1, width, height };
}

export function showsBlocks(
  shape: VolumeShape,
  layout: Layout,
  { width, height }: Placement,
): boolean {
  const [across, down] = layout.map(({ axis }) => shape.sampling[axis].count);
  return Math.min(width / across, height / down) > BLOCK_PIXELS;
}

/** The index in the whole image of a voxel that was taken. */
export function imageIndex({ first, step }: AxisSampling, taken: number): number {
  return first + step * taken;
}

/** The place among the voxels that were taken of the one closest to an index in the image. */
export function takenIndex({ first, step, count }: AxisSampling, index: number): number {
  return Math.min(Math.max(Math.round((index - first) / step), 0), count - 1);
}

/** The taken voxel under shares of the picture's width and height, in taken slice `slice`. */
export function voxelAt(shape: VolumeShape, layout: Layout, shares: number[], slice: number): Vec3 {
  const voxel: Vec3 = [0, 0, slice];
  layout.forEach(({ axis, flipped }, side) => {
    const { count } = shape.sampling[axis];
    const cell = Math.min(Math.max(Math.floor(shares[side] * count), 0), count - 1);
    voxel[axis] = flipped ? count - 1 - cell : cell;
  });
  return voxel;
}

export function valuesAt({ sampling, channels, voxels }: Volume, [x, y, z]: Vec3): number[] {
  const offset = (z * sampling[1].count + y) * sampling[0].count + x;
  return Array.from({ length: channels }, (_, c) => voxels[offset + c * voxels.length / channels]);
}

export interface SlicePixels {
  width: number;
  height: number;
  rgba: Uint8ClampedArray<ArrayBuffer>;
}

/** One pixel for each voxel of a taken slice, the right way up. NaN is black. */
export function slicePixels(volume: Volume, slice: number, window: GreyWindow): SlicePixels {
  const { sampling, channels, voxels } = volume, layout = layoutOf(volume);
  const [width, height] = layout.map(({ axis }) => sampling[axis].count);
  const [across, down] = layout.map(({ axis, flipped }) =>
    (flipped ? -1 : 1) * (axis === 0 ? 1 : sampling[0].count)
  );
  const corner = slice * width * height - Math.min(across, 0) * (width - 1) -
    Math.min(down, 0) * (height - 1);
  const channelStep = channels === 3 ? voxels.length / 3 : 0;
  const black = window.center - window.width / 2, gain = 255 / window.width;
  const rgba = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0, from = corner + y * down; x < width; x++, from += across, to += 4) {
      for (let c = 0; c < 3; c++) rgba[to + c] = (voxels[from + c * channelStep] - black) * gain;
    }
  }
  return { width, height, rgba };
}

/** A value with few enough digits to read, but all those of a whole number. */
export function brief(value: number, digits = 6): string {
  return String(
    Number.isInteger(value) && Math.abs(value) < 1e15 ? value : +value.toPrecision(digits),
  );
}
