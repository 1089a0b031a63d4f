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
  if (translucent.length > 0) {
    picture = peel({ ...frame, items: translucent }, pass, picture, quality.layers);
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
  layers: number,
): WebGLRenderTarget {
  const { gpu, items } = frame;
  const blended = gpu.target("blended", pass.size, "color");
  gpu.use(blended);
  const peel: Pass["peel"] = { opaque: opaque.depthTexture!, peeled: null };
  for (let i = 0; i < layers; i++) {
    const layer = gpu.target(`layer ${i % 2}`, pass.size, "depth");
    gpu.use(layer);
    drawItems(frame, items, { ...pass, peel });
    gpu.use(blended, { clear: false });
    putUnder(gpu, layer.texture, pass.size);
    peel.peeled = layer.depthTexture;
  }
  drawItems(frame, items, { ...pass, peel, under: true });
  putUnder(gpu, opaque.texture, pass.size);
  return blended;
}

function putUnder(gpu: Gpu, source: Texture, targetSize: Size): void {
  gpu.draw({ shader: COPY, uniforms: { source, targetSize }, vertices: 3, under: true });
}
