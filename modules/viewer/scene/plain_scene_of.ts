/** What was sent, as the code sees it that both renderers share. @module */
import type { Matrix4 } from "../../math/matrix.ts";
import type { ColorMap } from "../../scene/draw/draw_list.ts";
import type { Figure } from "../../scene/draw/figure.ts";
import type { LabelEntry } from "../../scene/draw/image_item.ts";
import type { Grid, Layer, PlainItem, PlainScene } from "../plain/plain_scene.ts";
import { dot } from "../plain/vectors.ts";
import { type DecodedScene, listIn } from "./decode_scene.ts";
import type { WireColorMap, Wired, WireImage, WireItem } from "./wire_scene.ts";

const ONE_VIEW: Figure = {
  panes: [{ kind: "3d", scopes: [""] }],
  columns: 1,
  linked: false,
  crosshair: false,
};

type Buffers = DecodedScene["buffers"];
type Numbers = new (buffer: ArrayBufferLike) => ArrayBufferView;

const typed = new WeakMap<Uint8Array, Map<Numbers, ArrayBufferView>>();

/** Always the same array for the same bytes, so that it can key a cache. */
function numbersIn<Array extends ArrayBufferView>(
  bytes: Uint8Array,
  Type: new (buffer: ArrayBufferLike) => Array,
): Array {
  const views = typed.get(bytes) ?? new Map();
  if (!views.has(Type)) typed.set(bytes, views.set(Type, new Type(bytes.buffer)));
  return views.get(Type);
}

export function plainSceneOf(scene: DecodedScene): PlainScene {
  const { buffers } = scene;
  return {
    ...scene,
    figure: scene.figures[0] ?? ONE_VIEW,
    items: scene.items.map((item) => plainItem(item, buffers)),
    layers: scene.images.map((image) => layerOf(image, buffers)),
    colorBars: scene.colorBars.map((bar) => ({ ...bar, map: colorMap(bar.map, buffers) })),
  };
}

function colorMap({ min, max, buffer }: WireColorMap, buffers: Buffers): ColorMap {
  return { min, max, rgba: buffers.get(buffer)! };
}

function plainItem(item: WireItem, buffers: Buffers): PlainItem {
  const { positions: { origin, scale, buffer }, scalars, radii, indices, colors, names } = item;
  const floats = (id: string): Float32Array => numbersIn(buffers.get(id)!, Float32Array as never);
  const matrix = item.matrix.map((row) => [
    ...row.slice(0, 3).map((value) => value * scale),
    dot(row, origin) + row[3],
  ]) as Matrix4;
  return {
    ...item,
    matrix,
    positions: floats(buffer),
    indices: indices && numbersIn(buffers.get(indices)!, Uint32Array as never),
    colors: colors && buffers.get(colors),
    scalars: scalars?.map && {
      map: colorMap(scalars.map, buffers),
      values: floats(scalars.buffer),
      origin: scalars.origin,
      scale: scalars.scale,
    },
    radii: radii && Float64Array.from(floats(radii.buffer), (r) => radii.origin + radii.scale * r),
    names: names && item.writeNames ? listIn<string>(buffers.get(names)!) : undefined,
  } as unknown as PlainItem;
}

function layerOf(
  { grids, arrayType, labels, render, ...image }: WireImage,
  buffers: Buffers,
): Layer {
  const filled = <Voxels extends Grid>(
    wired: Wired<Voxels>,
  ): Wired<Voxels> & Pick<Grid, "data"> => (
    { ...wired, data: numbersIn(buffers.get(wired.buffer)!, globalThis[arrayType] as never) }
  );
  return {
    ...image,
    map: colorMap(image.map, buffers),
    labels: labels ? listIn<LabelEntry>(buffers.get(labels)!) : undefined,
    render: render && "map" in render
      ? { shaded: false, ...render, map: colorMap(render.map, buffers) }
      : render,
    gridAt: (timePoint) => grids[timePoint] && filled(grids[timePoint]),
    slabs: image.slabs.map(filled),
  };
}
