import { onDemand } from "../../math/on_demand.ts";
import { type Vec3, vectorAt } from "../../math/vector.ts";
import { type IndexLists, listAt, listCount } from "./index_lists.ts";
import { faceAreaVectors } from "./normals.ts";

const clipping = onDemand(import.meta, () => import("./ear_clipping.ts"));

/** The faces of a patch as triangles over the same nodes. */
export interface Triangulation {
  /** Three node indices for each triangle, wound like the face that it is part of. */
  readonly indices: Uint32Array;
  /** The face that each triangle is part of, or `null` where triangle i is face i. */
  readonly faceOfTriangle: Uint32Array | null;
}

/** Splits polygons, concave ones too. Faces with fewer than three corners give no triangle. */
export function triangulate(positions: Float64Array, faces: IndexLists): Triangulation {
  const { starts, items } = faces;
  let count = 0, allTriangles = true;
  for (let face = 0; face < listCount(faces); face++) {
    const corners = starts[face + 1] - starts[face];
    count += Math.max(0, corners - 2);
    allTriangles &&= corners === 3;
  }
  if (allTriangles) return { indices: items, faceOfTriangle: null };

  const areaVectors = faceAreaVectors(positions, faces);
  const indices = new Uint32Array(3 * count);
  const faceOfTriangle = new Uint32Array(count);
  for (let face = 0, next = 0; face < listCount(faces); face++) {
    const first = starts[face], corners = starts[face + 1] - first;
    const ears = corners <= 3 || fanCovers(positions, faces, face, areaVectors)
      ? null
      : clipping().clipEars(project(positions, listAt(faces, face), vectorAt(areaVectors, face)));
    for (let i = 0; i + 2 < corners; i++) {
      faceOfTriangle[next / 3] = face;
      indices[next++] = items[first + (ears ? ears[3 * i] : 0)];
      indices[next++] = items[first + (ears ? ears[3 * i + 1] : i + 1)];
      indices[next++] = items[first + (ears ? ears[3 * i + 2] : i + 2)];
    }
  }
  return { indices, faceOfTriangle };
}

/** Whether every triangle of the fan from the first corner faces the way that the polygon does. */
function fanCovers(
  p: Float64Array,
  faces: IndexLists,
  face: number,
  normals: Float64Array,
): boolean {
  const { starts, items } = faces, a = 3 * items[starts[face]];
  for (let corner = starts[face] + 1; corner + 1 < starts[face + 1]; corner++) {
    const b = 3 * items[corner], c = 3 * items[corner + 1];
    let facing = 0;
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3, v = (axis + 2) % 3;
      facing += normals[3 * face + axis] *
        ((p[b + u] - p[a + u]) * (p[c + v] - p[a + v]) -
          (p[b + v] - p[a + v]) * (p[c + u] - p[a + u]));
    }
    if (!(facing > 0)) return false;
  }
  return true;
}

/** The polygon as x, y pairs, seen from the side on which it runs counter-clockwise. */
function project(positions: Float64Array, nodes: Uint32Array, normal: Vec3): number[] {
  const [x, y, z] = [Math.abs(normal[0]), Math.abs(normal[1]), Math.abs(normal[2])];
  const axis = x > y && x > z ? 0 : y > z ? 1 : 2;
  const u = (axis + (normal[axis] < 0 ? 2 : 1)) % 3, v = 3 - axis - u;
  const outline: number[] = [];
  for (const node of nodes) {
    outline.push(
      positions[3 * node + u] - positions[3 * nodes[0] + u],
      positions[3 * node + v] - positions[3 * nodes[0] + v],
    );
  }
  return outline;
}
