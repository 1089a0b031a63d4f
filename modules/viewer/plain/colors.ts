import type { Vec3 } from "../../math/vector.ts";
import type { Background, ColorMap, DrawList } from "../../scene/draw/draw_list.ts";
import type { Pane } from "../../scene/draw/figure.ts";
import type { PlainItem } from "./plain_scene.ts";
import { between, triple } from "./vectors.ts";

/** Between panes. */
export const GAP_COLOR: Vec3 = [0.3, 0.32, 0.35];

const HIGHLIGHT: Vec3 = [1, 0.6, 0.1];
const NAN_GREY: Vec3 = [0.6, 0.6, 0.6];

/** The offset into `map.rgba` of the colour of `value`. */
export function mapOffset({ min, max, rgba }: ColorMap, value: number): number {
  const share = max === min ? 0.5 : Math.min(Math.max((value - min) / (max - min), 0), 1);
  return 4 * Math.round(share * (rgba.length / 4 - 1));
}

/** The colour a `share` of the way through a table of RGBA bytes. */
export function tableColor(rgba: Uint8Array, share: number): Vec3 {
  return colorAt(rgba, 4 * Math.round(share * (rgba.length / 4 - 1)));
}

function colorAt(rgba: Uint8Array, offset: number): Vec3 {
  return triple((channel) => rgba[offset + channel] / 255);
}

/** The colour of a vertex where it is drawn flat, as on a slice. */
export function vertexColor(item: PlainItem, vertex: number): Vec3 {
  const { scalars, colors, onSlices, material } = item;
  let color = onSlices?.color ?? material.color;
  if (scalars?.map) {
    const value = (scalars.origin ?? 0) + (scalars.scale ?? 1) * scalars.values[vertex];
    color = Number.isNaN(value)
      ? NAN_GREY
      : colorAt(scalars.map.rgba, mapOffset(scalars.map, value));
  } else if (colors) color = colorAt(colors, 4 * vertex);
  return item.highlighted ? between(color, HIGHLIGHT, 0.8) : color;
}

/** The colour of a background at shares of the width and height, from the top left. */
export function backgroundAt({ colors, horizontal }: Background, x: number, y: number): Vec3 {
  const place = Math.min(Math.max(horizontal ? x : 1 - y, 0), 1) * (colors.length - 1);
  return between(colors[Math.floor(place)], colors[Math.ceil(place)], place % 1);
}

export function plainBackground(color: Vec3): Background {
  return { colors: [color], horizontal: false };
}

/** Of the legend's strip: the colour that a 3D pane has at its bottom. */
export function stripBackground(scene: Pick<DrawList, "background">, paper: Vec3): Background {
  const { colors: [color = paper] = [], transparent } = scene.background ?? {};
  return { ...plainBackground(color), transparent };
}

/** The scene's own, or else black for a slice and the page's `paper` in 3D. */
export function backgroundOf(
  { background, ambientOcclusion }: Pick<DrawList, "background" | "ambientOcclusion">,
  { kind }: Pane,
  paper: Vec3,
): Background {
  if (kind === "3d" && ambientOcclusion?.ambientOnly) return plainBackground([1, 1, 1]);
  if (background?.colors.length) return background;
  const transparent = background?.transparent;
  return { ...plainBackground(kind === "3d" || transparent ? paper : [0, 0, 0]), transparent };
}
