import assert from "node:assert/strict";
import { PagedImage, WEM } from "../../../mod.ts";
import type { WEMPatch } from "../../../modules/geometry/wem/patch.ts";
import { add, cross, dot, length, scale, subtract } from "../../../modules/math/vector.ts";

export const patchOf = (positions: number[][], faces: number[][]) =>
  WEM.from({ positions, faces }).patches[0];

export const nodesOf = (patch: WEMPatch) =>
  Array.from({ length: patch.getNumNodes() }, (_, node) => patch.getNodePositionAt(node));

export const facesOf = (patch: WEMPatch) =>
  Array.from({ length: patch.getNumFaces() }, (_, face) => patch.getFaceNodesAt(face));

/** The directed sides of some faces, as "from to". */
export const sidesOf = (faces: number[][]) =>
  faces.flatMap((face) => face.map((node, i) => `${node} ${face[(i + 1) % face.length]}`));

/** The sides that no face runs back along. Fails if two faces run along one the same way. */
export function openSides(faces: number[][]) {
  const all = sidesOf(faces), sides = new Set(all);
  assert.equal(sides.size, all.length, "a side is used twice");
  return all.filter((side) => !sides.has(side.split(" ").reverse().join(" "))).sort();
}

/** Checks by brute force that one closed fan surrounds each node. Gives the Euler characteristic. */
export function assertClosedManifold(patch: WEMPatch) {
  const faces = facesOf(patch);
  assert.deepEqual(openSides(faces), []);
  const fans = nodesOf(patch).map(() => new Map<number, number>());
  for (const face of faces) {
    face.forEach((node, i) => fans[node].set(face[(i + 1) % face.length], face.at(i - 1)!));
  }
  for (const fan of fans) {
    const [first] = fan.keys();
    let steps = 1;
    for (let next = fan.get(first)!; next !== first; next = fan.get(next)!) steps++;
    assert.equal(steps, fan.size, "a node has no fan, or several");
  }
  return fans.length - faces.flat().length / 2 + faces.length;
}

export function areaVector(points: ArrayLike<number>[]) {
  const terms = points.map((point, i) => cross(point, points[(i + 1) % points.length]));
  return scale(terms.reduce(add), 0.5);
}

export const polygonsOf = (patch: WEMPatch) =>
  facesOf(patch).map((face) => face.map((node) => patch.getNodePositionAt(node)));

export const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

export const areaOf = (patch: WEMPatch) => sum(polygonsOf(patch).map(areaVector).map(length));

/** By the divergence theorem, for flat faces. */
export const volumeOf = (patch: WEMPatch) =>
  sum(polygonsOf(patch).map((points) => dot(points[0], areaVector(points)) / 3));

export const radiiOf = (patch: WEMPatch, center = [0, 0, 0]) =>
  nodesOf(patch).map((node) => length(subtract(node, center)));

/** `size` × `size` nodes one unit apart, with triangles that face +z. */
export function sheet(size: number, height = (_x: number, _y: number) => 0) {
  const cells = Array.from({ length: size * size }, (_, i) => [i % size, Math.floor(i / size)]);
  return patchOf(
    cells.map(([x, y]) => [x, y, height(x, y)]),
    cells.flatMap(([x, y], i) =>
      x + 1 < size && y + 1 < size ? [[i, i + 1, i + size + 1], [i, i + size + 1, i + size]] : []
    ),
  );
}

/** An image of a function of the voxel centres. */
export function imageOf(
  [width, height, depth]: number[],
  valueAt: (x: number, y: number, z: number) => number,
  voxelToWorld?: number[][],
) {
  const data = Float64Array.from(
    { length: width * height * depth },
    (_, i) =>
      valueAt(
        i % width + 0.5,
        Math.floor(i / width) % height + 0.5,
        Math.floor(i / width / height) + 0.5,
      ),
  );
  return PagedImage.from({ data, extent: [width, height, depth], voxelToWorld });
}
