import { normalizeAll } from "../../math/vector.ts";
import { type IndexLists, listCount } from "./index_lists.ts";

/** For each face, the vector along its normal whose length is its area. */
export function faceAreaVectors(positions: Float64Array, faces: IndexLists): Float64Array {
  const { starts, items } = faces;
  const result = new Float64Array(3 * listCount(faces));
  for (let face = 0; face < listCount(faces); face++) {
    // Edges from the first corner, not absolute positions, keep this exact far from the origin.
    const a = 3 * items[starts[face]];
    let x = 0, y = 0, z = 0;
    for (let corner = starts[face] + 1; corner + 1 < starts[face + 1]; corner++) {
      const b = 3 * items[corner], c = 3 * items[corner + 1];
      const ux = positions[b] - positions[a], vx = positions[c] - positions[a];
      const uy = positions[b + 1] - positions[a + 1], vy = positions[c + 1] - positions[a + 1];
      const uz = positions[b + 2] - positions[a + 2], vz = positions[c + 2] - positions[a + 2];
      x += uy * vz - uz * vy;
      y += uz * vx - ux * vz;
      z += ux * vy - uy * vx;
    }
    if (!Number.isFinite(x + y + z)) continue;
    result[3 * face] = x / 2;
    result[3 * face + 1] = y / 2;
    result[3 * face + 2] = z / 2;
  }
  return result;
}

/** Unit normals by the right-hand rule; zero for a face without area. */
export function computeFaceNormals(positions: Float64Array, faces: IndexLists): Float64Array {
  return normalizeAll(faceAreaVectors(positions, faces));
}

/** The normalised sum of the unit normals of each node's faces, as MeVisLab stores them. */
export function computeNodeNormals(positions: Float64Array, faces: IndexLists): Float64Array {
  const faceNormals = computeFaceNormals(positions, faces);
  const sums = new Float64Array(positions.length);
  for (let face = 0; face < listCount(faces); face++) {
    for (let corner = faces.starts[face]; corner < faces.starts[face + 1]; corner++) {
      const node = 3 * faces.items[corner];
      for (let axis = 0; axis < 3; axis++) sums[node + axis] += faceNormals[3 * face + axis];
    }
  }
  return normalizeAll(sums);
}
