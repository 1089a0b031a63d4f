/** The items of draw lists, written out by hand, for the tests of both renderers. */
import { identity } from "../../modules/math/matrix.ts";
import type { Vec3 } from "../../modules/math/vector.ts";
import type {
  AmbientOcclusion,
  DrawList,
  LinesItem,
  Material,
  MeshItem,
  PointsItem,
  SpheresItem,
} from "../../modules/scene/draw/draw_list.ts";

export const RED: Vec3 = [1, 0, 0], GREEN: Vec3 = [0, 1, 0], BLUE: Vec3 = [0, 0, 1];

export function paint(color: Vec3, opacity = 1, rest: Partial<Material> = {}): Material {
  return { color, opacity, specular: [0, 0, 0], emissive: [0, 0, 0], shininess: 0.2, ...rest };
}

function base(positions: ArrayLike<number>) {
  const placed = { matrix: identity(), positions: Float64Array.from(positions) };
  return { key: "item", label: "Item", material: paint(RED), ...placed };
}

export function mesh(
  positions: ArrayLike<number>,
  triangles: ArrayLike<number>,
  rest: Partial<MeshItem> = {},
): MeshItem {
  const indices = Uint32Array.from(triangles);
  return { ...base(positions), kind: "mesh", indices, cullBackFaces: false, ...rest };
}

/** A square about the z axis that faces up, at the height `z` or `z(x)`. */
export function square(
  half: number,
  z: number | ((x: number) => number),
  rest: Partial<MeshItem> = {},
) {
  const corners = [[-half, -half], [half, -half], [half, half], [-half, half]];
  return mesh(corners.flatMap(([x, y]) => [x, y, typeof z === "number" ? z : z(x)]), [
    0,
    1,
    2,
    0,
    2,
    3,
  ], rest);
}

/** A height field over [-50, 50]² with 2·n² triangles. */
export function terrain(n: number, z: (x: number, y: number) => number, rest = {}): MeshItem {
  const positions = [], triangles = [];
  for (let row = 0; row <= n; row++) {
    for (let column = 0; column <= n; column++) {
      const x = 100 * column / n - 50, y = 100 * row / n - 50, i = row * (n + 1) + column;
      positions.push(x, y, z(x, y));
      if (row < n && column < n) triangles.push(i, i + 1, i + n + 2, i, i + n + 2, i + n + 1);
    }
  }
  return mesh(positions, triangles, rest);
}

export function spheres(
  centers: ArrayLike<number>,
  radius: number,
  rest: Partial<SpheresItem> = {},
): SpheresItem {
  return { ...base(centers), kind: "spheres", radius, writeDepth: true, ...rest };
}

export function points(
  at: ArrayLike<number>,
  size: number,
  rest: Partial<PointsItem> = {},
): PointsItem {
  return { ...base(at), kind: "points", size, ...rest };
}

export function lines(
  ends: ArrayLike<number>,
  width: number,
  rest: Partial<LinesItem> = {},
): LinesItem {
  const indices = Uint32Array.from({ length: ends.length / 3 }, (_, i) => i);
  return { ...base(ends), kind: "lines", indices, width, ...rest };
}

/** Lit by ambient light alone, so that each item shows exactly its own colour. */
export const PLAIN = {
  lighting: { ambient: 1, lights: [] },
  colorBars: [],
  decoration: false,
  notes: [],
  plots: [],
  images: [],
  texts: [],
  figures: [],
} satisfies Partial<DrawList>;

export const OCCLUSION: AmbientOcclusion = {
  mode: "horizon",
  angleBias: 10,
  sampleRadius: 20,
  intensity: 4,
  scale: 0.1,
  directions: 8,
  steps: 6,
  attenuation: 1,
  contrast: 1.25,
  halfResolution: false,
  ambientOnly: false,
};
