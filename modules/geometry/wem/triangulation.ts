import earcut from "earcut";
import { type IndexLists, listAt, listCount } from "./index_lists.ts";
import { faceAreaVectors } from "./normals.ts";

/** The faces of a patch as triangles over the same nodes. */
export interface Triangulation {
  /** Three node indices for each triangle, wound like the face that it is part of. */
  readonly indices: Uint32Array;
  /** The face that each triangle is part of, or `null` where triangle i is face i. */
  readonly faceOfTriangle: Uint32Array | null;
}

/** Splits polygons, concave ones too. Faces with fewer than three corners give no triangle. */
export function triangulate(positions: Float64Array, faces: IndexLists): Triangulation {
  const { starts } = faces;
  let count = 0, allTriangles = true;
  for (let face = 0; face < listCount(faces); face++) {
    const corners = starts[face + 1] - starts[face];
    count += Math.max(0, corners - 2);
    allTriangles &&= corners === 3;
  }
  if (allTriangles) return { indices: faces.items, faceOfTriangle: null };

  const areaVectors = faceAreaVectors(positions, faces);
  const indices = new Uint32Array(3 * count);
  const faceOfTriangle = new Uint32Array(count);
  let next = 0;
  for (let face = 0; face < listCount(faces); face++) {
    const nodes = listAt(faces, face);
    const outline = project(positions, nodes, areaVectors.subarray(3 * face, 3 * face + 3));
    for (const corner of splitOutline(outline)) {
      faceOfTriangle[Math.floor(next / 3)] = face;
      indices[next++] = nodes[corner];
    }
  }
  return { indices: indices.slice(0, next), faceOfTriangle: faceOfTriangle.slice(0, next / 3) };
}

/** The polygon as x, y pairs, seen from the side on which it runs counter-clockwise. */
function project(positions: Float64Array, nodes: Uint32Array, normal: Float64Array): number[] {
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

function splitOutline(outline: number[]): number[] {
  const corners = outline.length / 2;
  const fan: number[] = [];
  let fanCovers = true;
  for (let b = 1; b + 1 < corners; b++) {
    fan.push(0, b, b + 1);
    fanCovers &&= outline[2 * b] * outline[2 * b + 3] > outline[2 * b + 1] * outline[2 * b + 2];
  }
  if (fanCovers || corners <= 3 || !outline.every(Number.isFinite)) return fan;
  const ears = earcut(outline);
  return ears.length === 0 ? fan : withSkippedCorners(ears, corners);
}

/**
 * earcut drops corners that lie on a straight side. Neighbouring faces still use them, so slivers
 * put them back: otherwise the surface would have cracks there.
 */
function withSkippedCorners(ears: number[], corners: number): number[] {
  const used = [...new Set(ears)].sort((a, b) => a - b);
  used.forEach((from, i) => {
    const to = used[i + 1] ?? used[0] + corners;
    for (let b = from + 1; b < to; b++) ears.push(from, b % corners, (b + 1) % corners);
  });
  return ears;
}
