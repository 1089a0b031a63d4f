import assert from "node:assert/strict";
import { WEM, WEMBoundingVolumeHierarchy } from "fieldbook";
import { boxRadius } from "../../modules/math/box.ts";
import { vectorAt } from "../../modules/math/vector.ts";
import { TriangleHierarchy } from "../../modules/spatial/triangle_hierarchy.ts";
import {
  cameraRays,
  loadDragon,
  loadHead,
  pointsInBox,
  pointsNearSurface,
  randomRays,
  type Rays,
  tenfold,
} from "./models.ts";
import { pythonPeer } from "./python_peers.ts";
import { assertAgree, type Jobs, race, raceOnCores, type Row, timed } from "./race.ts";
import { threeBuilder, threeDistances, threeRays } from "./three_peer.ts";

const THREE = "three-mesh-bvh", EMBREE = "Embree";

const closeEnough = (wem: WEM) => ({
  tolerance: 1e-4 * boxRadius(wem.getBoundingBox()!),
  share: 1e-4,
});

async function batchRays(job: string, wem: WEM, rays: Rays, withThree = true): Promise<Row[]> {
  const bvh = new WEMBoundingVolumeHierarchy(wem), three = withThree && threeBuilder(wem)();
  const [onOne, onTwo] = [1, 2].map((threads) => () =>
    bvh.rayIntersectClosestBatch(rays.origins, rays.directions, { threads })
  );
  const one = timed(onOne);
  using python = await pythonPeer("embree", { ...wem.toTriangles(), ...rays });
  const peers = [python.contender("rays"), ...three ? [timed(() => threeRays(three, rays))] : []];
  const [ours, embree, byThree] = await race([one, ...peers], withThree ? 9 : 3);
  const [alone, paired] = raceOnCores(onOne, onTwo, withThree ? 9 : 3);
  assert.deepEqual(onTwo(), one.answer());
  for (const peer of peers) assertAgree(one.answer().distance, peer.answer(), closeEnough(wem));
  return [
    ...three ? [{ job, peer: THREE, ours, theirs: byThree, must: 5 }] : [],
    { job, peer: EMBREE, ours, theirs: embree, aim: 1 },
    {
      job: `${job}, two threads`,
      peer: "one thread",
      ours: paired,
      theirs: alone,
      must: 1.6,
      aim: 1.9,
    },
  ];
}

async function build(job: string, wem: WEM, rounds: number): Promise<Row[]> {
  const { positions, indices } = wem.toTriangles();
  using python = await pythonPeer("embree", { positions, indices });
  // The wrapper would find its tree in the cache.
  const own = timed(() => new TriangleHierarchy(positions, indices));
  const peer = timed(threeBuilder(wem));
  const [ours, three, embree] = await race([own, peer, python.contender("build")], rounds);
  const rays = randomRays(wem, 20_000);
  const { distance } = own.answer().castRays(rays.origins, rays.directions);
  assertAgree(distance, threeRays(peer.answer(), rays), closeEnough(wem));
  return [
    { job, peer: `${THREE}, SAH`, ours, theirs: three, must: 2 },
    { job, peer: EMBREE, ours, theirs: embree, aim: 1 },
  ];
}

async function closestPoints(job: string, wem: WEM, points: Float64Array): Promise<Row[]> {
  const bvh = new WEMBoundingVolumeHierarchy(wem), three = threeBuilder(wem)();
  using python = await pythonPeer("embree", { ...wem.toTriangles(), points });
  const own = timed(() => bvh.closestPointBatch(points, { threads: 1 }).distance);
  const peers = [timed(() => threeDistances(three, points)), python.contender("closest")];
  const [ours, byThree, byOpen3D] = await race([own, ...peers], 3);
  for (const peer of peers) assertAgree(own.answer(), peer.answer(), closeEnough(wem));
  return [
    { job, peer: THREE, ours, theirs: byThree, must: 3 },
    { job, peer: "Open3D", ours, theirs: byOpen3D, aim: 1 },
  ];
}

export const BVH_JOBS: Jobs = {
  async "rays-random"() {
    const wem = await loadDragon();
    return batchRays("1 M random rays", wem, randomRays(wem, 1e6));
  },
  async "rays-camera"() {
    const wem = await loadDragon();
    return batchRays("1 M camera rays", wem, cameraRays(wem, 1000));
  },
  async "rays-head"() {
    const wem = await loadHead();
    return batchRays("1 M random rays at the head", wem, randomRays(wem, 1e6));
  },
  async "rays-tenfold"() {
    const wem = tenfold(await loadDragon());
    return batchRays("10 M random rays at ten dragons", wem, randomRays(wem, 1e7), false);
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
};
