import earcut from "earcut";
import { type Vec3, vectorAt } from "../../math/vector.ts";
import { type IndexLists, listAt, listCount, nextCorner } from "./index_lists.ts";
import { faceAreaVectors } from "./normals.ts";
import { LoopSplitter } from "./topology/loop_splitter.ts";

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
      : clipEars(project(positions, listAt(faces, face), vectorAt(areaVectors, face)));
    for (let i = 0; i + 2 < corners; i++) {
      faceOfTriangle[next / 3] = face;
      indices[next++] = items[first + (ears ? ears[3 * i] : 0)];
      indices[next++] = items[first + (ears ? ears[3 * i + 1] : i + 1)];
      indices[next++] = items[first + (ears ? ears[3 * i + 2] : i + 2)];
    }
  }
  return { indices, faceOfTriangle };
}

/**
 * The triangles that fill the first of `rings` but not the others, which lie in it and run the other
 * way. They are given as places in `rings.items`; `null` if the rings are tangled.
 */
export function triangulateBetween(positions: Float64Array, rings: IndexLists): number[] | null {
  const normal = vectorAt(faceAreaVectors(positions, rings), 0);
  return clipEars(project(positions, rings.items, normal), Array.from(rings.starts));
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

/** The corners of the triangles, or `null` where a tangled outline leaves a fan as the best bet. */
function clipEars(outline: number[], starts = [0, outline.length / 2]): number[] | null {
  if (!outline.every(Number.isFinite)) return null;
  const corners = outline.length / 2, holes = starts.slice(1, -1);
  const following = Array.from({ length: corners }, (_, corner) => corner + 1);
  for (let ring = 1; ring < starts.length; ring++) following[starts[ring] - 1] = starts[ring - 1];
  const ears = withGapsFilled(earcut(outline, holes), corners, (corner) => following[corner]);
  return ears.length === 3 * (corners + 2 * holes.length - 2) ? ears : null;
}

/**
 * earcut drops corners that lie on a straight side, and gives up on parts of a tangled outline.
 * Neighbouring faces still use those corners, so the surface would have cracks there. Each side
 * that has a triangle on one hand only gets the rest of its gap filled with a fan.
 */
export function withGapsFilled(
  ears: number[],
  corners: number,
  after: (corner: number) => number,
): number[] {
  const sides = new Set(ears.map((from, at) => from * corners + ears[nextCorner(at)]));
  // What is left open runs along the unused sides of the outline, and against unmatched diagonals.
  const onward = Array.from({ length: corners }, (): number[] => []);
  for (let from = 0; from < corners; from++) {
    const to = after(from);
    if (!sides.has(from * corners + to)) onward[from].push(to);
  }
  for (const side of sides) {
    const from = Math.floor(side / corners), to = side % corners;
    if (to !== after(from) && !sides.has(to * corners + from)) onward[to].push(from);
  }
  const walk = new LoopSplitter(corners, (path, start) => {
    for (let i = start + 2; i < path.length; i++) ears.push(path[start], path[i - 1], path[i]);
  });
  for (let start = 0; start < corners; start++) {
    for (let at: number | undefined = start; at !== undefined; at = onward[at].pop()) {
      walk.stepTo(at);
    }
    walk.cutBackTo(0);
  }
  return ears;
}
