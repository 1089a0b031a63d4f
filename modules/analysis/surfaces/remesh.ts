/**
 * Even triangles on a given surface, after Botsch and Kobbelt: split long edges, collapse short
 * ones, flip toward six neighbours, relax, and return to the surface.
 *
 * @module
 */
import { nextCorner } from "../../geometry/wem/index_lists.ts";
import { nodeDistance } from "../../geometry/wem/measure/size.ts";
import type { Triangles } from "../../geometry/wem/topology/closure.ts";
import { indexRange } from "../../math/order.ts";
import { pickRows } from "../../math/rows.ts";
import {
  add,
  angleBetween,
  dot,
  length,
  normalize,
  scale,
  subtract,
  vectorAt,
} from "../../math/vector.ts";
import { reportProgress } from "../../network/progress.ts";
import { hierarchyOf } from "../../spatial/hierarchy_cache.ts";
import { bisect } from "./bisect.ts";
import {
  apexOf,
  areaVector,
  joinedSurface,
  Surface,
  wholeTriangles,
  withOwnNodes,
} from "./surface.ts";

const ROUNDS = 8, MOST_COLLAPSE_PASSES = 60;
/** In parts of the wanted length: edges beyond these are split or collapsed. */
const LONGEST = 4 / 3, SHORTEST = 4 / 5;
/** A crease that turns by more has a corner. */
const CORNER_ANGLE = Math.PI / 6;
/** No edit may turn a face by an angle with a smaller cosine. */
const LEAST_AGREEMENT = 0.5;

/** Boundaries, and edges that bend by more than `creaseAngle`, stay where they are. */
export function remesh(original: Triangles, edgeLength: number, creaseAngle: number): Triangles {
  let mesh: Triangles = joinedSurface(original).surface;
  const creased = ({ positions, indices }: Triangles): Creased =>
    new Creased(positions, indices, creaseAngle);
  for (let round = 0; round < ROUNDS; round++) {
    mesh = bisect(mesh, LONGEST * edgeLength);
    for (
      let pass = 0, before = Infinity;
      pass < MOST_COLLAPSE_PASSES && mesh.indices.length < 0.99 * before;
      pass++
    ) {
      before = mesh.indices.length;
      mesh = collapsed(creased(mesh), edgeLength);
    }
    mesh = relaxed(creased(flipped(creased(mesh))), original);
    reportProgress(round + 1, ROUNDS);
  }
  return mesh;
}

class Creased extends Surface {
  readonly normals: Float64Array = this.faceNormals();
  readonly isCrease: Uint8Array = new Uint8Array(this.sideOf.length);
  /** The neighbours along creases, of the nodes that have any. */
  readonly alongCreases = new Map<number, number[]>();

  constructor(positions: Float64Array, indices: Uint32Array, angle: number) {
    super(positions, indices);
    this.sideOf.forEach((side, edge) => {
      const bends = dot(this.normalAt(side), this.normalAt(this.sibling[side])) < Math.cos(angle);
      const hasArea = length(this.normalAt(side)) * length(this.normalAt(this.sibling[side])) > 0;
      if (this.isRegular(side) && !(bends && hasArea)) return;
      this.isCrease[edge] = 1;
      const ends = [indices[side], indices[nextCorner(side)]];
      ends.forEach((node, k) =>
        this.alongCreases.set(node, [...this.alongCreases.get(node) ?? [], ends[1 - k]])
      );
    });
  }

  normalAt(side: number): number[] {
    return vectorAt(this.normals, Math.floor(side / 3));
  }

  /** Whether taking `node` to `other` leaves the creases as they are. */
  mayJoin(node: number, other: number): boolean {
    const along = this.alongCreases.get(node);
    if (!along) return true;
    if (along.length !== 2 || !along.includes(other)) return false;
    const [a, b, c] = [along[0], node, along[1]].map((at) => vectorAt(this.positions, at));
    return !(angleBetween(subtract(b, a), subtract(c, b)) > CORNER_ANGLE);
  }
}

