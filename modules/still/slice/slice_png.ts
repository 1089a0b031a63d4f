import type { Vec3 } from "../../math/vector.ts";
import type { SliceView } from "../../scene/draw/draw_list.ts";
import {
  brief,
  layoutOf,
  place,
  type Placement,
  showsBlocks,
  type SlicePixels,
  slicePixels,
} from "../../viewer/slice/slice_picture.ts";
import type { GreyWindow, Volume } from "../../viewer/slice/wire_slices.ts";
import { Canvas } from "../raster/canvas.ts";
import { Overlay } from "../raster/overlay.ts";
import { encodePNG } from "../raster/png.ts";
import type { Size } from "../raster/projection.ts";
import { LINE_HEIGHT, shorten } from "../raster/text.ts";
import { dimensionNotes, positionOf, takeVolume, windowOf } from "./volume.ts";

const BLACK: Vec3 = [0, 0, 0];
const MARGIN = 12;

/** Below this size, labels would hide the image. */
const LABELLED = 200;

/** The view's slice on black, in its true proportions, as a PNG file. */
export function slicePNG(view: SliceView, size: Size = { width: 640, height: 480 }): Uint8Array {
  const canvas = new Canvas(size), [columns, rows] = view.image.imageExtent();
  const volume = takeVolume(view, [
    { first: 0, step: 1, count: columns },
    { first: 0, step: 1, count: rows },
    { first: positionOf(view).slice, step: 1, count: 1 },
  ]);
  const window = windowOf(view), layout = layoutOf(volume);
  const placement = place(layout, size.width, size.height);
  paint(canvas, slicePixels(volume, 0, window), placement, showsBlocks(volume, layout, placement));
  if (Math.min(size.width, size.height) >= LABELLED) {
    annotate(new Overlay(canvas, () => BLACK), view, volume, window);
  }
  if (volume.channels === 3) return encodePNG(canvas);
  const grey = new Uint8Array(size.width * size.height).map((_, i) => canvas.data[3 * i]);
  return encodePNG({ width: size.width, height: size.height, channels: 1, data: grey });
}

/** For each of `to` pixels, the pixels among `from` that it mixes: a tent filter. */
function filterTaps(
  from: number,
  to: number,
  blocks: boolean,
): { first: number; weights: number[] }[] {
  const reach = Math.max(from / to, 1);
  return Array.from({ length: to }, (_, pixel) => {
    const center = (pixel + 0.5) * from / to;
    if (blocks) return { first: Math.floor(center), weights: [1] };
    const first = Math.max(Math.ceil(center - 0.5 - reach), 0);
    const length = Math.min(Math.floor(center - 0.5 + reach), from - 1) - first + 1;
    const raw = Array.from({ length }, (_, i) => 1 - Math.abs(first + i + 0.5 - center) / reach);
    const total = raw.reduce((sum, weight) => sum + weight);
    return { first, weights: raw.map((weight) => weight / total) };
  });
}

function paint(canvas: Canvas, source: SlicePixels, placement: Placement, blocks: boolean): void {
  const columns = filterTaps(source.width, placement.width, blocks);
  const line = new Float32Array(4 * source.width);
  filterTaps(source.height, placement.height, blocks).forEach((row, y) => {
    line.fill(0);
    row.weights.forEach((weight, j) => {
      const start = (row.first + j) * line.length;
      for (let i = 0; i < line.length; i++) line[i] += weight * source.rgba[start + i];
    });
    let to = 3 * ((placement.y + y) * canvas.width + placement.x);
    for (const { first, weights } of columns) {
      for (let c = 0; c < 3; c++) {
        let sum = 0;
        for (let i = 0; i < weights.length; i++) sum += weights[i] * line[4 * (first + i) + c];
        canvas.data[to++] = sum;
      }
    }
  });
}

function annotate(overlay: Overlay, view: SliceView, volume: Volume, window: GreyWindow): void {
  const { width, height } = overlay, right = width - MARGIN, bottom = height - MARGIN;
  const [across, down] = layoutOf(volume),
    corner = (text: string): string => shorten(text, 0.42 * width);
  overlay.text(across.letters[0], [MARGIN, height / 2], { bold: true });
  overlay.text(across.letters[1], [right, height / 2], { bold: true, anchor: 1 });
  overlay.text(down.letters[0], [width / 2, MARGIN], { bold: true, anchor: 0.5 });
  overlay.text(down.letters[1], [width / 2, bottom], { bold: true, anchor: 0.5 });
  overlay.text(corner(view.label), [MARGIN, MARGIN]);
  overlay.text(corner(`Slice ${volume.sampling[2].first} / ${volume.extent[2] - 1}`), [
    MARGIN,
    bottom,
  ]);
  const levels = `Window ${brief(window.width, 4)}  Level ${brief(window.center, 4)}`;
  overlay.text(corner(levels), [right, bottom], { anchor: 1 });
  dimensionNotes(view).forEach((note, i) =>
    overlay.text(corner(note), [right, MARGIN + i * LINE_HEIGHT], { anchor: 1 })
  );
}
