/**
 * One output's scene as the code sees it that both renderers share. The still picture makes it from
 * a draw list, and the browser from what it was sent.
 *
 * @module
 */
import type { VoxelArray } from "../../geometry/image/paged_image.ts";
import type { Matrix4 } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { ColorBar, ColorMap, DrawItem, DrawList, Placed } from "../../scene/draw/draw_list.ts";
import type { Figure, Pane } from "../../scene/draw/figure.ts";
import type { ImageItem } from "../../scene/draw/image_item.ts";

type AnyPrecision<Item> = Item extends DrawItem
  ? Omit<Item, "positions" | "scalars" | "normals"> & {
    positions: Float32Array | Float64Array;
    /** Each value stands for `origin + scale * value`. */
    scalars?: { values: ArrayLike<number>; map?: ColorMap; origin?: number; scale?: number };
  }
  : never;

export type PlainItem = AnyPrecision<DrawItem>;

export interface PlainScene
  extends Omit<DrawList, "items" | "images" | "figures" | "colorBars" | "plots"> {
  figure: Figure;
  items: PlainItem[];
  layers: Layer[];
  colorBars: TickedColorBar[];
}

export interface TickedColorBar extends ColorBar {
  /** Round values, each with its share of the way from `min` to `max`. */
  ticks: { share: number; label: string }[];
}

/** An image and its look. `matrix`, `toVoxel` and `extent` are those of the whole image. */
export interface Layer extends Omit<ImageItem, "image"> {
  toVoxel: Matrix4;
  extent: Vec3;
  timePoints: number;
  /** The voxels of a time point, if they are at hand. */
  gridAt(timePoint: number): Grid | undefined;
  /** The voxels around some planes, where `gridAt` has only a selection. */
  slabs: Slab[];
}

/** Voxels, x fastest, then y, z and the channel. */
export interface Grid {
  data: VoxelArray;
  extent: Vec3;
  /** Voxel i stands for the `step` voxels of the whole image around `first + i * step`. */
  sampling?: { first: Vec3; step: Vec3 };
  /** Set for a slab. It has the image's extent, but holds only a few voxels along `axis`. */
  shear?: Shear;
}

/** Voxel v is kept in layer `v[axis] + floor(slope · v + offset)` of `depth`. `slope[axis]` is 0. */
export interface Shear {
  axis: number;
  slope: Vec3;
  offset: number;
  depth: number;
}

export interface Slab extends Grid {
  /** A point of the plane that it surrounds, and the unit normal, in world space. */
  at: Vec3;
  normal: Vec3;
  timePoint: number;
}

/** What a pane shows of a scene, without the things whose labels are `hidden`. */
export function shownIn(scene: PlainScene, pane: Pane, hidden: readonly string[] = []): PlainScene {
  const shown = (thing: Placed): boolean => isIn(pane, thing) && !hidden.includes(thing.label);
  const layers = scene.layers
    .filter((layer) => shown(layer) && !(layer.onlyInSpace && pane.kind === "slice"))
    .map((layer) => withoutLabels(layer, hidden));
  const items = scene.items.filter(shown);
  const colorBars = scene.colorBars.filter((bar) => {
    if (bar.of) return layers.some(({ key }) => key === bar.of);
    // A colour bar goes with the last item that it explains.
    const explained = ({ scalars }: PlainItem): boolean =>
      scalars?.map?.rgba === bar.map.rgba && scalars.map.min === bar.map.min &&
      scalars.map.max === bar.map.max;
    return items.some(explained) || !scene.items.some(explained);
  });
  return { ...scene, items, layers, colorBars, texts: scene.texts.filter(shown) };
}

/** What a reader can change of the images, to tell whether a picture of them is out of date. */
export function looksOf(layers: Layer[]): unknown {
  return layers.map((
    { key, map, timePoint, labels },
  ) => [key, map.min, map.max, timePoint, labels?.map(({ value }) => value)]);
}

export function isEmpty({ items, layers, texts }: PlainScene): boolean {
  return items.length + layers.length + texts.length === 0;
}

export function isIn({ scopes }: Pane, { scope = "" }: Pick<Placed, "scope">): boolean {
  return scopes.includes(scope);
}

export function labelName(
  { label }: Layer,
  { name, value }: { name: string; value: number },
): string {
  return name || `${label} ${value}`;
}

function withoutLabels(layer: Layer, hidden: readonly string[]): Layer {
  const labels = layer.labels?.filter((entry) => !hidden.includes(labelName(layer, entry)));
  return labels?.length === layer.labels?.length ? layer : { ...layer, labels };
}
