/** Colours the images on a plane, and puts them over each other. @module */
import type { Blend } from "../../scene/draw/image_item.ts";
import type { Grid, Layer } from "../plain/plain_scene.ts";
import { mainAxis, through } from "../plain/vectors.ts";
import { gridOn } from "./grid.ts";
import { type Rows, sample } from "./sample.ts";
import { planeOf, type SliceFrame } from "./slice_frame.ts";

type Pixels = Uint8ClampedArray<ArrayBuffer>;

/** The rim of a label is this many times as opaque as its inside. */
const RIM = 2;

const MIXES: Partial<Record<Blend, (below: number, above: number) => number>> = {
  add: (below, above) => below + above,
  subtract: (below, above) => above - below,
  reverseSubtract: (below, above) => below - above,
  maximum: Math.max,
  minimum: Math.min,
  screen: (below, above) => below + above - below * above / 255,
};

/** RGBA bytes for `width` by `height` pixels that span the frame. They are clear where no image is. */
export function stackLayers(
  layers: Layer[],
  view: SliceFrame,
  width: number,
  height: number,
): Pixels {
  const scale = view.width / width, frame = { ...view, width, height, pixel: view.pixel * scale };
  let stacked: Pixels | undefined;
  for (const layer of layers) {
    const grid = gridOn(layer, planeOf(frame));
    if (!grid) continue;
    const colors = layer.labels
      ? labelColors(layer, sample(layer, grid, frame, { scale, channel: 0 }), frame)
      : valueColors(layer, grid, frame, scale);
    if (layer.checker) cutSquares(colors, layer.checker, frame, layers[0]);
    if (stacked) blend(stacked, colors, layer.blend);
    else stacked = colors;
  }
  return stacked ?? new Uint8ClampedArray(4 * width * height);
}

function valueColors(layer: Layer, grid: Grid, frame: SliceFrame, scale: number): Pixels {
  if (layer.channels === 3) return channelColors(layer, grid, frame, scale);
  const { map: { min, max, rgba }, opacity, sparse } = layer, { width, height } = frame;
  const colors = new Uint8ClampedArray(4 * width * height), packed = packedColors(colors);
  const rows = sample(layer, grid, frame, { scale, channel: 0 });
  const voxels = sparse && sample(layer, grid, frame, { scale, channel: 0, nearest: true });
  const table = packedColors(
    rgba.map((byte, i) => i % 4 === 3 ? Math.round(byte * opacity) : byte),
  );
  const map = { table, min, max, least: sparse && min >= 0 ? min : -Infinity };
  for (let row = 0; row < height; row++) {
    const line = packed.subarray(row * width, (row + 1) * width);
    lookUp(rows(row), map, line);
    if (voxels) clearZeros(voxels(row), line);
  }
  return colors;
}

/** Leaves out what is NaN or below `least`. */
function lookUp(
  values: Float64Array,
  { table, min, max, least }: { table: Uint32Array; min: number; max: number; least: number },
  colors: Uint32Array,
): void {
  const last = table.length - 1, gain = last / (max - min);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!(value >= least)) continue;
    colors[i] = table[value <= min ? 0 : value >= max ? last : (value - min) * gain + 0.5 | 0];
  }
}

function clearZeros(values: Float64Array, colors: Uint32Array): void {
  for (let i = 0; i < values.length; i++) if (values[i] === 0) colors[i] = 0;
}

function channelColors(layer: Layer, grid: Grid, frame: SliceFrame, scale: number): Pixels {
  const { map: { min, max }, opacity } = layer, { width, height } = frame;
  const colors = new Uint8ClampedArray(4 * width * height);
  for (let channel = 0; channel < 3; channel++) {
    const rows = sample(layer, grid, frame, { scale, channel });
    for (let row = 0, at = 0; row < height; row++) {
      for (const value of rows(row)) {
        colors[at + channel] = 255 * (value - min) / (max - min);
        if (!Number.isNaN(value)) colors[at + 3] = 255 * opacity;
        at += 4;
      }
    }
  }
  return colors;
}

function packedColors({ buffer }: Uint8Array | Pixels): Uint32Array {
  return new Uint32Array(buffer);
}

function labelColors(
  { labels, opacity }: Layer,
  rows: Rows,
  { width, height }: SliceFrame,
): Pixels {
  const colorOf = new Map(labels!.map(({ value, color }) => [value, color]));
  const colors = new Uint8ClampedArray(4 * width * height), packed = packedColors(colors);
  const shades = new Uint8ClampedArray(8), insideAndRim = packedColors(shades);
  let above = rows(0).slice(), values = above.slice();
  for (let row = 0, last = NaN, shown = false; row < height; row++) {
    const below = rows(Math.min(row + 1, height - 1));
    for (let x = 0; x < width; x++) {
      const value = values[x];
      if (Number.isNaN(value)) continue;
      if (value !== last) {
        const color = colorOf.get(last = value);
        shown = color !== undefined;
        for (let c = 0; color && c < 3; c++) shades[c] = shades[4 + c] = 255 * color[c];
        shades[3] = 255 * opacity, shades[7] = 255 * opacity * RIM;
      }
      if (!shown) continue;
      const rim = (x > 0 && values[x - 1] !== value) ||
        (x < width - 1 && values[x + 1] !== value) ||
        above[x] !== value || below[x] !== value;
      packed[row * width + x] = insideAndRim[+rim];
    }
    [above, values] = [values, above];
    values.set(below);
  }
  return colors;
}

/** The squares keep their place on the image while the view moves. */
function cutSquares(
  colors: Pixels,
  { size, inverted }: NonNullable<Layer["checker"]>,
  frame: SliceFrame,
  { toVoxel }: Layer,
): void {
  const { center, right, up, pixel, width, height } = frame, middle = through(toVoxel, center);
  const [across, down] = [right, up].map((axis, side) => {
    const step = through(toVoxel, axis, 0), main = mainAxis(step), count = side ? height : width;
    const perPixel = (side ? -pixel : pixel) * step[main];
    return new Int32Array(count)
      .map((_, i) => Math.floor((middle[main] + (i + 0.5 - count / 2) * perPixel) / size));
  });
  for (let i = 0; i < width * height; i++) {
    if ((across[i % width] + down[Math.floor(i / width)] & 1) !== +inverted) colors[4 * i + 3] = 0;
  }
}

function blend(below: Pixels, above: Pixels, mode: Blend): void {
  const mix = MIXES[mode];
  for (let i = 0; i < below.length; i += 4) {
    if (above[i + 3] === 0) continue;
    const share = above[i + 3] / 255, under = mode === "replace" ? 0 : below[i + 3] / 255;
    const total = share + under * (1 - share);
    for (let c = i; c < i + 3; c++) {
      const mixed = mix ? Math.min(Math.max(mix(below[c], above[c]), 0), 255) : above[c];
      const color = above[c] + under * (mixed - above[c]);
      below[c] = (share * color + under * (1 - share) * below[c]) / total;
    }
    below[i + 3] = 255 * total;
  }
}
