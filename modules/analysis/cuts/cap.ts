/** Closes the openings that a clip has left in its plane. @module */
import earcut, { refine } from "earcut";
import { toPlane } from "../../geometry/contours/flat.ts";
import { loopsAround, signedArea } from "../../geometry/contours/nesting.ts";
import { type IndexLists, listCount } from "../../geometry/wem/index_lists.ts";
import { firstAtSamePosition } from "../../geometry/wem/topology/duplicates.ts";
import { withGapsFilled } from "../../geometry/wem/triangulation.ts";
import { pickRows } from "../../math/rows.ts";
import { vectorsAt } from "../../math/vector.ts";
import { type Chain, chainSegments, isBalanced, tallied } from "./chains.ts";
import { type CutPlane, heightOf } from "./plane.ts";
import { sweepTriangles } from "./sweep.ts";

export interface Cap {
  /** Three nodes for each triangle, wound like the faces around the opening. */
  triangles: number[];
  /** How many lines in the plane do not close, and so have no cap. */
  openLines: number;
}

/** `plane`'s normal points away from the faces. */
export function capOf(positions: Float64Array, faces: IndexLists, plane: CutPlane): Cap {
  const { nodes, sides } = sidesInPlane(positions, faces, plane);
  const inSpace = vectorsAt(positions, nodes), flat = toPlane(plane, inSpace);
  let chains = rimsOf(sides, flat);
  if (chains.some((chain) => !chain.closed)) {
    const first = firstAtSamePosition(inSpace);
    chains = rimsOf(sides.map((point) => first[point]), flat);
  }
  const loops = chains.filter((chain) => chain.closed);
  const triangles = polygonsOf(loops, flat).flatMap((rings) => triangulateRings(rings, flat));
  return {
    triangles: triangles.map((point) => nodes[point]),
    openLines: chains.length - loops.length,
  };
}

/** The nodes in the plane, and pairs of indices into those: the faces' sides, turned around. */
function sidesInPlane(
  positions: Float64Array,
  faces: IndexLists,
  plane: CutPlane,
): { nodes: number[]; sides: number[] } {
  const { starts, items } = faces, nodes: number[] = [], sides: number[] = [];
  const pointOf = new Int32Array(positions.length / 3).fill(-1);
  for (let node = 0; node < pointOf.length; node++) {
    if (heightOf(plane, positions, node) === 0) pointOf[node] = nodes.push(node) - 1;
  }
  for (let face = 0; face < listCount(faces); face++) {
    for (let a = starts[face + 1] - 1, b = starts[face]; b < starts[face + 1]; a = b++) {
      const from = pointOf[items[b]], to = pointOf[items[a]];
      if (from >= 0 && to >= 0) sides.push(from, to);
    }
  }
  return { nodes, sides };
}

/**
 * Orders the sides that no others cancel. Overlapping parts may share one, and each needs it. Where
 * faces are wound against each other, those count that occur an odd number of times.
 */
function rimsOf(sides: readonly number[], flat: Float64Array): Chain[] {
  const areSound = isBalanced(sides, flat);
  const ends = tallied(sides, flat.length / 2).flatMap(({ from, to, balance }) =>
    Array.from({ length: areSound ? balance : balance % 2 }, () => [from, to]).flat()
  );
  return chainSegments(ends, flat, areSound);
}

/**
 * Each outer loop, followed by its holes. A loop inside another that runs the same way belongs to a
 * solid of its own, if the faces agree on their winding.
 */
function polygonsOf(loops: readonly Chain[], flat: Float64Array): number[][][] {
  const outlines = loops.map(({ points }) => pickRows(flat, 2, points));
  const around = loopsAround(outlines), signs = outlines.map((loop) => Math.sign(signedArea(loop)));
  const polygons = new Map<number, number[][]>();
  for (const index of [...loops.keys()].sort((a, b) => around[a].length - around[b].length)) {
    const { points, consistent } = loops[index];
    const [outer] = around[index],
      rings = polygons.get(outer),
      sameWay = signs[outer] === signs[index];
    if (!rings || (sameWay && consistent && loops[outer].consistent)) polygons.set(index, [points]);
    else rings.push(sameWay ? points.toReversed() : points);
  }
  return [...polygons.values()];
}

/** Triangles that have every side of the rings, in its direction, exactly once. */
function triangulateRings(given: number[][], flat: Float64Array): number[] {
  const clockwise = signedArea(pickRows(flat, 2, given[0])) < 0;
  const rings = clockwise ? given.map((ring) => ring.toReversed()) : given;
  const swept = sweepTriangles(rings, flat), triangles = swept ?? tangledTriangles(rings, flat);
  // Flipping edges turns slivers into plump triangles.
  if (swept) refine(swept, flat);
  return clockwise ? triangles.reverse() : triangles;
}

/** Where a mesh runs through itself the cap may overlap, but it still closes. */
function tangledTriangles(rings: number[][], flat: Float64Array): number[] {
  const points = rings.flat(), following: number[] = [], starts: number[] = [];
  for (const ring of rings) {
    const start = following.length;
    starts.push(start);
    ring.forEach((_, i) => following.push(start + (i + 1) % ring.length));
  }
  const ears = earcut(pickRows(flat, 2, points), starts.slice(1));
  return withGapsFilled(ears, points.length, (i) => following[i]).map((corner) => points[corner]);
}
