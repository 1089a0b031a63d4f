import assert from "node:assert/strict";
import { WEM, WEMBoundingVolumeHierarchy } from "fieldbook";
import { boxRadius } from "../../../modules/math/box.ts";
import { vectorAt } from "../../../modules/math/vector.ts";
import { TriangleHierarchy } from "../../../modules/spatial/triangle_hierarchy.ts";
import { probed } from "../images/peak_memory.ts";
import { torus } from "../labels/torus.ts";
import {
  cameraRays,
  loadDragon,
  loadHead,
  pointsInBox,
  pointsNearSurface,
  randomRays,
  type Rays,
  tenfold,
} from "../models.ts";
import { pythonPeer } from "../python_peers.ts";
import { assertAgree, type Jobs, race, raceOnCores, type Row, timed } from "../race.ts";
import { embreePeer } from "./embree.ts";
import { threeBuilder, threeDistances, threeRays } from "./three_peer.ts";

const THREE = "three-mesh-bvh", PEERS = new URL("peers.py", import.meta.url);

const closeEnough = (wem: WEM) => ({
  tolerance: 1e-4 * boxRadius(wem.getBoundingBox()!),
  share: 1e-4,
});

async function batchRays(
  job: string,
  wem: WEM,
  rays: Rays,
  { isLarge = false, areScattered = true } = {},
): Promise<Row[]> {
  const bvh = new WEMBoundingVolumeHierarchy(wem), three = !isLarge && threeBuilder(wem)();
  const [onOne, onTwo] = [1, 2].map((threads) => () =>
    bvh.rayIntersectClosestBatch(rays.origins, rays.directions, { threads })
  );
  using embree = await embreePeer(wem.toTriangles());
  const one = timed(onOne), peers = await embree.casters(rays);
  const [ours, singly, fastest] = await race([one, ...peers], isLarge ? 2 : 7);
  const [alone, paired] = raceOnCores(onOne, onTwo, isLarge ? 1 : 5);
  assert.deepEqual(onTwo(), one.answer());
  assertAgree(one.answer().distance, peers[1].answer(), closeEnough(wem));
  const target = areScattered ? { must: 1, aim: 1.25 } : { aim: 1 };
  const rows: Row[] = [
    { job, peer: "Embree, its fastest way", ours, theirs: Math.min(singly, fastest), ...target },
    { job, peer: "Embree, ray by ray", ours, theirs: singly },
    {
      job: `${job}, two threads`,
      peer: "one thread",
      ours: paired,
      theirs: alone,
      must: 1.6,
      aim: 1.9,
    },
  ];
  if (!three) return rows;
  const peer = timed(() => threeRays(three, rays)), [again, theirs] = await race([one, peer], 2);
  assertAgree(one.answer().distance, peer.answer(), closeEnough(wem));
  return [...rows, { job, peer: THREE, ours: again, theirs, must: 5 }];
}

async function build(job: string, wem: WEM, rounds: number): Promise<Row[]> {
  const { positions, indices } = wem.toTriangles();
  using embree = await embreePeer({ positions, indices });
  // The wrapper would find its tree in the cache.
  const own = timed(() => new TriangleHierarchy(positions, indices));
  const quick = timed(() => new TriangleHierarchy(positions, indices, { quick: true }));
  const peer = timed(threeBuilder(wem));
  const [ours, ourQuick, three, medium, low] = await race(
    [own, quick, peer, embree.builder("medium"), embree.builder("low")],
    rounds,
  );
  const rays = randomRays(wem, 20_000), expected = threeRays(peer.answer(), rays);
  for (const tree of [own.answer(), quick.answer()]) {
    assertAgree(tree.castRays(rays.origins, rays.directions).distance, expected, closeEnough(wem));
  }
  return [
    { job, peer: `${THREE}, SAH`, ours, theirs: three, must: 2 },
    { job, peer: "Embree, default quality", ours, theirs: medium, aim: 1 },
    { job: `${job}, quick`, peer: "Embree, low quality", ours: ourQuick, theirs: low },
  ];
}

async function closestPoints(job: string, wem: WEM, points: Float64Array): Promise<Row[]> {
  const bvh = new WEMBoundingVolumeHierarchy(wem), three = threeBuilder(wem)();
  using python = await pythonPeer("closest", { ...wem.toTriangles(), points }, PEERS);
  const own = timed(() => bvh.closestPointBatch(points, { threads: 1 }).distance);
  const peers = [timed(() => threeDistances(three, points)), python.contender("distances")];
  const [ours, byThree, byOpen3D] = await race([own, ...peers], 3);
  for (const peer of peers) assertAgree(own.answer(), peer.answer(), closeEnough(wem));
  return [
    { job, peer: THREE, ours, theirs: byThree, must: 3 },
    { job, peer: "Open3D", ours, theirs: byOpen3D, aim: 1 },
  ];
}

export const JOBS: Jobs = {
  async "rays-random"() {
    const wem = await loadDragon();
    return batchRays("1 M random rays", wem, randomRays(wem, 1e6));
  },
  async "rays-camera"() {
    const wem = await loadDragon();
    return batchRays("1 M camera rays", wem, cameraRays(wem, 1000), { areScattered: false });
  },
  async "rays-head"() {
    const wem = await loadHead();
    return batchRays("1 M random rays at the head", wem, randomRays(wem, 1e6));
  },
  "rays-torus"() {
    const wem = torus(720_000);
    return batchRays("1 M random rays at a torus", wem, randomRays(wem, 1e6));
  },
  async "rays-tenfold"() {
    const wem = tenfold(await loadDragon());
    return batchRays("10 M random rays at ten dragons", wem, randomRays(wem, 1e7), {
      isLarge: true,
    });
  },
  async "rays-loop"() {
    const wem = await loadDragon(), rays = randomRays(wem, 200_000);
    const bvh = new WEMBoundingVolumeHierarchy(wem), three = threeBuilder(wem)();
    const cast = (i: number) =>
      bvh.rayIntersectClosest(vectorAt(rays.origins, i), vectorAt(rays.directions, i));
    const own = timed(() => new Float64Array(200_000).map((_, i) => cast(i)?.distance ?? Infinity));
    const peer = timed(() => threeRays(three, rays));
    const [ours, theirs] = await race([own, peer]);
    assertAgree(own.answer(), peer.answer(), closeEnough(wem));
    const job = "200,000 calls of `rayIntersectClosest`";
    return [{ job, peer: THREE, ours, theirs, must: 2, aim: 4 }];
  },
  "build-dragon": async () => build("Build", await loadDragon(), 3),
  "build-tenfold": async () => build("Build, ten dragons", tenfold(await loadDragon()), 1),
  async "closest-box"() {
    const wem = await loadDragon();
    return closestPoints("50,000 closest points, from the box", wem, pointsInBox(wem, 50_000));
  },
  async "closest-near"() {
    const wem = await loadDragon();
    return closestPoints(
      "200,000 closest points, from nearby",
      wem,
      pointsNearSurface(wem, 200_000),
    );
  },
  async "bvh-memory"() {
    const job = "Memory for each triangle, mesh and BVH";
    const ours = await probed(new URL("probe_memory.ts", import.meta.url));
    return [{ job, peer: "budget", ours, theirs: 200, unit: "bytes", must: 1, aim: 200 / 120 }];
  },
};
