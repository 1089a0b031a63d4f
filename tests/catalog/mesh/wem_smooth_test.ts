import assert from "node:assert/strict";
import { icosahedron, octahedron, sphere } from "../../../modules/geometry/wem/generate/models.ts";
import type { WEMPatch } from "../../../modules/geometry/wem/patch.ts";
import { distance, scale } from "../../../modules/math/vector.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";
import { facesOf, nodesOf, patchOf, radiiOf, run, sheet, sum, volumeOf, wemOf } from "./support.ts";

const smooth = (patch: WEMPatch, values = {}) =>
  run("WEMSmooth", { inWEM: wemOf(patch), ...values });
const random = seededRandom(6), ball = sphere(icosahedron(), 3);
const rough = patchOf(
  nodesOf(ball).map((node) => scale(node, 0.97 + 0.06 * random())),
  facesOf(ball),
);

Deno.test("an octahedron, whose neighbours average to its centre, shrinks by a known factor", () => {
  const values = { smoothingFactor: 0.4, smoothingPassesLaplace: 3 };
  assertClose(
    radiiOf(smooth(octahedron(), { ...values, useDisplacementAdjustment: false })),
    Array(6).fill(0.6 ** 3),
  );
  assertClose(radiiOf(smooth(octahedron(), values)), Array(6).fill(0.8 ** 3));
});

Deno.test("the adjustment removes roughness and keeps the volume, at full strength too", () => {
  const roughness = (patch: WEMPatch) => sum(radiiOf(patch).map((radius) => Math.abs(radius - 1)));
  const values = { smoothingFactor: 1, smoothingPassesLaplace: 30 },
    smoothed = smooth(rough, values);
  assert(roughness(smoothed) < roughness(rough) / 3);
  assertClose(volumeOf(smoothed) / volumeOf(rough), 1, 0.01);
  assert(
    volumeOf(smooth(rough, { ...values, useDisplacementAdjustment: false })) < volumeOf(rough) / 2,
  );
});

Deno.test("the border stays if asked, and an orphan always", () => {
  const bump = sheet(3, (x, y) => Number(x === 1 && y === 1));
  const patch = patchOf([...nodesOf(bump), [7, 7, 7]], facesOf(bump));
  const values = {
    smoothingFactor: 1,
    smoothingPassesLaplace: 1,
    useDisplacementAdjustment: false,
  };
  assert.deepEqual(nodesOf(smooth(patch, values)), [...nodesOf(sheet(3)), [7, 7, 7]]);
  assertClose(smooth(patch, { ...values, useBorderPreservation: false }).getNodePositionAt(0), [
    2 / 3,
    2 / 3,
    1 / 3,
  ]);
});

Deno.test("normal smoothing brings the normals nearer to the truth and moves nothing", () => {
  const error = (patch: WEMPatch) =>
    sum(nodesOf(ball).map((truth, node) => distance(truth, patch.getNodeNormalAt(node))));
  const values = { useLaplacianSmooth: false, useNormalSmooth: true };
  const twice = smooth(rough, values);
  assert.deepEqual(twice.positions, rough.positions);
  assert(error(twice) < 0.6 * error(rough));
  assert(error(smooth(rough, { ...values, smoothingPassesNormals: 6 })) < error(twice));
  assert.deepEqual(smooth(rough, { shouldComputeNormals: false }).normals, rough.normals);
});
