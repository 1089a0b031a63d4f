import { createContext, XMarkerList } from "fieldbook";
import { nearestPoints } from "../../modules/spatial/nearest.ts";
import { randomPoints } from "../spatial/meshes.ts";
import { seededRandom } from "../support/random.ts";
import { pythonPeer } from "./python_peers.ts";
import { assertAgree, type Jobs, race, type Row, timed } from "./race.ts";

function meanDistances(from: XMarkerList, to: XMarkerList): number[] {
  const module = createContext().addModule("XMarkerListDistance");
  module.field("inSelectClosestMarker").value = true;
  module.field("inMarkerList0").setObject(from);
  module.field("inMarkerList1").setObject(to);
  module.field("update").touch();
  return (["Manhattan", "Euclidean", "Chebyshev"] as const)
    .map((metric) => module.field(`out${metric}DistanceField`).value);
}

async function markers(
  size: string,
  make: (seed: number) => Float64Array,
  rounds = 2,
): Promise<Row[]> {
  const queries = make(1), targets = make(2);
  const from = XMarkerList.from(queries), to = XMarkerList.from(targets);
  using python = await pythonPeer("scipy", { queries, targets });
  const own = timed(() => meanDistances(from, to)), peer = python.contender("distances");
  const alone = timed(() =>
    nearestPoints(queries, targets, ["manhattan", "euclidean", "chebyshev"], { threads: 1 })
  );
  const [ours, oneThread, theirs] = await race([own, alone, peer], rounds);
  assertAgree(own.answer(), peer.answer(), { tolerance: 1e-9 * peer.answer()[0] });
  return [
    { job: `XMarkerListDistance, ${size}`, peer: "SciPy", ours, theirs, must: 2, aim: 5 },
    { job: `Its search on one thread, ${size}`, peer: "SciPy", ours: oneThread, theirs },
  ];
}

/** A million points around `count` fixed centres, denser towards each. */
function around(count: number, spread: number, seed: number): Float64Array {
  const centers = randomPoints(seededRandom(spread > 0 ? 0 : -seed), count);
  const random = seededRandom(seed);
  return new Float64Array(3e6).map((_, i) =>
    centers[i % centers.length] + spread * (2 * random() - 1) ** 3
  );
}

export const MARKER_JOBS: Jobs = {
  "markers-random": () => markers("1 M random", (seed) => randomPoints(seededRandom(seed), 1e6)),
  "markers-clustered": () => markers("1 M in 100 clusters", (seed) => around(100, 0.01, seed)),
  "markers-coincident": () => markers("1 M at 5,000 places", (seed) => around(5000, 0, seed), 1),
  "markers-tenfold": () =>
    markers("10 M random", (seed) => randomPoints(seededRandom(seed), 1e7), 1),
};
