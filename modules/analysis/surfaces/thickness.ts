/** How far it is from each node of a mesh through its wall, or to a second mesh. @module */
import { indicesWhere, nextCorner } from "../../geometry/wem/index_lists.ts";
import { middleOf, momentsAbout } from "../../geometry/wem/measure/size.ts";
import { volumeProblem } from "../../geometry/wem/measure/solid.ts";
import type { Triangles } from "../../geometry/wem/topology/closure.ts";
import { boxAround, boxRadius } from "../../math/box.ts";
import {
  angleBetween,
  dot,
  length,
  normalizeAll,
  subtract,
  vectorAt,
  vectorsAt,
} from "../../math/vector.ts";
import { hierarchyOf } from "../../spatial/hierarchy_cache.ts";
import { apexOf, areaVector, joinedSurface, type Surface } from "./surface.ts";

/** Whether the mesh is closed, and its faces look into it. */
export function isInsideOut(mesh: Triangles): boolean {
  return momentsAbout(mesh, middleOf(boxAround(mesh.positions))).volume.size < 0 &&
    !volumeProblem(mesh);
}

/** Against each normal, to where the ray comes out again. NaN where it meets no face from within. */
export function wallThickness(mesh: Triangles): Float64Array {
  const { surface, standIn } = joinedSurface(mesh), { positions, indices } = mesh;
  const outward = isInsideOut(mesh) ? -1 : 1, normals = nodeNormals(surface);
  const inward = normals.map((part) => -outward * part);
  const { distance, triangle } = raysFromNodes(
    mesh,
    positions,
    inward,
    1e-9 * boxRadius(boxAround(positions)!),
  );
  const through = distance.map((found, node) => {
    if (triangle[node] < 0) return NaN;
    const [a, b, c] = indices.subarray(3 * triangle[node], 3 * triangle[node] + 3);
    return outward * dot(areaVector(positions, a, b, c), vectorAt(inward, node)) > 0 ? found : NaN;
  });
  return through.map((_, node) => through[standIn[node]]);
}

/** To the nearest point of `other`, or along the normal to the nearer hit on either side. */
export function gapTo(mesh: Triangles, other: Triangles, alongNormals: boolean): Float64Array {
  if (!alongNormals) {
    return hierarchyOf(other.positions, other.indices).closestPoints(mesh.positions).distance;
  }
  const { surface, standIn } = joinedSurface(mesh), normals = nodeNormals(surface);
  const [ahead, behind] = [normals, normals.map((part) => -part)]
    .map((directions) => raysFromNodes(other, mesh.positions, directions, 0).distance);
  return ahead.map((_, node) => Math.min(ahead[standIn[node]], behind[standIn[node]]))
    .map((gap) => gap < Infinity ? gap : NaN);
}

/** Each face counts by its angle, so that how a side is split into triangles does not matter. */
function nodeNormals(surface: Surface): Float64Array {
  const { positions, indices } = surface, faces = surface.faceNormals();
  const normals = new Float64Array(positions.length);
  for (let side = 0; side < indices.length; side++) {
    const node = indices[side], at = vectorAt(positions, node), face = side - side % 3;
    const [u, v] = [indices[nextCorner(side)], apexOf(indices, side)].map((end) =>
      subtract(vectorAt(positions, end), at)
    );
    const angle = angleBetween(u, v) || 0;
    for (let axis = 0; axis < 3; axis++) normals[3 * node + axis] += angle * faces[face + axis];
  }
  // Faces that are wound against each other, or a fin, would tilt the normal.
  surface.sideOf.forEach((side) => {
    if (surface.sibling[side] === side || balanceAt(surface, side) === 0) return;
    for (const node of [indices[side], indices[nextCorner(side)]]) {
      normals.fill(0, 3 * node, 3 * node + 3);
    }
  });
  return normalizeAll(normals);
}

/** How many more sides of the edge run like this one than against it. */
function balanceAt({ indices, sibling }: Surface, first: number): number {
  let balance = 1;
  for (let side = sibling[first]; side !== first; side = sibling[side]) {
    balance += indices[side] === indices[first] ? 1 : -1;
  }
  return balance;
}

/** A node without a direction misses. */
function raysFromNodes(
  { positions, indices }: Triangles,
  nodes: Float64Array,
  directions: Float64Array,
  near: number,
): { distance: Float64Array; triangle: Int32Array } {
  const count = nodes.length / 3,
    aimed = indicesWhere(count, (node) => length(vectorAt(directions, node)) > 0);
  const distance = new Float64Array(count).fill(Infinity),
    triangle = new Int32Array(count).fill(-1);
  if (aimed.length === 0) return { distance, triangle };
  const hits = hierarchyOf(positions, indices).castRays(
    vectorsAt(nodes, aimed),
    vectorsAt(directions, aimed),
    { near },
  );
  aimed.forEach((node, ray) => {
    distance[node] = hits.distance[ray];
    triangle[node] = hits.triangle[ray];
  });
  return { distance, triangle };
}
