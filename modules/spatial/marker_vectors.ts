import type { MarkerColumns } from "../geometry/markers/columns.ts";
import { add, scale, vectorAt, vectorsFrom } from "../math/vector.ts";
import { nearestPoints } from "./nearest.ts";

/**
 * For each of `samples`, a mix of the vectors of the two nearest of two or more markers. The
 * nearer one weighs more, in inverse proportion to the distances.
 */
export function blendVectors(
  { positions, vectors }: Pick<MarkerColumns, "positions" | "vectors">,
  samples: Float64Array,
): Float64Array {
  const { euclidean: first, secondEuclidean: second } = nearestPoints(samples, positions, [
    "euclidean",
    "secondEuclidean",
  ]);
  return vectorsFrom(samples.length / 3, (i) => {
    const share = first.distance[i] / (first.distance[i] + second.distance[i]) || 0;
    return add(
      scale(vectorAt(vectors, first.index[i]), 1 - share),
      scale(vectorAt(vectors, second.index[i]), share),
    );
  });
}
