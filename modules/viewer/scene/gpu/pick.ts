/** Finds what is under the pointer, for the readout. Picking for scripts is the kernel's job. */
// @ts-types="@types/three"
import { Matrix4, Vector3 } from "three";
import type { Vec3 } from "../../../math/vector.ts";
import { listIn } from "../decode_scene.ts";
import type { Point, Rectangle, Size } from "../lens.ts";
import type { WireItem } from "../wire_scene.ts";
import { drawItems, type Frame, pushBackFor } from "./frame.ts";
import { OUTPUT } from "./item_shaders.ts";

export interface Picked {
  item: WireItem;
  /** In world space: on a mesh or line, or the centre of a sphere or point. */
  position: Vec3;
  /** Which sphere or point. */
  index?: number;
  name?: string;
  value?: number;
}

/** Thin things count as hit from this many pixels away. */
const REACH = 3;
const SIDE = 2 * REACH + 1;

/** The pixels around the pointer, nearest first. */
const OFFSETS = Array.from({ length: SIDE * SIDE }, (_, i): Point => {
  return [i % SIDE - REACH, Math.floor(i / SIDE) - REACH];
}).sort((a, b) => Math.hypot(...a) - Math.hypot(...b));

export function pick(frame: Frame, point: Point): Picked | null {
  if (!frame.gpu.renderer.extensions.has("EXT_color_buffer_float")) return null;
  // What shows through a translucent surface is what the reader points at, if it is a marker.
  const unveiled = frame.items.filter((item) => item.kind !== "mesh" || !item.translucent);
  const picked = pickAmong(frame, unveiled, point);
  const final = unveiled.length === frame.items.length || (picked && picked.item.kind !== "mesh");
  return final ? picked : pickAmong(frame, frame.items, point);
}

function pickAmong(frame: Frame, items: WireItem[], [x, y]: Point): Picked | null {
  const { gpu } = frame, size: Size = [SIDE, SIDE];
  const region: Rectangle = [x - SIDE / 2, y - SIDE / 2, ...size];
  const target = gpu.target("pick", size, "floats");
  gpu.use(target);
  drawItems(frame, items, { wanted: OUTPUT.identity, size, region, pushBack: pushBackFor(items) });
  const pixels = new Float32Array(4 * SIDE * SIDE);
  gpu.renderer.readRenderTargetPixels(target, 0, 0, ...size, pixels);

  const hits = OFFSETS.flatMap(([dx, dy]) => {
    const [number, ...found] = pixels.subarray(4 * ((dy + REACH) * SIDE + dx + REACH)).slice(0, 4);
    const item = items[number - 1];
    if (!item || (item.kind === "mesh" && (dx || dy))) return [];
    return [{ item, found, point: [x + dx, y + dy] as Point }];
  });
  const hit = hits.find(({ item }) => item.kind === "spheres" || item.kind === "points") ?? hits[0];
  return hit ? describe(frame, hit.item, hit.found, hit.point) : null;
}

/** The shader marks a NaN value by giving the vertex as -1 - index. */
function describe(frame: Frame, item: WireItem, found: number[], point: Point): Picked {
  const [vertex, depth, number] = found, { scalars, positions } = item, { buffers } = frame.scene;
  const value = scalars && (vertex < 0 ? NaN : scalars.origin + scalars.scale * number);
  if (item.indices) return { item, value, position: frame.lens.unproject(point, depth) };
  const index = vertex < 0 ? -1 - vertex : vertex;
  const position = new Vector3()
    .fromArray(new Float32Array(buffers.get(positions.buffer)!.buffer), 3 * index)
    .multiplyScalar(positions.scale).add(new Vector3(...positions.origin))
    .applyMatrix4(new Matrix4().fromArray(item.matrix.flat()).transpose()).toArray();
  const name = item.names && listIn<string>(buffers.get(item.names)!)[index];
  return { item, value, position, index, name };
}
