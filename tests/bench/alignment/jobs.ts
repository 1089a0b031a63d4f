import assert from "node:assert/strict";
import { Matrix, PointCloud, runModule, WEM, WEMBoundingVolumeHierarchy } from "fieldbook";
import { sampleSurface } from "../../../modules/geometry/wem/measure/surface_samples.ts";
import { boxCenter, boxRadius } from "../../../modules/math/box.ts";
import { rootMeanSquare } from "../../../modules/math/fits/shapes.ts";
import { between } from "../../../modules/math/fits/point_pairs.ts";
import { add } from "../../../modules/math/vector.ts";
import { gaussian } from "../../catalog/alignment/support.ts";
import { seededRandom } from "../../support/random.ts";
import { loadDragon, tenfold } from "../models.ts";
import { pythonPeer } from "../python_peers.ts";
import { type Jobs, race, type Row, timed } from "../race.ts";

const POINTS = 100_000;

async function icp(copies: 1 | 10, rounds: number): Promise<Row[]> {
  const dragon = await loadDragon(), wem = copies === 1 ? dragon : tenfold(dragon);
  const radius = boxRadius(dragon.getBoundingBox()!), box = wem.getBoundingBox()!;
  const random = seededRandom(1), [patch] = wem.patches, { positions, normals } = patch;
  const turn = Matrix.rotation([1, 2, 3], 0.08 * radius / boxRadius(box));
  const away = between(boxCenter(box), turn, add(boxCenter(box), [0.02 * radius, 0, 0]));
  const noisy = sampleSurface(wem.toTriangles(), POINTS).points.map((v) =>
    v + 0.001 * radius * gaussian(random)
  );
  const inMoving = PointCloud.from(Matrix.applyBatch(away, noisy));
  const cloud = PointCloud.from({ positions, normals });
  const align = (inFixed: WEM | PointCloud) =>
    runModule("AlignSurfaces", { inMoving, inFixed, numSamples: POINTS, searchPoses: false }).matrix
      .flat();
  using open3d = await pythonPeer(
    "icp",
    { moving: inMoving.positions, fixed: positions, normals: cloud.normals!, reach: 0.1 * radius },
    new URL("peers.py", import.meta.url),
  );
  const contenders = [
    timed(() => align(cloud)),
    // New positions, so that no round finds the last one's BVH.
    timed(() => align(new WEM([patch.with({ positions: positions.slice() })]))),
    open3d.contender("plain"),
    open3d.contender("staged"),
  ];
  const [onCloud, onMesh, ...peers] = await race(contenders, rounds);
  const bvh = new WEMBoundingVolumeHierarchy(wem);
  const residuals = contenders.map((contender) =>
    rootMeanSquare(bvh.closestPointBatch(Matrix.applyBatch(contender.answer(), inMoving)).distance)
  );
  assert(Math.max(...residuals) < 1.01 * Math.min(...residuals), `Residuals differ: ${residuals}`);
  const size = copies === 1 ? "871,414" : "8.7 million",
    shared = { peer: "Open3D", theirs: Math.min(...peers), must: 1, aim: 3 };
  return [
    { job: `ICP onto the nodes of ${size} triangles`, ours: onCloud, ...shared },
    { job: `ICP onto the faces of ${size} triangles`, ours: onMesh, ...shared },
  ];
}

export const JOBS: Jobs = { "icp, dragon": () => icp(1, 5), "icp, tenfold": () => icp(10, 2) };
