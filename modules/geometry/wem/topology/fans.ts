import { add, cross, dot, normalize, subtract, type Vec3, vectorAt } from "../../../math/vector.ts";
import type { EdgeTable } from "../edge_table.ts";
import { indicesWhere, listAt } from "../index_lists.ts";

/** The edges between neighbouring faces at a node, counter-clockwise from one open edge to another. */
type Fan = number[];

/**
 * Where holes touch at a node, the faces there form several fans, and each hole fills the gap
 * between two of them. For the first edge of each such fan, this gives the last of the fan before.
 */
export function gapsBetweenFans(
  positions: Float64Array,
  edges: EdgeTable,
  uses: Uint8Array,
): Map<number, number> {
  const { head, tail, nodeEdges } = edges, across = new Map<number, number>();
  const openings = new Uint32Array(positions.length / 3);
  for (let edge = 0; edge < uses.length; edge++) if (uses[edge] === 1) openings[tail[edge]]++;
  for (const node of indicesWhere(openings.length, (node) => openings[node] > 1)) {
    const spoke = (edge: number): Vec3 =>
      normalize(
        subtract(vectorAt(positions, head[edge] + tail[edge] - node), vectorAt(positions, node)),
      );
    const fans = Array.from(listAt(nodeEdges, node))
      .filter((edge) => uses[edge] === 1 && tail[edge] === node)
      .map((first) => fanFrom(first, edges, uses))
      .filter((fan) => fan !== null);
    const ordered = fans.length > 2 ? inTurn(fans, spoke) : fans;
    ordered.forEach((fan, i) => across.set(fan[0], ordered.at(i - 1)!.at(-1)!));
  }
  return across;
}

/** `null` where the faces are wound against each other, or more than two share an edge. */
function fanFrom(first: number, edges: EdgeTable, uses: Uint8Array): Fan | null {
  const { head, tail, leftFace, rightFace, leftPred, rightPred } = edges;
  const node = tail[first], fan = [first], valence = listAt(edges.nodeEdges, node).length;
  for (let edge = first, face = leftFace[first]; fan.length <= valence;) {
    edge = leftFace[edge] === face ? leftPred[edge] : rightPred[edge];
    if (uses[edge] > 2 || (head[edge] !== node && tail[edge] !== node)) break;
    fan.push(edge);
    if (uses[edge] === 1) return head[edge] === node ? fan : null;
    face = leftFace[edge] + rightFace[edge] - face;
  }
  return null;
}

/** Sorts fans counter-clockwise about the mean normal of their faces. */
function inTurn(fans: Fan[], spoke: (edge: number) => Vec3): Fan[] {
  const normals = fans.flatMap((fan) =>
    fan.slice(1).map((edge, i) => normalize(cross(spoke(fan[i]), spoke(edge))))
  );
  const up = normalize(normals.reduce(add)), y = cross(up, spoke(fans[0][0])), x = cross(y, up);
  const angleOf = ([first]: Fan): number => Math.atan2(dot(spoke(first), y), dot(spoke(first), x));
  return fans.toSorted((a, b) => angleOf(a) - angleOf(b));
}
