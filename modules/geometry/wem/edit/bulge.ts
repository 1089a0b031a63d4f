import { distance, type Vec3, vectorAt } from "../../../math/vector.ts";
import type { WEMPatch } from "../patch.ts";

/** For each node, (1 − (d / radius)²)² at its distance d from `center`, and 0 beyond the radius. */
export function bulgeWeights(positions: Float64Array, center: Vec3, radius: number): Float64Array {
  return new Float64Array(positions.length / 3).map((_, node) => {
    const share = distance(vectorAt(positions, node), center) / radius;
    return share < 1 ? (1 - share * share) ** 2 : 0;
  });
}

/** The patch with each node at its place in `from`, plus its weight times `shift`. */
export function movedNodes(
  patch: WEMPatch,
  from: Float64Array,
  weights: Float64Array,
  shift: Vec3,
): WEMPatch {
  const positions = from.map((value, i) => value + weights[Math.floor(i / 3)] * shift[i % 3]);
  return patch.with({ positions, normals: undefined, faceNormals: undefined });
}
