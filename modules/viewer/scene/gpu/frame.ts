/** One look at a scene, and the draw calls for its items. */
// @ts-types="@types/three"
import { Matrix3, type Matrix4, type Texture, Vector3 } from "three";
import type { Lighting, Material, Plane } from "../../../scene/draw/draw_list.ts";
import type { DecodedScene } from "../decode_scene.ts";
import type { Lens, Rectangle, Size } from "../lens.ts";
import type { BufferId, WireItem } from "../wire_scene.ts";
import type { Draw, Gpu, Uniforms } from "./gpu.ts";
import { ITEM_SHADERS, MOST_CLIPS } from "./item_shaders.ts";
import type { Layout, Uploads } from "./uploads.ts";

export interface Frame {
  gpu: Gpu;
  uploads: Uploads;
  scene: DecodedScene;
  /** Those that the legend does not hide. */
  items: WireItem[];
  lens: Lens;
  /** The view's own clipping plane, as the reader has left it. */
  clip?: Plane;
  volume?: VolumePass;
}

/** Draws the parts of a volume that lie between the surfaces of a scene. */
export interface VolumePass {
  /** A projection has no parts: it lies just in front of what is opaque. */
  whole: boolean;
  /** The picture of what lies behind one depth buffer, if given, and before the two others. */
  draw(frame: Frame, size: Size, depths: { behind: Texture | null; before: Texture[] }): Texture;
}

/** What a run of draw calls is for. */
export interface Pass {
  /** One of `OUTPUT`. */
  wanted: number;
  /** Of the target, in its own pixels. */
  size: Size;
  /** The part of the view that the target shows; all of it if absent. */
  region?: Rectangle;
  /** How far meshes step back for the lines and points on them, in CSS pixels. */
  pushBack?: number;
  occlusion?: { values: Texture; depth: Texture };
  /** Keeps only what lies in front of `opaque` and behind `peeled`. */
  peel?: { opaque: Texture; peeled: Texture | null };
  under?: boolean;
}

export function isSolid(item: WireItem): boolean {
  return !item.translucent && !item.unoccluded && (item.kind === "mesh" || item.kind === "spheres");
}

/** Enough for the widest line or point to clear a sloping mesh, up to a limit. */
export function pushBackFor(items: WireItem[]): number {
  const widest = items.reduce((most, item) => Math.max(most, widthOf(item)), 0);
  return widest > 0 ? Math.min(widest / 2 + 0.25, 2) : 0;
}

function widthOf(item: WireItem): number {
  return item.kind === "lines" ? item.width : item.kind === "points" ? item.size : 0;
}

export function lensUniforms(lens: Lens, size: Size, region?: Rectangle): Uniforms {
  const shown = region ?? [0, 0, ...lens.size];
  return {
    perspective: lens.perspective,
    window: lens.window(shown),
    depthRange: [lens.near, lens.far],
    targetSize: size,
    pixelRatio: size[0] / shown[2],
  };
}

export function lightUniforms({ ambient, lights }: Lighting, material: Material): Uniforms {
  return {
    ambient,
    lights: [0, 1, 2, 3].flatMap((i) =>
      lights[i] ? [...lights[i].direction, lights[i].intensity] : [0, 0, 1, 0]
    ),
    specular: material.specular,
    emissive: material.emissive,
    specularPower: Math.max(1, 128 * material.shininess),
  };
}

export function clipUniforms(lens: Lens, planes: Plane[]): Uniforms {
  const clips = new Float32Array(4 * MOST_CLIPS);
  clips.set(planes.flatMap((plane) => lens.viewPlane(plane)));
  return { clips, clipCount: planes.length };
}

