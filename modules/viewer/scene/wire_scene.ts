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

export interface WireScene
  extends
    Omit<DrawList, "items" | "colorBars" | "plots" | "slices" | "images" | "texts" | "figures"> {
  items: WireItem[];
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

export interface WireColorBar {
  title: string;
  map: WireColorMap;
  /** Round values, each with its share of the way from `min` to `max`. */
  ticks: { share: number; label: string }[];
}

export type WireShape =
  | Pick<MeshItem, "kind" | "cullBackFaces">
  | Pick<SpheresItem, "kind" | "radius" | "writeDepth">
  | Pick<PointsItem, "kind" | "size">
  | Pick<LinesItem, "kind" | "width">;

export type WireItem = WireShape & Pick<DrawItem, "key" | "label" | "matrix" | "material"> & {
  highlighted: boolean;
  unoccluded?: boolean;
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
};

/** The buffers that a scene uses, whether or not it carries them. */
export function bufferIds(scene: Pick<WireScene, "items" | "colorBars">): Set<BufferId> {
  const ids = scene.items.flatMap((item) => [
    item.positions.buffer,
    item.indices,
    item.normals,
    item.colors,
    item.radii?.buffer,
    item.scalars?.buffer,
    item.scalars?.map?.buffer,
    item.names,
  ]);
  ids.push(...scene.colorBars.map((bar) => bar.map.buffer));
  return new Set(ids.filter((id) => id !== undefined));
}
