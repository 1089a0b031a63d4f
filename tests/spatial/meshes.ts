import { WEM } from "../../modules/geometry/wem/wem.ts";
import { WEMBoundingVolumeHierarchy } from "../../modules/spatial/bvh.ts";

export interface Mesh {
  positions: number[][];
  faces: number[][];
}

export const bvhFor = (...meshes: Mesh[]) => new WEMBoundingVolumeHierarchy(WEM.from(meshes));

export const moved = ({ positions, faces }: Mesh, move: (point: number[]) => number[]): Mesh => ({
  positions: positions.map(move),
  faces,
});

/** The box from -1 to 1, each side `cuts` by `cuts` quads. Sides come as -x, +x, -y, +y, -z, +z. */
export function cube(cuts = 1): Mesh {
  const positions: number[][] = [], faces: number[][] = [], known = new Map<string, number>();
  for (let side = 0; side < 6; side++) {
    const axis = side >> 1;
    const node = (i: number, j: number) => {
      const onSide = [side & 1 ? 1 : -1, 2 * i / cuts - 1, 2 * j / cuts - 1];
      const point = [0, 1, 2].map((k) => onSide[(k + 3 - axis) % 3]);
      if (!known.has(`${point}`)) known.set(`${point}`, positions.push(point) - 1);
      return known.get(`${point}`)!;
    };
    for (let i = 0; i < cuts; i++) {
      for (let j = 0; j < cuts; j++) {
        const quad = [node(i, j), node(i + 1, j), node(i + 1, j + 1), node(i, j + 1)];
        faces.push(side & 1 ? quad : quad.reverse());
      }
    }
  }
  return { positions, faces };
}

/** A closed, bumpy ball of triangles. Every ray from its centre leaves it exactly once. */
export function blob(cuts: number, random: () => number): Mesh {
  const { positions, faces } = moved(cube(cuts), (point) => {
    const factor = (0.8 + 0.4 * random()) / Math.hypot(...point);
    return point.map((value) => value * factor);
  });
  return { positions, faces: faces.flatMap(([a, b, c, d]) => [[a, b, c], [a, c, d]]) };
}

export const randomPoint = (random: () => number, reach = 1) =>
  [0, 0, 0].map(() => reach * (2 * random() - 1));

export const randomPoints = (random: () => number, count: number, reach = 1) =>
  new Float64Array(3 * count).map(() => reach * (2 * random() - 1));

/** Unconnected triangles of very different sizes. */
export function soup(count: number, random: () => number): Mesh {
  const faces = Array.from({ length: count }, (_, i) => [3 * i, 3 * i + 1, 3 * i + 2]);
  const positions = faces.flatMap((face) => {
    const center = randomPoint(random), size = 30 ** -random();
    return face.map(() => randomPoint(random, size).map((value, axis) => value + center[axis]));
  });
  return { positions, faces };
}

/** Ways to place a model of size 1: a factor, and an offset in units of that factor. */
export const PLACEMENTS = [[1, 0], [1e-9, 0], [1e12, 0], [1, 1e7], [1e-200, 3], [1e200, -5e4]];
