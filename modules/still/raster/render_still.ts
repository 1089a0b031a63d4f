/**
 * Draws a draw list without a GPU or a browser. Primitives are rasterised into four samples a
 * pixel, and only what stays visible is shaded.
 *
 * @module
 */
import { fromHex } from "../../math/hex_color.ts";
import { add, scale, type Vec3 } from "../../math/vector.ts";
import type { Background, DrawItem, DrawList } from "../../scene/draw/draw_list.ts";
import { LIGHT_THEME } from "../../viewer/theme.ts";
import { Canvas } from "./canvas.ts";
import { decorate } from "./decorations.ts";
import { ambientLight } from "./occlusion.ts";
import { Overlay } from "./overlay.ts";
import { encodePNG } from "./png.ts";
import { Projection, type Size } from "./projection.ts";
import { Resolver } from "./resolve.ts";
import { leastOpacity } from "./shading.ts";
import { Stage } from "./stage.ts";

/** The scene as a PNG file. The same list always gives the same bytes. */
// deno-lint-ignore require-await
export async function renderStill(list: DrawList, size: Size): Promise<Uint8Array> {
  const canvas = new Canvas(size);
  const background = backgroundOf(list);
  paintBackground(canvas, background);
  paintScene(canvas, list);
  const behind = (x: number, y: number): Vec3 =>
    rampAt(background, background.horizontal ? x : 1 - y);
  decorate(new Overlay(canvas, behind), list);
  return encodePNG(canvas);
}

function backgroundOf({ background, ambientOcclusion }: DrawList): Background {
  if (ambientOcclusion?.ambientOnly) return { colors: [[1, 1, 1]], horizontal: false };
  if (background?.colors.length) return background;
  return { colors: [fromHex(LIGHT_THEME.background)], horizontal: false };
}

function rampAt({ colors }: Background, share: number): Vec3 {
  const place = Math.min(Math.max(share, 0), 1) * (colors.length - 1), part = place % 1;
  return add(scale(colors[Math.floor(place)], 1 - part), scale(colors[Math.ceil(place)], part));
}

function paintBackground(canvas: Canvas, background: Background): void {
  const { width, height, data } = canvas;
  if (background.horizontal) {
    for (let x = 0; x < width; x++) {
      canvas.fill({ x, y: 0, width: 1, height: 1 }, rampAt(background, (x + 0.5) / width));
    }
    for (let y = 1; y < height; y++) data.copyWithin(3 * y * width, 0, 3 * width);
    return;
  }
  for (let y = 0; y < height; y++) {
    canvas.fill({ x: 0, y, width, height: 1 }, rampAt(background, 1 - (y + 0.5) / height));
  }
}

function passOf(item: DrawItem): "hidden" | "transparent" | "solid" | "flat" {
  if (!(item.material.opacity > 0)) return "hidden";
  if (leastOpacity(item) < 1) return "transparent";
  return (item.kind === "mesh" || item.kind === "spheres") && !item.unoccluded ? "solid" : "flat";
}

function paintScene(canvas: Canvas, list: DrawList): void {
  const stage = new Stage(new Projection(list, canvas)), occlusion = list.ambientOcclusion;
  const { solid = [], flat = [], transparent = [] } = Object.groupBy(list.items, passOf);
  for (const item of solid) stage.draw(item);
  const shadows = occlusion &&
    { light: ambientLight(stage, occlusion), endId: stage.nextId, alone: occlusion.ambientOnly };
  if (!shadows?.alone) {
    for (const item of flat) stage.draw(item);
    const least = transparent.reduce((value, item) => Math.min(value, leastOpacity(item)), 1);
    if (least < 1) stage.samples.blendFromNowOn(least);
    for (const item of transparent) stage.draw(item);
  }
  new Resolver(stage, list.lighting, shadows).paint(canvas);
}
