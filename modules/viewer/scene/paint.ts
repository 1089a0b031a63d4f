/// <reference lib="dom" />
import { currentTheme } from "../theme.ts";
import {
  paintAxes,
  paintBackground,
  paintColorBars,
  paintRing,
  type Sheet,
} from "./annotations.ts";
import type { Ball } from "./camera.ts";
import type { Frame } from "./gpu/frame.ts";
import { drawPicture, type Quality } from "./gpu/picture.ts";
import type { Size } from "./lens.ts";
import type { WireColorBar } from "./wire_scene.ts";

export interface PaintOptions {
  /** Trades sharpness for speed, while the picture is changing. */
  draft: boolean;
  /** A place to draw attention to. */
  ring: Ball | undefined;
}

/** Bounds the memory of the render targets to some 300 MB. */
const MOST_SAMPLES = 9e6;
/** A view below this size is a thumbnail, which axes would fill. */
const THUMBNAIL = 160;

/** Draws the frame on the shared GPU and copies it to `canvas`, unless the context got lost. */
export function paint(canvas: HTMLCanvasElement, frame: Frame, options: PaintOptions): void {
  const { gpu, scene, lens } = frame;
  drawPicture(frame, qualityFor(frame, options.draft));
  if (gpu.lost) throw new Error("the browser took WebGL away from this page");

  [canvas.width, canvas.height] = scaled(lens.size, devicePixelRatio);
  const context = canvas.getContext("2d")!;
  context.scale(canvas.width / lens.size[0], canvas.height / lens.size[1]);
  const background = scene.ambientOcclusion?.ambientOnly
    ? { colors: [[1, 1, 1] as [number, number, number]], horizontal: false }
    : scene.background;
  const sheet: Sheet = { context, size: lens.size, background, theme: currentTheme() };
  paintBackground(sheet);
  context.drawImage(gpu.canvas, 0, 0, ...lens.size);
  if (options.ring) paintRing(sheet, lens, options.ring);
  if (scene.decoration && scene.items.length > 0 && Math.min(...lens.size) >= THUMBNAIL) {
    paintAxes(sheet, lens);
  }
  paintColorBars(sheet, scene.colorBars.filter((bar) => !isHidden(bar, frame)), scene);
}

/** A colour bar goes with the last item that it explains. */
function isHidden({ map }: WireColorBar, { scene, items }: Frame): boolean {
  const explains = ({ scalars }: Frame["items"][number]): boolean =>
    scalars?.map?.buffer === map.buffer && scalars.map.min === map.min &&
    scalars.map.max === map.max;
  return scene.items.some(explains) && !items.some(explains);
}

function qualityFor({ gpu, lens: { size } }: Frame, draft: boolean): Quality {
  const mostRatio = Math.min(
    Math.sqrt(MOST_SAMPLES / (size[0] * size[1])),
    gpu.renderer.capabilities.maxTextureSize / Math.max(...size),
  );
  const ratio = Math.min(devicePixelRatio, mostRatio, draft ? 1 : Infinity);
  return {
    size: scaled(size, ratio),
    supersampling: draft || 2 * ratio > mostRatio ? 1 : 2,
    layers: draft ? 2 : 6,
  };
}

function scaled(size: Size, ratio: number): Size {
  return size.map((length) => Math.max(1, Math.round(length * ratio))) as Size;
}
