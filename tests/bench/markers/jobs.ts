import { createContext, XMarkerList } from "fieldbook";
import { statisticsOf } from "../../../modules/math/statistics.ts";
import { nearestPoints } from "../../../modules/spatial/nearest.ts";
import { randomPoints } from "../../spatial/meshes.ts";
import { seededRandom } from "../../support/random.ts";
import { pythonPeer } from "../python_peers.ts";
import { assertAgree, type Jobs, race, type Row, timed } from "../race.ts";

const PEERS = new URL("peers.py", import.meta.url);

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
  { rounds = 2, withSciPy = true } = {},
): Promise<Row[]> {
  const queries = make(1), targets = make(2);
  using python = await pythonPeer("nearest", { queries, targets }, PEERS);
  const search = timed(() => nearestPoints(queries, targets, ["euclidean"]).euclidean.distance);
  const peer = python.contender("pykdtree"), [ours, theirs] = await race([search, peer], rounds);
  const [mean] = peer.answer(), tolerance = 1e-9 * mean;
  assertAgree([statisticsOf(search.answer()).mean], [mean], { tolerance });
  const rows: Row[] = [{
    job: `Euclidean nearest, ${size}`,
    peer: "pykdtree",
    ours,
    theirs,
    aim: 1,
  }];
  if (!withSciPy) return rows;

  const from = XMarkerList.from(queries), to = XMarkerList.from(targets);
  const own = timed(() => meanDistances(from, to));
  const trees = ["balanced", "midpoint"].map(python.contender);
  const [whole, ...bySciPy] = await race([own, ...trees], rounds);
  for (const tree of trees) assertAgree(own.answer(), tree.answer(), { tolerance });
  const job = `XMarkerListDistance, ${size}`;
  return [
    { job, peer: "SciPy", ours: whole, theirs: Math.min(...bySciPy), must: 2, aim: 5 },
    ...rows,
  ];
}

/** Points around `count` fixed centres, denser towards each. */
function around(points: number, count: number, spread: number, seed: number): Float64Array {
  const centers = randomPoints(seededRandom(spread > 0 ? 0 : -seed), count);
  const random = seededRandom(seed);
  return new Float64Array(3 * points).map((_, i) =>
    centers[i % centers.length] + spread * (2 * random() - 1) ** 3
  );
}

export const JOBS: Jobs = {
  "markers-random": () => markers("1 M random", (seed) => randomPoints(seededRandom(seed), 1e6)),
  "markers-clustered": () => markers("1 M in 100 clusters", (seed) => around(1e6, 100, 0.01, seed)),
  "markers-coincident": () =>
    markers("200,000 at 1,000 places", (seed) => around(2e5, 1000, 0, seed)),
  "markers-tenfold": () =>
    markers("10 M random", (seed) => randomPoints(seededRandom(seed), 1e7), {
      rounds: 1,
      withSciPy: false,
    }),
};