/** Collapses short edges, none of which share a triangle. */
function collapsed(surface: Creased, edgeLength: number): Triangles {
  const { indices, sibling, sideOf } = surface, positions = surface.positions.slice();
  const lengthOf = (side: number): number =>
    nodeDistance(surface.positions, indices[side], indices[nextCorner(side)]);
  const short = sideOf.filter((side) =>
    lengthOf(side) < SHORTEST * edgeLength && sibling[sibling[side]] === side
  );
  const locked = new Uint8Array(surface.nodeCount),
    target = indexRange(surface.nodeCount);
  const join = (side: number, node: number, other: number): boolean => {
    if (!surface.mayJoin(node, other)) return false;
    const near = surface.neighborsOf(node), far = surface.neighborsOf(other), all = near.union(far);
    // More common neighbours would pinch the surface; so few in all are the last of a piece.
    const faces = sibling[side] === side ? 1 : 2;
    if (near.intersection(far).size !== faces || all.size <= 2 + faces) return false;
    const [from, to] = [node, other].map((end) => vectorAt(positions, end));
    const isFree = !surface.alongCreases.has(other),
      meeting = isFree ? scale(add(from, to), 0.5) : to;
    for (const end of [node, other]) positions.set(meeting, 3 * end);
    const fits =
      [...isFree ? all : near].every((next) =>
        nodeDistance(positions, node, next) <= LONGEST * edgeLength
      ) &&
      [node, other].every((end) =>
        surface.trianglesAt(end).every((triangle) => {
          const [a, b, c] = indices.subarray(3 * triangle, 3 * triangle + 3),
            before = surface.normalAt(3 * triangle);
          if ([a, b, c].includes(end === node ? other : node) || length(before) === 0) return true;
          return dot(normalize(areaVector(positions, a, b, c)), before) > LEAST_AGREEMENT;
        })
      );
    if (fits) {
      target[node] = other;
      for (const next of all) locked[next] = 1;
    } else {
      positions.set(from, 3 * node);
      positions.set(to, 3 * other);
    }
    return fits;
  };
  for (const side of short) {
    const a = indices[side], b = indices[nextCorner(side)];
    if (!locked[a] && !locked[b] && !join(side, a, b)) join(side, b, a);
  }
  return compacted(positions, indices.map((node) => target[node]));
}

/** Without the triangles that have a node twice, and the nodes that none uses. */
function compacted(positions: Float64Array, corners: Uint32Array): Triangles {
  return withOwnNodes({ positions, indices: pickRows(corners, 3, wholeTriangles(corners)) });
}

/** Flips the edges that bring their four nodes nearer to six neighbours, or four on a boundary. */
function flipped(surface: Creased): Triangles {
  const { positions, sibling, sideOf } = surface, indices = surface.indices.slice();
  const excess = new Int32Array(surface.nodeCount).fill(-6),
    done = new Uint8Array(indices.length / 3);
  for (const side of sideOf) {
    for (const end of [side, nextCorner(side)]) {
      excess[indices[end]] += sibling[side] === side ? 2 : 1;
    }
  }
  const made = new Set<number>();
  sideOf.forEach((side, edge) => {
    const other = sibling[side], left = Math.floor(side / 3), right = Math.floor(other / 3);
    if (surface.isCrease[edge] || done[left] || done[right]) return;
    const a = indices[side],
      b = indices[other],
      c = apexOf(indices, side),
      d = apexOf(indices, other);
    const key = Math.min(c, d) * surface.nodeCount + Math.max(c, d);
    if (excess[a] + excess[b] - excess[c] - excess[d] <= 2) return;
    if (c === d || made.has(key) || surface.neighborsOf(c).has(d)) return;
    const turned = [areaVector(positions, a, d, c), areaVector(positions, b, c, d)].map(normalize);
    const agrees = [side, other].every((old) =>
      turned.every((normal) => dot(normal, surface.normalAt(old)) > 0.8)
    );
    if (!agrees) return;
    indices.set([a, d, c], 3 * left);
    indices.set([b, c, d], 3 * right);
    done[left] = done[right] = 1;
    made.add(key);
    [a, b, c, d].forEach((node, k) => excess[node] += k < 2 ? -1 : 1);
  });
  return { positions, indices };
}

/** Moves each free node within its tangent plane to the middle of its faces, then onto `original`. */
function relaxed(surface: Creased, original: Triangles): Triangles {
  const { positions, indices, nodeCount } = surface;
  const moved = positions.slice();
  for (let node = 0; node < nodeCount; node++) {
    if (surface.alongCreases.has(node)) continue;
    const at = vectorAt(positions, node);
    let normal = [0, 0, 0], pull = [0, 0, 0], weight = 0;
    for (const triangle of surface.trianglesAt(node)) {
      const [a, b, c] = indices.subarray(3 * triangle, 3 * triangle + 3),
        area = areaVector(positions, a, b, c);
      const offsets = [a, b, c].map((corner) => subtract(vectorAt(positions, corner), at)).reduce(
        add,
      );
      normal = add(normal, area);
      pull = add(pull, scale(offsets, length(area) / 3));
      weight += length(area);
    }
    const up = normalize(normal), sideways = subtract(pull, scale(up, dot(up, pull)));
    if (weight > 0) moved.set(add(at, scale(sideways, 1 / weight)), 3 * node);
  }
  const { position } = hierarchyOf(original.positions, original.indices).closestPoints(moved);
  // In a thin wall, the nearest point may lie on the far side.
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = indices.subarray(at, at + 3);
    if (dot(areaVector(position, a, b, c), surface.normalAt(at)) >= 0) continue;
    for (const node of [a, b, c]) position.set(vectorAt(positions, node), 3 * node);
  }
  return { positions: position, indices };
}
