/** Finds the rims that bound one opening together, like the two walls at the end of a pipe. */
import { type Box, boxAround, boxesWithin } from "../../../math/box.ts";
import { meanPoint } from "../../../math/statistics.ts";
import { meanOf } from "../../../math/sum.ts";
import {
  add,
  dot,
  length,
  normalize,
  subtract,
  type Vec3,
  vectorAt,
  vectorsAt,
} from "../../../math/vector.ts";
import { largestHeight } from "../../contours/flat.ts";
import { edgeBetween, type EdgeTable } from "../edge_table.ts";
import { type IndexLists, listAt, listCount } from "../index_lists.ts";
import { faceAreaVectors } from "../normals.ts";
import type { WEMPatch } from "../patch.ts";
import { partsOf } from "./closure.ts";

interface Rim {
  readonly nodes: Uint32Array;
  readonly points: Float64Array;
  readonly box: Box;
  readonly center: Vec3;
  /** That of a face which would close it. */
  readonly normal: Vec3;
  readonly area: number;
  /** How far from its plane a rim within it may lie. */
  readonly slack: number;
}

/** A rim is in the plane of another to within that one's own waves, and this share of its size. */
const FLATNESS = 0.02;
/** A hole whose lid would continue its faces with a greater cosine is a gap in a sheet, no bore. */
const SHEET_COSINE = 0.7;

/** Groups of holes: an outer one, then those that lie in it, in its plane, and run the other way. */
export function nestedHoles(patch: WEMPatch, edges: EdgeTable, holes: IndexLists): number[][] {
  if (listCount(holes) < 2) return [];
  const areaVectors = faceAreaVectors(patch.positions, holes);
  const rims = Array.from(
    { length: listCount(holes) },
    (_, hole) => rimOf(patch.positions, listAt(holes, hole), vectorAt(areaVectors, hole)),
  );
  const within = boxesWithin(rims.map(({ box }) => box));
  const bySize = [...rims.keys()].sort((a, b) => rims[b].area - rims[a].area);
  const around = new Map<number, number>();
  for (const outer of bySize) {
    const { box: { min, max }, slack } = rims[outer], margin = [slack, slack, slack];
    for (const inner of within({ min: subtract(min, margin), max: add(max, margin) })) {
      if (liesIn(rims[inner], rims[outer])) around.set(inner, outer);
    }
  }
  if (around.size === 0) return [];

  const { setOf: partOf } = partsOf(patch.triangles);
  const groups = new Map<number, number[]>(), taken = new Set<number>();
  for (const inner of bySize) {
    const outer = around.get(inner);
    if (outer === undefined || taken.has(outer)) continue;
    const own = rims[inner], other = rims[outer];
    if (dot(own.normal, other.normal) > -SHEET_COSINE) continue;
    const samePart = partOf[own.nodes[0]] === partOf[other.nodes[0]];
    if (samePart && meanCosine(own, patch, edges) > SHEET_COSINE) continue;
    taken.add(inner);
    if (!groups.has(outer)) groups.set(outer, [outer]);
    groups.get(outer)!.push(inner);
  }
  return [...groups.values()];
}

function rimOf(positions: Float64Array, nodes: Uint32Array, areaVector: Vec3): Rim {
  const points = vectorsAt(positions, nodes), center = meanPoint(points);
  const normal = normalize(areaVector), area = length(areaVector);
  const slack = 2 * largestHeight(points, center, normal) + FLATNESS * Math.sqrt(area);
  return { nodes, points, box: boxAround(points)!, center, normal, area, slack };
}

function liesIn(inner: Rim, outer: Rim): boolean {
  const { points, center, normal, slack } = outer;
  if (inner.area >= outer.area || largestHeight(inner.points, center, normal) > slack) {
    return false;
  }
  const sizes = normal.map(Math.abs), w = sizes.indexOf(Math.max(...sizes));
  const u = (w + 1) % 3, v = (w + 2) % 3, x = inner.points[u], y = inner.points[v];
  let inside = false;
  for (let a = points.length - 3, b = 0; b < points.length; a = b, b += 3) {
    if (points[a + v] > y === points[b + v] > y) continue;
    const share = (y - points[a + v]) / (points[b + v] - points[a + v]);
    if (x < points[a + u] + share * (points[b + u] - points[a + u])) inside = !inside;
  }
  return inside;
}

/** Between the normal of a rim and those of the faces along it. */
function meanCosine({ nodes, normal }: Rim, patch: WEMPatch, edges: EdgeTable): number {
  return meanOf(nodes.length, (i) => {
    const face = edges.leftFace[edgeBetween(edges, nodes[i], nodes.at(i - 1)!)];
    return dot(vectorAt(patch.faceNormals, face), normal);
  });
}
