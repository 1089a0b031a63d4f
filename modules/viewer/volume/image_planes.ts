/** The slices of a figure as things in 3D: pictures of planes, their frames and the crosshair. @module */
import type { Vec3 } from "../../math/vector.ts";
import type { LinesItem, Material, MeshItem, Plane } from "../../scene/draw/draw_list.ts";
import type { SlicePane } from "../../scene/draw/figure.ts";
import type { Layer, PlainScene } from "../plain/plain_scene.ts";
import {
  along,
  AXES,
  axesAcross,
  between,
  cornersOf,
  dot,
  heightOver,
  mainAxis,
  spread,
  through,
  triple,
  vertexAt,
} from "../plain/vectors.ts";
import { AXIS_COLORS } from "../sheet/axes.ts";
import { cornersOfLayer, normalOf, worldAt } from "../slice/slice_frame.ts";
import { stackLayers } from "../slice/stack.ts";

/** The pixels along the longer side of a plane's picture: two for each voxel, within these limits. */
const SIDE = { least: 384, most: 1024 };

const SQUARE = Float64Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0);
const TRIANGLES = Uint32Array.of(0, 1, 2, 0, 2, 3);
const SEGMENT = Uint32Array.of(0, 1);
/** The corners of a box around each of its faces. */
const FACES = [[0, 1, 3, 2], [4, 5, 7, 6], [0, 1, 5, 4], [2, 3, 7, 6], [0, 2, 6, 4], [1, 3, 7, 5]];

/** A slice pane, and the point that it passes through now. */
export type Section = [pane: SlicePane, at: Vec3];

function unlit(color: Vec3): Material {
  return { color, specular: [0, 0, 0], emissive: [0, 0, 0], shininess: 0, opacity: 1 };
}

/** The planes that a scene's images ask for, each with the images that are painted on it. */
export function imagePlanes(scene: PlainScene, sections: Section[]): [Plane, Layer[]][] {
  return scene.layers.flatMap((layer) => {
    if (layer.render?.mode !== "planes") return [];
    const overlays = scene.layers.filter(({ overlay }) => overlay);
    const onOthers = scene.layers.some((other) =>
      !other.overlay && other.render?.mode === "planes"
    );
    if (layer.overlay && onOthers) return [];
    const planes = layer.render.planes ??
      (sections.length > 0
        ? sections.map(([pane, at]): Plane => [...normalOf(pane), dot(normalOf(pane), at)])
        : middlePlanes(layer));
    return planes.map((
      plane,
    ): [Plane, Layer[]] => [plane, layer.overlay ? [layer] : [layer, ...overlays]]);
  });
}

function middlePlanes({ matrix, extent }: Layer): Plane[] {
  const middle = through(matrix, triple((axis) => (extent[axis] >> 1) + 0.5));
  return AXES.map((normal) => [...normal, dot(normal, middle)]);
}

/** A unit square that carries the picture of a plane, in the place of the first image. */
export function planeItem(plane: Plane, layers: Layer[]): MeshItem {
  const [{ key, label, clips, toVoxel, opacity }] = layers, corners = cornersOfLayer(layers[0]);
  const [right, up] = axesAcross(plane);
  const [across, down] = [right, up].map((axis) => spread(corners, axis)).map(([a, b]) => b - a);
  const voxels = Math.max(
    across * Math.hypot(...through(toVoxel, right, 0)),
    down * Math.hypot(...through(toVoxel, up, 0)),
  );
  const pixel = Math.max(across, down) / Math.min(Math.max(2 * voxels, SIDE.least), SIDE.most);
  const [width, height] = [across, down].map((length) => Math.max(Math.ceil(length / pixel), 1));
  const middle = between(corners[0], corners[7], 0.5);
  const center = along(middle, plane, -heightOver(plane, middle));
  // Upside down, as a texture's rows start at the bottom.
  const frame = { center, right, up: along([0, 0, 0], up, -1), pixel, width, height };
  const opaque = layers.with(0, { ...layers[0], opacity: 1 });
  const rgba = new Uint8Array(stackLayers(opaque, frame, width, height).buffer);
  const origin = worldAt(frame, [0, 0]);
  const row = (i: number): MeshItem["matrix"][0] => [
    right[i] * width * pixel,
    up[i] * height * pixel,
    plane[i],
    origin[i],
  ];
  return {
    kind: "mesh",
    key: `${key} ${plane}`,
    label,
    clips,
    matrix: [row(0), row(1), row(2), [0, 0, 0, 1]],
    positions: SQUARE,
    indices: TRIANGLES,
    material: { ...unlit([1, 1, 1]), opacity },
    texture: { width, height, rgba },
    cullBackFaces: false,
    unoccluded: true,
  };
}

/** The lines that go with a decorated scene: the frames of its planes, and the crosshair. */
export function guideItems(scene: PlainScene, sections: Section[]): LinesItem[] {
  if (!scene.decoration) return [];
  const frames = imagePlanes(scene, sections).flatMap(([plane, [layer]]) =>
    frameOf(plane, layer).map((ends) => ({
      ...guide(ends, mainAxis(vertexAt(plane, 0))),
      clips: layer.clips,
    }))
  );
  return [...frames, ...crosshairOf(scene, sections)].map((item, i) => ({
    ...item,
    key: `guide ${i}`,
  }));
}

/** Where a plane meets each face of an image. Without these, dark planes could not be told apart. */
function frameOf(plane: Plane, layer: Layer): Vec3[][] {
  const corners = cornersOfLayer(layer), heights = corners.map((at) => heightOver(plane, at));
  return FACES.map((face) =>
    face.flatMap((a, i) => {
      const b = face[(i + 1) % 4], share = heights[a] / (heights[a] - heights[b]);
      return (heights[a] < 0) === (heights[b] < 0) ? [] : [between(corners[a], corners[b], share)];
    })
  ).filter((ends) => ends.length === 2);
}

/** Three lines through the point of the slices, a little longer than the scene. */
function crosshairOf({ bounds, figure }: PlainScene, sections: Section[]): Guide[] {
  if (!bounds || !figure.crosshair || sections.length === 0) return [];
  return AXES.map((direction, axis) => {
    const [least, most] = spread(cornersOf(bounds), direction), extra = 0.06 * (most - least);
    return guide(
      [least - extra, most + extra].map((end) => sections[0][1].with(axis, end) as Vec3),
      axis,
    );
  });
}

type Guide = Omit<LinesItem, "key">;

/** A line in the colour of an axis. */
function guide([from, to]: Vec3[], axis: number): Guide {
  const row = (i: number): LinesItem["matrix"][0] => [to[i] - from[i], 0, 0, from[i]];
  return {
    kind: "lines",
    label: "",
    matrix: [row(0), row(1), row(2), [0, 0, 0, 1]],
    positions: SQUARE,
    indices: SEGMENT,
    material: unlit(AXIS_COLORS[axis]),
    width: 1.25,
  };
}
