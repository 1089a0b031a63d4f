import type { Vec3 } from "../../math/vector.ts";
import type { ColorMap, DrawItem, DrawList } from "../../scene/draw/draw_list.ts";
import type { ImageItem } from "../../scene/draw/image_item.ts";
import { layerOf, withTicks } from "../../still/plain_scene.ts";
import type {
  BufferId,
  WireColorMap,
  WireImage,
  WireItem,
  WireNumbers,
  WireScene,
  WireShape,
} from "../../viewer/scene/wire_scene.ts";
import {
  ALL_BITS,
  hasTranslucentColor,
  type Packed,
  packList,
  packNormals,
  packNumbers,
  packRecords,
} from "./pack.ts";
import { type PackedVoxels, packImages, type Places } from "./pack_images.ts";
import { reduceMeshes, SEND_WHOLE } from "./reduce_meshes.ts";

export { bufferIds, type WireScene } from "../../viewer/scene/wire_scene.ts";

export interface EncodeOptions {
  /** Sends everything at full size, however large. */
  whole?: boolean;
  /** For a live view: where its reader has moved the slices to. */
  places?: Places;
}

/** A crowd of more points gives up bits that no picture shows, so half a million fit in 10 MB. */
const CROWD = 200_000;
const CROWD_POSITION_BITS = 14;
const CROWD_RADIUS_BITS = 7;
const CROWD_NAME_CHARACTERS = 1_500_000;

/** The scene as JSON for a view. The same list gives the same text. */
export async function encodeScene(list: DrawList, options: EncodeOptions = {}): Promise<WireScene> {
  const { items, images, colorBars, plots: _plots, ...settings } = list;
  const shown = options.whole ? { items, notes: [] } : await reduceMeshes(items);
  const encoder = new Encoder(options), voxels = packImages(list, options);
  return {
    ...settings,
    items: shown.items.map((item) => encoder.item(item)),
    images: images.map((image, i) => encoder.image(image, voxels.packed[i])),
    colorBars: colorBars.map((bar) => ({ ...withTicks(bar), map: encoder.colorMap(bar.map) })),
    notes: [...list.notes, ...shown.notes, ...voxels.notes, ...encoder.notes],
    buffers: encoder.buffers,
  };
}

class Encoder {
  readonly buffers: WireScene["buffers"] = {};
  readonly notes: string[] = [];

  constructor(readonly options: EncodeOptions) {}

  item(item: DrawItem): WireItem {
    const { key, label, scope, clips, matrix, material, scalars, onSlices } = item;
    const crowded = !this.options.whole && !("indices" in item) &&
      item.positions.length > 3 * CROWD;
    const positions = packNumbers(item.positions, 3, crowded ? CROWD_POSITION_BITS : ALL_BITS);
    const rgba = scalars?.map?.rgba ?? item.colors;
    const wire: WireItem = {
      ...shapeOf(item),
      key,
      label,
      scope,
      clips,
      onSlices,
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
    if ("names" in item && item.names?.length) this.#addNames(wire, packList(item.names), crowded);
    if ("writeNames" in item) wire.writeNames = item.writeNames;
    if ("texture" in item && item.texture) {
      const { rgba, ...size } = item.texture;
      wire.texture = { ...size, buffer: this.#use(packRecords(rgba, 4)) };
    }
    return wire;
  }

  image(item: ImageItem, { grids, slabs }: PackedVoxels): WireImage {
    const { gridAt: _gridAt, labels, render, ...layer } = layerOf(item);
    const wired = <Shape>(
      { packed, ...shape }: Shape & { packed: Packed },
    ): Omit<Shape, "packed"> & { buffer: BufferId } => ({
      ...shape as Omit<Shape, "packed">,
      buffer: this.#use(packed),
    });
    return {
      ...layer,
      map: this.colorMap(layer.map),
      labels: labels && this.#use(packList(labels)),
      render: render && "map" in render ? { ...render, map: this.colorMap(render.map) } : render,
      arrayType: item.image.data[Symbol.toStringTag],
      grids: Object.fromEntries([...grids].map(([timePoint, grid]) => [timePoint, wired(grid)])),
      slabs: slabs.map(wired),
    };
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
