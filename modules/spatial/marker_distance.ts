import type { XMarkerList } from "../geometry/markers/marker_list.ts";
import { requireMarkers } from "../geometry/markers/requirements.ts";
import { norm } from "../math/vector.ts";
import { type Metric, nearestPoints } from "./nearest.ts";

/**
 * The distance from each marker of `from` to its partner in `to`, by each metric. Pairing by index
 * ends with the shorter list; the nearest partner may differ from metric to metric.
 */
export function markerDistances(
  from: XMarkerList,
  to: XMarkerList,
  pairing: "index" | "nearest",
): Record<Metric, Float64Array> {
  requireMarkers(from, "The first marker list");
  requireMarkers(to, "The second marker list");
  const [a, b] = [from.positions, to.positions];
  if (pairing === "nearest") {
    const { manhattan, euclidean, chebyshev } = nearestPoints(a, b, [
      "manhattan",
      "euclidean",
      "chebyshev",
    ]);
    return {
      manhattan: manhattan.distance,
      euclidean: euclidean.distance,
      chebyshev: chebyshev.distance,
    };
  }
  const count = Math.min(from.size(), to.size());
  const [manhattan, euclidean, chebyshev] = [0, 1, 2].map(() => new Float64Array(count));
  for (let i = 0, at = 0; i < count; i++, at += 3) {
    const x = Math.abs(a[at] - b[at]);
    const y = Math.abs(a[at + 1] - b[at + 1]);
    const z = Math.abs(a[at + 2] - b[at + 2]);
    manhattan[i] = x + y + z;
    euclidean[i] = norm(x, y, z);
    chebyshev[i] = Math.max(x, y, z);
  }
  return { manhattan, euclidean, chebyshev };
}
