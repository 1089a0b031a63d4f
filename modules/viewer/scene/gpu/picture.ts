/** Draws a whole frame: occlusion, opaque items, translucent ones in order, then anti-aliasing. */
// @ts-types="@types/three"
import type { Texture, WebGLRenderTarget } from "three";
import type { Size } from "../lens.ts";
import { drawItems, type Frame, isSolid, type Pass, pushBackFor } from "./frame.ts";
import { type Gpu, screenShader } from "./gpu.ts";
import { OUTPUT } from "./item_shaders.ts";
import { drawOcclusion } from "./occlusion.ts";

export interface Quality {
  /** Of the picture, in its own pixels. */
  size: Size;
  /** Samples along each side of a pixel. Multisampling would miss the outlines of spheres. */
  supersampling: 1 | 2;
  /** How many translucent layers are sorted. Those behind them blend in the order of drawing. */
  layers: number;
  /** Of the picture of a volume, whose cost is that of its pixels. */
  volumeSize: Size;
}

const COPY = screenShader(`
precision highp float;
uniform sampler2D source;
uniform vec2 targetSize;
out vec4 result;
void main() { result = texture(source, gl_FragCoord.xy / targetSize); }`);

/** Leaves the picture on the GPU's canvas, transparent where the background shows. */
export function drawPicture(frame: Frame, quality: Quality): void {
  const { gpu } = frame, settings = frame.scene.ambientOcclusion;
  const items = settings?.ambientOnly ? frame.items.filter(isSolid) : frame.items;
  const pass: Pass = {
    wanted: settings?.ambientOnly ? OUTPUT.occlusion : OUTPUT.color,
    size: [quality.size[0] * quality.supersampling, quality.size[1] * quality.supersampling],
    pushBack: pushBackFor(items),
    occlusion: settings && drawOcclusion(frame, settings, quality.size),
  };
  let picture = gpu.target("opaque", pass.size, "depth");
  gpu.use(picture);
  drawItems(frame, items.filter((item) => !item.translucent), pass);
  const translucent = items.filter((item) => item.translucent);
  const volume = settings?.ambientOnly ? undefined : frame.volume;
  if (translucent.length > 0 || volume) {
    picture = peel({ ...frame, items: translucent, volume }, pass, picture, quality);
  }
  if (gpu.canvas.width !== quality.size[0] || gpu.canvas.height !== quality.size[1]) {
    gpu.renderer.setSize(...quality.size, false);
  }
  gpu.use(null);
  putUnder(gpu, picture.texture, quality.size);
}

/** Depth peeling: takes the nearest layer that is left, again and again, front to back. */
function peel(
  frame: Frame,
  pass: Pass,
  opaque: WebGLRenderTarget,
  { layers, volumeSize }: Quality,
): WebGLRenderTarget {
  const { gpu, items, volume } = frame;
  const blended = gpu.target("blended", pass.size, "color");
  gpu.use(blended);
  const peel: Pass["peel"] = { opaque: opaque.depthTexture!, peeled: null };
  const addVolume = (behind: Texture | null, before: Texture): void => {
    const part = volume!.draw(frame, volumeSize, { behind, before: [before, peel.opaque] });
    gpu.use(blended, { clear: false });
    putUnder(gpu, part, pass.size);
  };
  for (let i = 0; i < layers && items.length > 0; i++) {
    const layer = gpu.target(`layer ${i % 2}`, pass.size, "depth");
    gpu.use(layer);
    drawItems(frame, items, { ...pass, peel });
    if (volume && !volume.whole) addVolume(peel.peeled, layer.depthTexture!);
    gpu.use(blended, { clear: false });
    putUnder(gpu, layer.texture, pass.size);
    peel.peeled = layer.depthTexture;
  }
  drawItems(frame, items, { ...pass, peel, under: true });
  if (volume) addVolume(volume.whole ? null : peel.peeled, peel.opaque);
  putUnder(gpu, opaque.texture, pass.size);
  return blended;
}

function putUnder(gpu: Gpu, source: Texture, targetSize: Size): void {
  gpu.draw({ shader: COPY, uniforms: { source, targetSize }, vertices: 3, under: true });
}

/** Bounds the memory of the render targets to some 300 MB. */
const MOST_SAMPLES = 9e6;

/** A draft trades sharpness for speed, while the picture is changing. */
export function qualityFor({ gpu, lens: { size } }: Frame, draft: boolean): Quality {
  const mostRatio = Math.min(
    Math.sqrt(MOST_SAMPLES / (size[0] * size[1])),
    gpu.renderer.capabilities.maxTextureSize / Math.max(...size),
  );
  const ratio = Math.min(devicePixelRatio, mostRatio, draft ? 1 : Infinity);
  return {
    size: scaled(size, ratio),
    supersampling: draft || 2 * ratio > mostRatio ? 1 : 2,
    layers: draft ? 2 : 6,
    volumeSize: scaled(size, draft ? ratio / 2 : ratio),
  };
}

function scaled(size: Size, ratio: number): Size {
  return size.map((length) => Math.max(1, Math.round(length * ratio))) as Size;
}
