/**
 * A draw list as JSON, for the way from the kernel to a view. Arrays travel apart from the items,
 * under ids made from their content, so an update sends only those that changed.
 *
 * @module
 */
import type { Vec3 } from "../../math/vector.ts";
import type {
  DrawItem,
  DrawList,
  LinesItem,
  MeshItem,
  PointsItem,
  SpheresItem,
} from "../../scene/draw/draw_list.ts";
import type { ImageRender } from "../../scene/draw/image_item.ts";
import type { Grid, Layer, Slab, TickedColorBar } from "../plain/plain_scene.ts";

export interface WireScene extends Omit<DrawList, "items" | "colorBars" | "plots" | "images"> {
  items: WireItem[];
  images: WireImage[];
  colorBars: WireColorBar[];
  /** All that the scene uses, except those that the view already has. */
  buffers: Record<BufferId, WireBuffer>;
}

export type BufferId = string;

/**
 * Records of `stride` bytes. `data` holds byte 0 of every record, then byte 1 and so on, each as
 * its difference from the record before; deflated, in base64.
 */
export interface WireBuffer {
  stride: number;
  data: string;
}

/** Float32 numbers that stand for `origin + scale * number`, which keeps them near 1. */
export interface WireNumbers<Origin> {
  buffer: BufferId;
  origin: Origin;
  scale: number;
}

export interface WireColorMap {
  min: number;
  max: number;
  /** RGBA bytes. */
  buffer: BufferId;
}

export interface WireColorBar extends Omit<TickedColorBar, "map"> {
  map: WireColorMap;
}

/** Voxels that travel as a buffer. */
export type Wired<Voxels extends Grid> = Omit<Voxels, "data"> & { buffer: BufferId };

export interface WireImage extends Omit<Layer, "map" | "labels" | "render" | "gridAt" | "slabs"> {
  map: WireColorMap;
  /** A JSON array of `LabelEntry`, in UTF-8. */
  labels?: BufferId;
  render?: Exclude<ImageRender, { map: unknown }> | {
    mode: "volume" | "mip";
    map: WireColorMap;
    shaded?: boolean;
  };
  arrayType: Grid["data"][typeof Symbol.toStringTag];
  /** By time point. */
  grids: Record<number, Wired<Grid>>;
  slabs: Wired<Slab>[];
}

export type WireShape =
  | Pick<MeshItem, "kind" | "cullBackFaces">
  | Pick<SpheresItem, "kind" | "radius" | "writeDepth">
  | Pick<PointsItem, "kind" | "size">
  | Pick<LinesItem, "kind" | "width">;

type Unchanged = "key" | "label" | "scope" | "clips" | "matrix" | "material" | "onSlices";

export type WireItem = WireShape & Pick<DrawItem, Unchanged | "unoccluded"> & {
  highlighted: boolean;
  /** Whether any part lets light through. */
  translucent: boolean;
  positions: WireNumbers<Vec3>;
  /** Uint32. */
  indices?: BufferId;
  /** Three signed bytes for each vertex. */
  normals?: BufferId;
  /** RGBA bytes. */
  colors?: BufferId;
  radii?: WireNumbers<number>;
  scalars?: WireNumbers<number> & { name: string; map?: WireColorMap };
  /** A JSON array of strings, in UTF-8. */
  names?: BufferId;
  writeNames?: boolean;
  texture?: { width: number; height: number; buffer: BufferId };
};

/** The buffers that a scene uses, whether or not it carries them. */
export function bufferIds(scene: Pick<WireScene, "items" | "images" | "colorBars">): Set<BufferId> {
  const ids = scene.items.flatMap((item) => [
    item.positions.buffer,
    item.indices,
    item.normals,
    item.colors,
    item.radii?.buffer,
    item.scalars?.buffer,
    item.scalars?.map?.buffer,
    item.names,
    item.texture?.buffer,
  ]);
  for (const { map, labels, render, grids, slabs } of scene.images) {
    ids.push(map.buffer, labels, render && "map" in render ? render.map.buffer : undefined);
    ids.push(...[...Object.values(grids), ...slabs].map(({ buffer }) => buffer));
  }
  ids.push(...scene.colorBars.map((bar) => bar.map.buffer));
  return new Set(ids.filter((id) => id !== undefined));
}
