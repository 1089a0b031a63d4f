import { normalizeAll } from "../../../math/vector.ts";
import { buildEdgeTable } from "../edge_table.ts";
import { packLists, triangleLists } from "../index_lists.ts";
import { WEMPatch } from "../patch.ts";

function patchOf(positions: number[][], faces: number[][]): WEMPatch {
  return new WEMPatch({ positions: new Float64Array(positions.flat()), faces: packLists(faces) });
}

/** Six quads around the origin, with edges of length 1. */
export function cube(): WEMPatch {
  return patchOf(
    Array.from({ length: 8 }, (_, corner) => [0, 1, 2].map((axis) => (corner >> axis & 1) - 0.5)),
    [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]],
  );
}

/** Eight triangles between the unit points of the axes. */
export function octahedron(): WEMPatch {
  return patchOf(
    [[1, 0, 0], [0, 1, 0], [-1, 0, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]],
    [0, 1, 2, 3].flatMap((i) => [[i, (i + 1) % 4, 4], [(i + 1) % 4, i, 5]]),
  );
}

/** Twenty triangles around the origin, with edges of length 1. */
export function icosahedron(): WEMPatch {
  // The nodes are the corners of three golden rectangles, one across each axis.
  const long = (1 + Math.sqrt(5)) / 4;
  const positions = [[0.5, long], [0.5, -long], [-0.5, long], [-0.5, -long]]
    .flatMap(([a, b]) => [[0, a, b], [b, 0, a], [a, b, 0]]);
  const node = (rectangle: number, a: number, b: number): number =>
    rectangle % 3 + (a < 0 ? 6 : 0) + (b < 0 ? 3 : 0);
  const faces: number[][] = [];
  const add = (face: number[], sign: number): void =>
    void faces.push(sign > 0 ? face : face.reverse());
  for (const a of [1, -1]) {
    for (const b of [1, -1]) {
      for (const c of [1, -1]) add([node(0, b, c), node(1, c, a), node(2, a, b)], a * b * c);
      for (const r of [0, 1, 2]) add([node(r, 1, b), node(r, -1, b), node(r + 1, b, a)], a * b);
    }
  }
  return patchOf(positions, faces);
}

/** A sphere of radius 1: each level splits every triangle of `solid` into four. */
export function sphere(solid: WEMPatch, levels: number): WEMPatch {
  let positions = normalizeAll(solid.positions.slice()), faces = solid.faces;
  for (let level = 0; level < levels; level++) {
    const count = positions.length / 3;
    const { tail, head, faceEdges } = buildEdgeTable(faces, count);
    const finer = new Float64Array(3 * (count + tail.length));
    finer.set(positions);
    for (let i = 0; i < 3 * tail.length; i++) {
      const edge = Math.floor(i / 3), axis = i % 3;
      finer[3 * count + i] = positions[3 * tail[edge] + axis] + positions[3 * head[edge] + axis];
    }
    normalizeAll(finer.subarray(3 * count));
    const items = new Uint32Array(4 * faces.items.length);
    for (let corner = 0; corner < faces.items.length; corner++) {
      const side = corner % 3, first = corner - side, quarter = 4 * first + 3 * side;
      items[quarter] = faces.items[corner];
      items[quarter + 1] = items[4 * first + 9 + side] = count + faceEdges.items[corner];
      items[quarter + 2] = count + faceEdges.items[first + (side + 2) % 3];
    }
    positions = finer;
    faces = triangleLists(items);
  }
  return new WEMPatch({ positions, faces });
}

/** A ball with a hole, an inverted face, an unjoined node, a fin and an orphan, for diagnosis. */
export function corruptBall(): WEMPatch {
  const ball = sphere(icosahedron(), 1);
  const nodes = Array.from({ length: ball.getNumNodes() }, (_, i) => ball.getNodePositionAt(i));
  const faces = Array.from({ length: ball.getNumFaces() }, (_, i) => ball.getFaceNodesAt(i));
  const addNode = (beside: number, radius: number): number =>
    nodes.push(nodes[beside].map((value) => value * radius) as typeof nodes[number]) - 1;
  faces[23].reverse();
  faces[43][0] = addNode(faces[43][0], 1);
  faces.push([faces[63][0], faces[63][1], addNode(faces[63][0], 1.5)]);
  addNode(0, 1.3);
  return patchOf(nodes, faces.toSpliced(3, 1));
}
