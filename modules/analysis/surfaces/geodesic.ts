/** Shortest paths across the faces of a mesh. @module */
import { nextCorner } from "../../geometry/wem/index_lists.ts";
import type { Triangles } from "../../geometry/wem/topology/closure.ts";
import { add, distance, scale, subtract, type Vec3, vectorAt } from "../../math/vector.ts";
import { InvalidObjectError, InvalidParameterError } from "../../network/errors.ts";
import { quickHierarchyOf } from "../../spatial/hierarchy_cache.ts";
import { GeodesicFront, type SurfacePoint } from "./geodesic_front.ts";
import { joinedSurface, type Surface } from "./surface.ts";

export interface Geodesics {
  /** From the start to each node; NaN for those on other pieces. */
  distances: Float64Array;
  /** From the start to the end, if there is one. */
  path?: Vec3[];
  /** The longer of the moves that brought the two points onto the surface. */
  snapped: number;
}

/** Where a way stands, with the triangles that it may go on in. */
interface Stop {
  position: Vec3;
  triangles: number[];
  /** The edge's number, or the complement of the node's. */
  key?: number;
}

export function geodesicsOn(mesh: Triangles, start: Vec3, end?: Vec3): Geodesics {
  const { surface, standIn } = joinedSurface(mesh);
  const [from, to] = [start, ...end ? [end] : []].map((point) => nearestOn(surface, point));
  const front = new GeodesicFront(surface, from), { distances } = front;
  if (to && distances[surface.indices[3 * to.triangle]] === Infinity) {
    throw new InvalidParameterError(
      "start and end lie on separate pieces of the surface, so no path joins them",
    );
  }
  return {
    distances: distances.map((_, node) =>
      distances[standIn[node]] < Infinity ? distances[standIn[node]] : NaN
    ),
    path: to && pathTo(to, front),
    snapped: Math.max(distance(start, from.position), end ? distance(end, to.position) : 0),
  };
}

function nearestOn({ positions, indices }: Surface, point: Vec3): SurfacePoint {
  const hit = quickHierarchyOf(positions, indices).closestPoint(point);
  if (!hit) throw new InvalidObjectError("inWEM has no faces");
  return hit;
}

/** Walks back toward each slot's source. A shortest path meets no edge or node twice. */
function pathTo(end: SurfacePoint, front: GeodesicFront): Vec3[] {
  const { start } = front, passed = new Set<number | undefined>(), path = [end.position];
  for (
    let stop: Stop = { ...end, triangles: [end.triangle] };
    !stop.triangles.includes(start.triangle);
  ) {
    stop = stopBefore(stop, front, passed);
    passed.add(stop.key);
    path.push(stop.position);
  }
  const all = [...path, start.position].reverse();
  const rounding = 1e-12 * Math.hypot(...start.position, ...end.position);
  return all.filter((point, i) => i === 0 || distance(point, all[i - 1]) > rounding);
}

function stopBefore(
  { position, triangles }: Stop,
  front: GeodesicFront,
  passed: Set<number | undefined>,
): Stop {
  const { surface, firstSlot, lengths, origins, distances } = front;
  const { positions, indices, edgeOf, sideOf } = surface;
  let least = Infinity, best: { edge: number; share: number } | { node: number } | undefined;
  for (const side of triangles.flatMap((triangle) => [0, 1, 2].map((k) => 3 * triangle + k))) {
    const node = indices[side], edge = edgeOf[side];
    const byNode = distances[node] + distance(position, vectorAt(positions, node));
    // A tie goes to the node, from which the way can go on in every direction.
    if (!passed.has(~node) && byNode * (1 - 1e-9) < least) {
      [least, best] = [byNode * (1 - 1e-9), { node }];
    }
    if (passed.has(edge) || lengths[edge] === 0) continue;
    const [x, y] = front.place(edge, position), width = front.slotWidth(edge);
    for (let slot = firstSlot[edge]; slot < firstSlot[edge + 1]; slot++) {
      if (origins[slot] < 0 || triangles.includes(origins[slot])) continue;
      const share = front.crossing(slot, (slot - firstSlot[edge]) * width, width, x, y) /
        lengths[edge];
      if (front.reached < least) [least, best] = [front.reached, { edge, share }];
    }
  }
  if (!best) throw new Error("The path could not be traced back");
  if ("node" in best) {
    return {
      position: vectorAt(positions, best.node),
      triangles: [...surface.trianglesAt(best.node)],
      key: ~best.node,
    };
  }
  const first = sideOf[best.edge], sides = [first];
  while (surface.sibling[sides.at(-1)!] !== first) sides.push(surface.sibling[sides.at(-1)!]);
  const a = vectorAt(positions, indices[first]),
    b = vectorAt(positions, indices[nextCorner(first)]);
  return {
    position: add(a, scale(subtract(b, a), best.share)),
    triangles: sides.map((side) => Math.floor(side / 3)),
    key: best.edge,
  };
}
