import assert from "node:assert/strict";
import { Matrix, PointCloud, runModule, Vector, WEM, XMarkerList } from "../../../mod.ts";
import { sampleSurface } from "../../../modules/geometry/wem/measure/surface_samples.ts";
import { uprightBunny } from "../../../notebooks/specimens.ts";
import { seededRandom } from "../../support/random.ts";
import { moved, randomPoint, randomPose, run } from "./support.ts";

const bunny = await uprightBunny(), nodes = Vector.rows(bunny);
const surface = (count: number) => Vector.rows(sampleSurface(bunny.toTriangles(), count).points);
const align = (inMoving, inFixed, values = {}) =>
  run("AlignSurfaces", { inMoving, inFixed, numSamples: 3000, ...values });
const cloud = (points, matrix = Matrix.identity()) =>
  PointCloud.from(Matrix.applyBatch(matrix, points));

/** The farthest that a node of the bunny ends up from home, after `away` and then `back`. */
const missOf = (back, away) =>
  Math.max(
    ...nodes.map((node) => Vector.distance(node, Matrix.apply(back, Matrix.apply(away, node)))),
  );

function partOf(keep: (point: number[]) => boolean) {
  const patch = bunny.getWEMPatchAt(0);
  const faces = Array.from({ length: patch.getNumFaces() }, (_, i) => patch.getFaceNodesAt(i));
  return WEM.from({
    positions: patch.positions,
    faces: faces.filter((face) => keep(nodes[face[0]])),
  });
}

Deno.test("a whole shape comes home from any pose, with no start and no warning", () => {
  const random = seededRandom(1);
  for (let round = 0; round < 4; round++) {
    const away = randomPose(random, undefined, round % 2 ? 1e5 : 100);
    const { matrix, rms, overlap, converged, outWEM, log } = align(moved(bunny, away), bunny);
    assert(missOf(matrix, away) < 1e-6 && rms < 1e-6, `round ${round}`);
    assert.deepEqual([overlap, converged, log], [1, true, ""]);
    assert(Vector.distance(outWEM.getWEMPatchAt(0).getNodePositionAt(7), nodes[7]) < 1e-6);
  }
});

Deno.test("noise and a fifth of stray points do not pull, and rms is the noise", () => {
  const random = seededRandom(2);
  for (let round = 0; round < 4; round++) {
    const points = surface(3000).map((point, i) =>
      Vector.add(point, randomPoint(random, i % 5 === 0 ? 40 : 0.2))
    );
    const away = randomPose(random),
      { matrix, rms, rmsAll, overlap, log } = align(cloud(points, away), bunny);
    assert(missOf(matrix, away) < 0.15, `round ${round}`);
    assert(Math.abs(rms - 0.2) < 0.02 && Math.abs(overlap - 0.8) < 0.02 && rmsAll > 10);
    assert.equal(log, "");
  }
});

Deno.test("two parts that overlap by about half meet from a rough start", () => {
  const random = seededRandom(3), front = partOf(([x]) => x < 15), back = partOf(([x]) => x > -20);
  for (let round = 0; round < 4; round++) {
    const away = randomPose(random),
      startMatrix = Matrix.multiply(randomPose(random, 0.15, 2), Matrix.invert(away));
    const { matrix, overlap } = align(moved(front, away), back, { startMatrix });
    assert(missOf(matrix, away) < 1e-4, `round ${round}`);
    assert(overlap > 0.45 && overlap < 0.7);
  }
});

Deno.test("clouds that share no point are aligned far closer than their spacing", () => {
  const random = seededRandom(4), away = randomPose(random);
  const moving = Matrix.applyBatch(away, surface(2777));
  const { matrix, outMarkerList, converged } = align(
    XMarkerList.from(moving),
    cloud(surface(20_000)),
  );
  assert(missOf(matrix, away) < 0.1 && converged && outMarkerList.size() === 2777);

  const { positions, normals } = bunny.getWEMPatchAt(0),
    withNormals = PointCloud.from({ positions, normals });
  const turned = moved(bunny, away).getWEMPatchAt(0);
  const { outPointCloud } = align(
    PointCloud.from({ positions: turned.positions, normals: turned.normals }),
    withNormals,
  );
  assert(Vector.distance(outPointCloud.normals.subarray(0, 3), normals.subarray(0, 3)) < 1e-6);
});

Deno.test("Similarity finds a change of unit, and Affine a stretch", () => {
  const random = seededRandom(5);
  for (
    const [mode, stretch] of [["Similarity", 0.001], ["Similarity", 7], ["Affine", [1.15, 0.9, 1]]]
  ) {
    const away = Matrix.multiply(randomPose(random, undefined, 1), Matrix.scaling(stretch));
    const { matrix, log } = align(moved(bunny, away), bunny, { mode });
    assert(missOf(matrix, away) < 1e-5, `${mode} ${stretch}`);
    assert.equal(log, "");
  }
});

Deno.test("the same input gives the same bits", () => {
  const [first, second] = [0, 1].map(() =>
    align(moved(bunny, randomPose(seededRandom(6))), cloud(nodes)).matrix
  );
  assert.deepEqual(first, second);
});

Deno.test("a box does not stop where its sides alone fit", () => {
  const box = runModule("WEMInitialize", { initialDeformation: [60, 20, 10] }).outWEM;
  const { matrix, log } = align(moved(box, Matrix.translation([4, 0, 0])), box, {
    searchPoses: false,
  });
  assert(Math.abs(matrix[0][3] + 4) < 1e-6);
  assert.equal(log, "");
});

Deno.test("a doubtful result comes with a warning", () => {
  const shape = (initModel, size) =>
    runModule("WEMInitialize", { initModel, initialDeformation: size }).outWEM;
  const [ball, box] = [shape("Icosphere", [30, 30, 30]), shape("Cube", [60, 20, 10])];
  const away = moved(bunny, randomPose(seededRandom(7), 0.1, 1));
  assert.match(align(ball, ball, { searchPoses: false }).log, /Other poses fit as well/);
  assert.match(align(box, box).log, /Other poses fit as well/);
  assert.match(align(bunny, box).log, /fit is poor|did not converge/);
  assert.match(align(moved(away, Matrix.scaling(0.1)), bunny).log, /Warning/);
});

Deno.test("AlignSurfaces refuses what it cannot align", () => {
  assert.throws(() => align(WEM.from([]), bunny), /inMoving is empty/);
  assert.throws(
    () => align(bunny, cloud([[0, 0, 0], [1, 0, 0], [2, 0, 0]])),
    /fixed points lie on one line/,
  );
  assert.throws(() => align(bunny, {}), /inFixed needs a WEM, PointCloud or XMarkerList/);
  assert.throws(
    () => align(bunny, bunny, { startMatrix: Matrix.scaling([-1, 1, 1]) }),
    /neither flatten nor reflect/,
  );
});
