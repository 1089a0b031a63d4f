/** A volume as both renderers march through it: a byte for each voxel, and a table of colours. */
import type { Matrix4 } from "../../math/matrix.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { Material, Plane } from "../../scene/draw/draw_list.ts";
import type { Grid, Layer, PlainScene } from "../plain/plain_scene.ts";
import { cross, dot } from "../plain/vectors.ts";
import { toGrid } from "../slice/grid.ts";
import { segmentsOf } from "./segments.ts";

/** From one sample to the next, in mean voxels. */
const STEP = 0.6;
/** With fewer voxels a side than this, each covers many pixels, and steps are down to half as long. */
const COARSE = 128;
/** If no voxel is more opaque than this, the volume is a haze, and steps are twice as long. */
const HAZE = 0.033;
/** A ray ends once less than this share of light passes. */
export const SPENT = 0.01;
/** The share of a projection that covers a surface. Bright tissue would otherwise hide all within. */
export const OVER_SURFACES = 0.4;
/** Shading sets in fully where the bytes change by this much from one voxel to the next. */
export const FULL_EDGE = 12;
/** A cut where a step is this opaque is not shaded at all: it shows the values, as a slice does. */
export const SOLID_CUT = 0.05;

/** How a shaded volume shines. Its colour is the table's. */
export const TISSUE: Material = {
  color: [1, 1, 1],
  specular: [0.14, 0.14, 0.14],
  emissive: [0, 0, 0],
  shininess: 0.25,
  opacity: 1,
};

export interface Density {
  mip: boolean;
  shaded: boolean;
  extent: Vec3;
  /** From world space to the continuous coordinates of the voxels. */
  toGrid: Matrix4;
  /** From one sample to the next, in world space. */
  step: number;
  clips: Plane[];
  /** Each voxel's place in the window, from 0 to 255. They are interpolated. */
  bytes: Uint8Array;
  /** For labels, the entry that colours each voxel. They are never interpolated. */
  entries?: Uint8Array;
  /** 256 entries of red, green, blue and the opacity of one step, from 0 to 1. */
  table: Float32Array;
  /** The opacities between any two bytes; see `segmentsOf`. A projection has none. */
  segments: Float32Array;
}

/** The first image that asks to be a volume. */
export function densityOf(scene: PlainScene): Density | undefined {
  const layer = scene.layers.find(({ render }) => render && render.mode !== "planes");
  const grid = layer?.gridAt(layer.timePoint);
  if (!grid || !layer?.render || layer.render.mode === "planes") return undefined;
  const { render: { mode, map, shaded = false }, labels, opacity } = layer;
  const matrix = toGrid(layer, grid), mip = mode === "mip";
  const [voxel, wholeVoxel] = [matrix, layer.toVoxel]
    .map(([x, y, z]) => Math.abs(dot(x, cross(y, z))) ** (-1 / 3));
  const table = new Float32Array(1024);
  for (let i = 0; i < 256; i++) {
    const from = 4 * Math.round(i / 255 * (map.rgba.length / 4 - 1));
    const color = labels && labels[Math.max(i - 1, 0)]?.color;
    for (let c = 0; c < 3; c++) table[4 * i + c] = color ? color[c] : map.rgba[from + c] / 255;
    table[4 * i + 3] = opacity *
      (labels ? Math.max(i / 127.5 - 1, 0) ** 0.25 : map.rgba[from + 3] / 255);
  }
  const hazy = !mip && table.every((value, i) => i % 4 < 3 || value < HAZE);
  const side = Math.cbrt(grid.extent[0] * grid.extent[1] * grid.extent[2]);
  const step = (hazy ? 2 : 1) * Math.min(Math.max(side / COARSE, 0.5), 1) * STEP * voxel;
  for (let i = 3; i < 1024 && !mip; i += 4) table[i] = 1 - (1 - table[i]) ** (step / wholeVoxel);
  return {
    mip,
    shaded: shaded && !mip,
    extent: grid.extent,
    toGrid: matrix,
    step,
    clips: [...layer.clips ?? [], ...scene.clip ? [scene.clip] : []],
    table,
    segments: mip ? NO_SEGMENTS : keptSegments(map.rgba, table),
    ...bytesOf(grid, layer, map),
  };
}

const NO_SEGMENTS = new Float32Array(2);
const knownSegments = new WeakMap<object, { key: string; segments: Float32Array }>();

/** A view asks for them in every frame. */
function keptSegments(owner: object, table: Float32Array): Float32Array {
  const key = String(table.filter((_, i) => i % 4 === 3));
  if (knownSegments.get(owner)?.key !== key) {
    knownSegments.set(owner, { key, segments: segmentsOf(table) });
  }
  return knownSegments.get(owner)!.segments;
}

type Bytes = Pick<Density, "bytes" | "entries">;

const known = new WeakMap<object, Bytes & { key: string }>();

function bytesOf(grid: Grid, layer: Layer, { min, max }: { min: number; max: number }): Bytes {
  const { data } = grid, key = String(layer.labels?.map(({ value }) => value) ?? [min, max]);
  if (known.get(data)?.key !== key) {
    const first = data.subarray(0, data.length / layer.channels);
    const made = layer.labels
      ? labelBytes(first, layer.labels)
      : { bytes: windowed(first, min, max) };
    known.set(data, { ...made, key });
  }
  const { bytes, entries } = known.get(data)!;
  return { bytes, entries };
}

function windowed(data: Grid["data"], min: number, max: number): Uint8Array {
  if (data.BYTES_PER_ELEMENT > 2 || data.length <= 1 << 16) return scaled(data, min, max);
  // There are fewer possible values than voxels.
  const signed = data instanceof Int16Array || data instanceof Int8Array;
  const values = (signed ? new Int16Array(1 << 16) : new Uint16Array(1 << 16)).map((_, i) => i);
  const byteOf = scaled(values, min, max), bytes = new Uint8Array(data.length);
  for (let i = 0; i < data.length; i++) bytes[i] = byteOf[data[i] & 0xffff];
  return bytes;
}

function scaled(data: Grid["data"], min: number, max: number): Uint8Array {
  const bytes = new Uint8Array(data.length), gain = 255 / (max - min);
  for (let i = 0; i < data.length; i++) {
    const place = (data[i] - min) * gain + 0.5;
    bytes[i] = place >= 255 ? 255 : place > 0 ? place | 0 : 0;
  }
  return bytes;
}

/** Past 255 labels, colours repeat. */
function labelBytes(data: Grid["data"], labels: NonNullable<Layer["labels"]>): Bytes {
  const entryOf = new Map(labels.map(({ value }, i) => [value, 1 + i % 255]));
  const bytes = new Uint8Array(data.length), entries = new Uint8Array(data.length);
  for (let i = 0, last = NaN, entry = 0; i < data.length; i++) {
    if (data[i] !== last) entry = entryOf.get(last = data[i]) ?? 0;
    entries[i] = entry;
    bytes[i] = entry && 255;
  }
  return { bytes, entries };
}