/** Draws each of `items` with one call. For picking they are numbered from 1. */
export function drawItems(frame: Frame, items: WireItem[], pass: Pass): void {
  const shared = {
    ...lensUniforms(frame.lens, pass.size, pass.region),
    wanted: pass.wanted,
    pushBack: (pass.pushBack ?? 0) * pass.size[0] / (pass.region?.[2] ?? frame.lens.size[0]),
    occlusion: pass.occlusion?.values ?? null,
    occlusionDepth: pass.occlusion?.depth ?? null,
    peeling: !!pass.peel,
    peeledBefore: !!pass.peel?.peeled,
    opaqueDepth: pass.peel?.opaque ?? null,
    peeledDepth: pass.peel?.peeled ?? null,
  };
  items.forEach((item, index) => {
    const uniforms = {
      ...shared,
      ...shapeUniforms(frame, item),
      ...colorUniforms(frame, item),
      ...lightUniforms(frame.scene.lighting, item.material),
      ...clipUniforms(frame.lens, [...item.clips ?? [], ...frame.clip ? [frame.clip] : []]),
      hasOcclusion: !!pass.occlusion && isSolid(item),
      itemNumber: index + 1,
    };
    const vertices = verticesOf(frame, item);
    frame.gpu.draw({ shader: ITEM_SHADERS[item.kind], uniforms, vertices, under: pass.under });
  });
}

function verticesOf({ scene, uploads }: Frame, item: WireItem): Draw["vertices"] {
  const bytes = scene.buffers.get(item.indices ?? item.positions.buffer)!;
  if (item.kind === "mesh") return uploads.triangles(bytes);
  return 6 * bytes.length / (item.kind === "lines" ? 8 : 12);
}

function table(frame: Frame, id: BufferId | undefined, layout: Layout): Texture | null {
  return id ? frame.uploads.table(frame.scene.buffers.get(id)!, layout) : null;
}

function shapeUniforms(frame: Frame, item: WireItem): Uniforms {
  const toView = frame.lens.fromItem(item.matrix, item.positions.origin, item.positions.scale);
  const mirrored = toView.determinant() < 0;
  const placed = {
    toView,
    normalToView: normalMatrix(toView),
    positions: table(frame, item.positions.buffer, "positions"),
    hasNormals: !!item.normals,
    normals: table(frame, item.normals, "normals"),
    width: widthOf(item),
  };
  if (item.kind === "mesh") {
    const toPlace = item.positions.origin.with(2, item.positions.scale);
    return { ...placed, mirrored, toPlace, cullBackFaces: item.cullBackFaces };
  }
  if (item.kind === "lines") return { ...placed, indices: table(frame, item.indices, "segments") };
  if (item.kind === "points") return placed;
  const { scale = 0, origin = 1 } = item.radii ?? {};
  return {
    ...placed,
    writeDepth: item.writeDepth,
    hasRadii: !!item.radii,
    radii: table(frame, item.radii?.buffer, "numbers"),
    toRadius: [scale, origin].map((term) => term * item.radius / frame.lens.unit),
  };
}

/** The cofactors, which exist for flat scalings too. Shaders choose the sign themselves. */
function normalMatrix(matrix: Matrix4): Matrix3 {
  const axes = [0, 1, 2].map((i) => new Vector3().setFromMatrixColumn(matrix, i));
  const columns = axes.map((_, i) => axes[(i + 1) % 3].clone().cross(axes[(i + 2) % 3]));
  const longest = Math.max(...columns.map((column) => column.length())) || 1;
  return new Matrix3().fromArray(columns.flatMap((c) => c.divideScalar(longest).toArray()));
}

function colorUniforms(frame: Frame, item: WireItem): Uniforms {
  const { material, scalars, texture } = item, map = scalars?.map;
  const range = map ? map.max - map.min : 0;
  return {
    baseColor: material.color,
    opacity: material.opacity,
    picture: table(frame, texture?.buffer, "colors"),
    pictureSize: [texture?.width ?? 0, texture?.height ?? 0],
    highlighted: item.highlighted,
    hasColors: !!item.colors,
    colors: table(frame, item.colors, "colors"),
    hasScalars: !!scalars,
    scalars: table(frame, scalars?.buffer, "numbers"),
    hasMap: !!map,
    map: table(frame, map?.buffer, "colors"),
    mapLength: map ? frame.scene.buffers.get(map.buffer)!.length / 4 : 0,
    toMap: map && range ? [scalars.scale / range, (scalars.origin - map.min) / range] : [0, 0.5],
  };
}
