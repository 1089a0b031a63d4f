/** Slow answers by textbook methods that share nothing with the kernels. */
import { add, cross, dot, length, normalize, scale, subtract } from "../../modules/math/vector.ts";
import type { Mesh } from "./meshes.ts";

const cornersOf = ({ positions, faces }: Mesh) =>
  faces.map((face) => face.map((i) => positions[i]));

/** Cramer's rule on origin + t·direction = a + u·(b - a) + v·(c - a). */
export function allHits(mesh: Mesh, origin: number[], direction: number[]) {
  const back = scale(normalize(direction), -1);
  return cornersOf(mesh).flatMap(([a, b, c], faceIndex) => {
    const e = subtract(b, a), f = subtract(c, a), right = subtract(origin, a);
    const determinant = dot(back, cross(e, f));
    const distance = dot(right, cross(e, f)) / determinant;
    const u = dot(back, cross(right, f)) / determinant,
      v = dot(back, cross(e, right)) / determinant;
    if (!(u >= 0 && v >= 0 && u + v <= 1 && distance >= 0)) return [];
    return [{ distance, faceIndex, baryCoord: [1 - u - v, u, v], normal: normalize(cross(e, f)) }];
  }).sort((a, b) => a.distance - b.distance);
}

function toSegment(point: number[], from: number[], to: number[]) {
  const edge = subtract(to, from);
  const along = Math.min(1, Math.max(0, dot(subtract(point, from), edge) / dot(edge, edge) || 0));
  return length(subtract(point, add(from, scale(edge, along))));
}

export function distanceToSurface(mesh: Mesh, point: number[]) {
  return cornersOf(mesh).reduce((least, [a, b, c]) => {
    const normal = normalize(cross(subtract(b, a), subtract(c, a)));
    const edges = [[a, b], [b, c], [c, a]];
    const isAbove = edges.every(([p, q]) =>
      dot(cross(subtract(q, p), subtract(point, p)), normal) > 0
    );
    return isAbove
      ? Math.min(least, Math.abs(dot(subtract(point, a), normal)))
      : Math.min(least, ...edges.map(([p, q]) => toSegment(point, p, q)));
  }, Infinity);
}

/** The sum of solid angles (Van Oosterom and Strackee 1983), in whole turns. */
export function windingNumber(mesh: Mesh, point: number[]) {
  return Math.round(
    cornersOf(mesh).reduce((sum, corners) => {
      const [a, b, c] = corners.map((corner) => normalize(subtract(corner, point)));
      return sum + Math.atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
    }, 0) / (2 * Math.PI),
  );
}
