/** A draw list as the code sees it that both renderers share. @module */
import { invert } from "../math/matrix.ts";
import type { ColorBar, DrawList } from "../scene/draw/draw_list.ts";
import { MAIN_FIGURE } from "../scene/draw/figure.ts";
import type { ImageItem } from "../scene/draw/image_item.ts";
import { shownVoxels } from "../scene/draw/image_values.ts";
import type { Layer, PlainScene, TickedColorBar } from "../viewer/plain/plain_scene.ts";
import { roundTicks } from "./ticks.ts";

const TICKS = 5.5;

/** Of the list's first figure. */
export function plainSceneOf(list: DrawList): PlainScene {
  return {
    ...list,
    figure: list.figures[0] ?? MAIN_FIGURE,
    layers: list.images.map(layerOf),
    colorBars: list.colorBars.map(withTicks),
  };
}

export function layerOf({ image, ...look }: ImageItem): Layer {
  const [x, y, z, , timePoints] = image.imageExtent();
  return {
    ...look,
    toVoxel: invert(look.matrix)!,
    extent: [x, y, z],
    timePoints,
    gridAt: (timePoint) => ({ data: shownVoxels(image, timePoint), extent: [x, y, z] }),
    slabs: [],
  };
}

export function withTicks(bar: ColorBar): TickedColorBar {
  const ticks = roundTicks([bar.map.min, bar.map.max], TICKS);
  return { ...bar, ticks: ticks.map(({ share, label }) => ({ share, label })) };
}
