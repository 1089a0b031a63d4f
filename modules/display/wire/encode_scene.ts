import type { Vec3 } from "../../math/vector.ts";
import type { ColorMap, DrawItem, DrawList } from "../../scene/draw/draw_list.ts";
import { roundTicks } from "../../still/ticks.ts";
import type {
  BufferId,
  WireColorMap,
  WireItem,
  WireNumbers,
  WireScene,
  WireShape,
} from "../../viewer/scene/wire_scene.ts";
import {
  ALL_BITS,
  hasTranslucentColor,
  type Packed,
  packNames,
  packNormals,
  packNumbers,
  packRecords,
} from "./pack.ts";
import { reduceMeshes, SEND_WHOLE } from "./reduce_meshes.ts";

export { bufferIds, type WireScene } from "../../viewer/scene/wire_scene.ts";

export interface EncodeOptions {
  /** Sends everything at full size, however large. */
  whole?: boolean;
}

const TICKS = 5.5;

/** A crowd of more points gives up bits that no picture shows, so half a million fit in 10 MB. */
const CROWD = 200_000;
const CROWD_POSITION_BITS = 14;
const CROWD_RADIUS_BITS = 7;
const CROWD_NAME_CHARACTERS = 1_500_000;

/** The scene as JSON for a view. The same list gives the same text. */
export async function encodeScene(list: DrawList, options: EncodeOptions = {}): Promise<WireScene> {
  const {
    items,
    colorBars,
    plots: _plots,
    slices: _slices,
    images: _images,
    texts: _texts,
    figures: _figures,
    ...settings
  } = list;
  const shown = options.whole ? { items, notes: [] } : await reduceMeshes(items);
  const encoder = new Encoder(options);
  return {
    ...settings,
    items: shown.items.map((item) => encoder.item(item)),
    colorBars: colorBars.map(({ title, map }) => ({
      title,
      map: encoder.colorMap(map),
      ticks: roundTicks([map.min, map.max], TICKS).map(({ share, label }) => ({ share, label })),
    })),
    notes: [...list.notes, ...shown.notes, ...encoder.notes],
    buffers: encoder.buffers,
  };
}

class Encoder {
  readonly buffers: WireScene["buffers"] = {};
  readonly notes: string[] = [];

  constructor(readonly options: EncodeOptions) {}

  item(item: DrawItem): WireItem {
    const { key, label, matrix, material, scalars } = item;
    const crowded = !this.options.whole && !("indices" in item) &&
      item.positions.length > 3 * CROWD;
    const positions = packNumbers(item.positions, 3, crowded ? CROWD_POSITION_BITS : ALL_BITS);
    const rgba = scalars?.map?.rgba ?? item.colors;
    const wire: WireItem = {
      ...shapeOf(item),
      key,
      label,
      matrix,
      material,
      highlighted: item.highlighted ?? false,
      unoccluded: item.unoccluded,
      translucent: material.opacity < 1 || (rgba !== undefined && hasTranslucentColor(rgba)),
      positions: {
        buffer: this.#use(positions),
        origin: positions.origin as Vec3,
        scale: positions.scale,
      },
    };
    if (item.colors && !scalars?.map) wire.colors = this.#use(packRecords(item.colors, 4));
    if (scalars) wire.scalars = { ...this.#numbers(scalars.values, ALL_BITS), name: scalars.name };
    if (scalars?.map) wire.scalars!.map = this.colorMap(scalars.map);
    if ("indices" in item) {
      wire.indices = this.#use(packRecords(item.indices, item.kind === "mesh" ? 3 : 2));
    }
    if ("normals" in item && item.normals) wire.normals = this.#use(packNormals(item.normals));
    if ("radii" in item && item.radii) {
      wire.radii = this.#numbers(item.radii, crowded ? CROWD_RADIUS_BITS : ALL_BITS);
    }
    if ("names" in item && item.names?.length) this.#addNames(wire, packNames(item.names), crowded);
    return wire;
  }

  colorMap({ min, max, rgba }: ColorMap): WireColorMap {
    return { min, max, buffer: this.#use(packRecords(rgba, 4)) };
  }

  #addNames(wire: WireItem, names: Packed, crowded: boolean): void {
    if (crowded && names.buffer.data.length > CROWD_NAME_CHARACTERS) {
      this.notes.push(`${wire.label}: the names are too many for the readout. ${SEND_WHOLE}`);
    } else wire.names = this.#use(names);
  }

  #numbers(values: Float64Array, bits: number): WireNumbers<number> {
    const packed = packNumbers(values, 1, bits);
    return { buffer: this.#use(packed), origin: packed.origin[0], scale: packed.scale };
  }

  #use({ id, buffer }: Packed): BufferId {
    this.buffers[id] = buffer;
    return id;
  }
}

function shapeOf(item: DrawItem): WireShape {
  switch (item.kind) {
    case "mesh":
      return { kind: item.kind, cullBackFaces: item.cullBackFaces };
    case "spheres":
      return { kind: item.kind, radius: item.radius, writeDepth: item.writeDepth };
    case "points":
      return { kind: item.kind, size: item.size };
    case "lines":
      return { kind: item.kind, width: item.width };
  }
}
