/** Brings the colours and value lists of the inputs onto a new surface. @module */
import { mergePatches } from "../../geometry/wem/edit/merge.ts";
import type { WEMPatch } from "../../geometry/wem/patch.ts";
import type { Triangles } from "../../geometry/wem/topology/closure.ts";
import { cross, dot, subtract, type Vec3, vectorAt } from "../../math/vector.ts";
import { withTriangles } from "../surfaces/retriangulate.ts";

/** One patch under the names of the first. A patch without any colour takes that of the first. */
export function gathered(patches: readonly WEMPatch[]): WEMPatch {
  const { color } = patches[0].data;
  return mergePatches(patches.map((patch) =>
    patch.with({
      color: patch.data.color ?? color,
      normals: undefined,
      faceNormals: undefined,
      valueLists: patch.getPrimitiveValueLists().filter(({ primitive }) => primitive !== "edge"),
    })
  ));
}

/** For each new node, an old triangle or -1, and x, y, z of a point on it. */
export interface Places {
  triangle: Int32Array;
  position: Float64Array;
}

/** Where in the old patch the parts of a new mesh lie. Each is asked for only if it is needed. */
export interface Origins {
  /** The old triangle of each new one. */
  ofTriangles(): ArrayLike<number>;
  /** The first of these that yields a number for a node counts. */
  ofNodes(): Places[];
}

export function carriedOnto(old: WEMPatch, mesh: Triangles, origins: Origins): WEMPatch {
  const { positions, indices } = old.triangles;
  let layers: Places[] | undefined;
  return withTriangles(old, mesh, origins.ofTriangles, (values, width) => {
    const blended = new Float64Array(width * mesh.positions.length / 3).fill(NaN);
    for (const places of layers ??= origins.ofNodes()) {
      places.triangle.forEach((triangle, node) => {
        if (triangle < 0 || !Number.isNaN(blended[width * node])) return;
        const twin = cornerAt(old.triangles, triangle, places.position, node);
        if (twin >= 0) {
          for (let k = 0; k < width; k++) blended[width * node + k] = values[width * twin + k];
          return;
        }
        const corners = [0, 1, 2].map((k) => indices[3 * triangle + k]);
        const shares = sharesOf(
          vectorAt(places.position, node),
          corners.map((corner) => vectorAt(positions, corner)),
        );
        for (let k = 0; k < width; k++) {
          blended[width * node + k] = blend(corners.map((i) => values[width * i + k]), shares);
        }
      });
    }
    return blended;
  });
}

/** The node of a triangle that lies exactly at one of the points, or -1. Most nodes are not new. */
function cornerAt(mesh: Triangles, triangle: number, points: Float64Array, point: number): number {
  const { positions, indices } = mesh,
    x = points[3 * point],
    y = points[3 * point + 1],
    z = points[3 * point + 2];
  for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
    const at = 3 * indices[corner];
    if (positions[at] === x && positions[at + 1] === y && positions[at + 2] === z) {
      return indices[corner];
    }
  }
  return -1;
}

/** Equal values stay exactly what they are, and a NaN at a corner without share does not spread. */
function blend(values: number[], shares: number[]): number {
  const base = values[shares.indexOf(Math.max(...shares))];
  return values.reduce(
    (sum, value, k) => shares[k] > 1e-12 && value !== base ? sum + shares[k] * (value - base) : sum,
    base,
  );
}

/** The barycentric coordinates of a point on a triangle; the nearest corner if that has no area. */
function sharesOf(point: Vec3, corners: Vec3[]): number[] {
  const normal = cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0]));
  const arms = corners.map((corner) => subtract(corner, point));
  const areas = arms.map((_, k) =>
    Math.max(0, dot(normal, cross(arms[(k + 1) % 3], arms[(k + 2) % 3])))
  );
  const total = areas[0] + areas[1] + areas[2];
  if (total > 0) return areas.map((area) => area / total);
  const gaps = arms.map((arm) => dot(arm, arm)), nearest = gaps.indexOf(Math.min(...gaps));
  return gaps.map((_, k) => Number(k === nearest));
}
