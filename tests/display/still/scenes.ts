/** Draw lists written by hand. */
import { renderStill } from "../../../modules/display/still/render_still.ts";
import { boxAround, unionOfBoxes } from "../../../modules/math/box.ts";
import { identity, transformPoints } from "../../../modules/math/matrix.ts";
import type { Vec3 } from "../../../modules/math/vector.ts";
import type {
  Camera,
  DrawItem,
  DrawList,
  LinesItem,
  Material,
  MeshItem,
  PointsItem,
  SpheresItem,
} from "../../../modules/scene/draw_list.ts";
import { Picture } from "../../support/browser.ts";

export const SIDE = 100;

/** One unit is one pixel, and the origin is the middle of the picture. */
export const PARALLEL: Camera = {
  kind: "orthographic",
  position: [0, 0, 50],
  orientation: [0, 0, 1, 0],
  height: SIDE,
  focalDistance: 50,
};

/** The same in the plane z = 0. */
export const PERSPECTIVE: Camera = { ...PARALLEL, kind: "perspective", height: Math.PI / 2 };

export function paint(color: Vec3, opacity = 1): Material {
  return { color, opacity, specular: [0, 0, 0], emissive: [0, 0, 0], shininess: 0.2 };
}

const base = (positions: ArrayLike<number>) => ({
  key: "",
  label: "",
  matrix: identity(),
  positions: new Float64Array(positions),
  material: paint([1, 0, 0]),
});

export function mesh(
  positions: ArrayLike<number>,
  indices: ArrayLike<number>,
  rest?: Partial<MeshItem>,
): MeshItem {
  const triangles = { indices: new Uint32Array(indices), cullBackFaces: false };
  return { ...base(positions), kind: "mesh", ...triangles, ...rest };
}

/** Faces +z. Its corners run from the bottom left, anticlockwise. */
export function square(half: number, z: number, rest?: Partial<MeshItem>): MeshItem {
  const corners = [-half, -half, z, half, -half, z, half, half, z, -half, half, z];
  return mesh(corners, [0, 1, 2, 0, 2, 3], rest);
}

export function spheres(at: ArrayLike<number>, radius: number, rest?: Partial<SpheresItem>) {
  return { ...base(at), kind: "spheres", radius, writeDepth: true, ...rest } as SpheresItem;
}

export function points(at: ArrayLike<number>, size: number, rest?: Partial<PointsItem>) {
  return { ...base(at), kind: "points", size, ...rest } as PointsItem;
}

export function lines(ends: ArrayLike<number>, width: number, rest?: Partial<LinesItem>) {
  const indices = Uint32Array.from({ length: ends.length / 3 }, (_, i) => i);
  return { ...base(ends), kind: "lines", indices, width, ...rest } as LinesItem;
}

/** Unless `rest` says otherwise, everything shows in its plain colour on white. */
export function scene(items: DrawItem[], rest?: Partial<DrawList>): DrawList {
  return {
    items,
    bounds: unionOfBoxes(items.map((i) => boxAround(transformPoints(i.matrix, i.positions)))),
    camera: PARALLEL,
    lighting: { ambient: 1, lights: [] },
    colorBars: [],
    decoration: false,
    notes: [],
    plots: [],
    slices: [],
    ...rest,
  };
}

export async function draw(items: DrawItem[], rest?: Partial<DrawList>, side = SIDE) {
  return new Picture(await renderStill(scene(items, rest), { width: side, height: side }));
}

/** The area in pixels of what is red on white. */
export function redArea(picture: Picture): number {
  return picture.mean(([, green]) => 1 - green / 255) * picture.width * picture.height;
}
