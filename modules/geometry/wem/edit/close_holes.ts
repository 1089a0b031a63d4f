import { indexRange } from "../../../math/order.ts";
import {
  cross,
  dot,
  length,
  subtract,
  type Vec3,
  vectorAt,
  vectorsAt,
} from "../../../math/vector.ts";
import { reportProgress } from "../../../network/progress.ts";
import { edgeBetween, type EdgeTable, followingCorners } from "../edge_table.ts";
import {
  type IndexLists,
  joinLists,
  listAt,
  listCount,
  nextCorner,
  packLists,
  pickLists,
  triangleLists,
} from "../index_lists.ts";
import type { WEMPatch } from "../patch.ts";
import { impliedEdges } from "../topology/edge_uses.ts";
import { findHoles } from "../topology/holes.ts";
import { nestedHoles } from "../topology/nested_holes.ts";
import { triangulate, triangulateBetween } from "../triangulation.ts";
import { rebuildPatch } from "./rebuild.ts";

/** The search for the least area takes cubic time, so it is kept to holes of this many nodes. */
const MOST_FOR_SEARCH = 120;

/** Whether a new edge may join places `i` and `j` of a hole's ring. */
type MayJoin = (i: number, j: number) => boolean;

/**
 * Fills every hole with triangles that are wound like their neighbours. No edge is made twice, so
 * a manifold surface stays manifold. Rims within a rim, as at the end of a pipe, are joined to it.
 * Only a hole that allows nothing else gets a node in its middle.
 */
export function closeHoles(patch: WEMPatch): WEMPatch {
  const edges = impliedEdges(patch), holes = findHoles(patch.positions, edges);
  if (listCount(holes) === 0) return patch;
  const joined = new JoinedNodes(edges, holes.items);
  const corners: number[] = [], fanned: number[] = [];
  const addFill = (nodes: Uint32Array, places: number[]): void =>
    places.forEach((place, at) => {
      corners.push(nodes[place]);
      joined.add(nodes[place], nodes[places[nextCorner(at)]]);
    });
  const isFilled = new Uint8Array(listCount(holes));
  for (const group of nestedHoles(patch, edges, holes)) {
    const rims = pickLists(holes, new Uint32Array(group));
    // Between rims that touch, one edge could be made twice.
    if (new Set(rims.items).size < rims.items.length) continue;
    const places = triangulateBetween(patch.positions, rims);
    if (!places || !addsOnlyNewEdges(places, rims, joined)) continue;
    addFill(rims.items, places);
    for (const hole of group) isFilled[hole] = 1;
  }
  for (let hole = 0; hole < listCount(holes); hole++) {
    if (isFilled[hole]) continue;
    reportProgress(hole, listCount(holes));
    const ring = listAt(holes, hole);
    const mayJoin: MayJoin = (i, j) => !joined.has(ring[i], ring[j]);
    const places = ring.length <= MOST_FOR_SEARCH
      ? leastAreaFill(patch.positions, ring, mayJoin)
      : projectedFill(patch.positions, ring, joined);
    if (places) addFill(ring, places);
    else {
      const center = patch.getNumNodes() + fanned.push(hole) - 1;
      ring.forEach((node, i) => corners.push(node, ring[(i + 1) % ring.length], center));
    }
  }
  return rebuildPatch(patch, {
    faces: joinLists([patch.faces, triangleLists(new Uint32Array(corners))]),
    addedNodes: pickLists(holes, new Uint32Array(fanned)),
  });
}

/** Knows which nodes have an edge between them. */
class JoinedNodes {
  readonly #edges: EdgeTable;
  readonly #ringsAtNode: Uint32Array;
  /** New edges that a later hole could repeat: those between two nodes where holes touch. */
  readonly #added = new Set<string>();

  constructor(edges: EdgeTable, ringNodes: Uint32Array) {
    this.#edges = edges;
    this.#ringsAtNode = new Uint32Array(edges.nodeEdges.starts.length - 1);
    for (const node of ringNodes) this.#ringsAtNode[node]++;
  }

  has(a: number, b: number): boolean {
    return edgeBetween(this.#edges, a, b) >= 0 ||
      this.#shared(a, b) && this.#added.has(`${a} ${b}`);
  }

  add(a: number, b: number): void {
    if (this.#shared(a, b)) this.#added.add(`${a} ${b}`).add(`${b} ${a}`);
  }

  #shared(a: number, b: number): boolean {
    return this.#ringsAtNode[a] > 1 && this.#ringsAtNode[b] > 1;
  }
}

/** The triangles of least total area, as places on the ring. In a flat hole they cannot overlap. */
function leastAreaFill(
  positions: Float64Array,
  ring: Uint32Array,
  mayJoin: MayJoin,
): number[] | null {
  const n = ring.length, points = Array.from(ring, (node) => vectorAt(positions, node));
  const cost = new Float64Array(n * n), apexOf = new Int32Array(n * n);
  for (let span = 2; span < n; span++) {
    for (let i = 0, j = span; j < n; i++, j++) {
      cost[i * n + j] = Infinity;
      if (span < n - 1 && !mayJoin(i, j)) continue;
      for (let apex = i + 1; apex < j; apex++) {
        const rest = cost[i * n + apex] + cost[apex * n + j];
        if (rest >= cost[i * n + j]) continue;
        const total = rest + triangleCost(points[i], points[apex], points[j]);
        if (total >= cost[i * n + j]) continue;
        cost[i * n + j] = total;
        apexOf[i * n + j] = apex;
      }
    }
  }
  const fill = (i: number, j: number): number[] => {
    const apex = apexOf[i * n + j];
    return j - i < 2 ? [] : [...fill(i, apex), i, apex, j, ...fill(apex, j)];
  };
  return cost[n - 1] < Infinity ? fill(0, n - 1) : null;
}

/** Twice the area. Among equal areas, compact triangles win and those without area lose. */
function triangleCost(a: Vec3, b: Vec3, c: Vec3): number {
  const u = subtract(b, a), v = subtract(c, a);
  const area = length(cross(u, v)), squares = dot(u, u) + dot(v, v) - dot(u, v);
  return area + squares * (area > 1e-9 * squares ? 1e-9 : 1e-3);
}

/** Splits the ring as seen along its normal; `null` if that needs an edge that exists. */
function projectedFill(
  positions: Float64Array,
  ring: Uint32Array,
  joined: JoinedNodes,
): number[] | null {
  const polygon = packLists([indexRange(ring.length)]);
  const places = Array.from(triangulate(vectorsAt(positions, ring), polygon).indices);
  return addsOnlyNewEdges(places, packLists([ring]), joined) ? places : null;
}

/** Whether each side of the triangles runs along a ring, or joins nodes that have no edge yet. */
function addsOnlyNewEdges(places: number[], rings: IndexLists, joined: JoinedNodes): boolean {
  const following = followingCorners(rings), nodes = rings.items;
  return places.every((from, at) => {
    const to = places[nextCorner(at)];
    return to === following[from] ||
      !joined.has(nodes[from], nodes[to]);
  });
}
