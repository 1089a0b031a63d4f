import assert from "node:assert/strict";
import { diagnoseWEM, loadImage, loadWEM } from "../../../mod.ts";
import { dragon, headMRI } from "../../../notebooks/data.ts";
import { assertClose } from "../../support/assert.ts";
import { facesOf, moduleWith, sidesOf } from "./support.ts";

Deno.test("the surface of a head is closed, and holds the volume of its voxels", async () => {
  const input0 = loadImage(await headMRI());
  const inWEM = moduleWith("WEMIsoSurface", { input0, isoMinValue: 100 }).wem();
  const [x, y, z] = input0.voxelSize();
  const voxelVolume = input0.data.filter((value) => value >= 100).length * x * y * z;
  const smoothed = moduleWith("WEMSmooth", { inWEM }).wem();
  const reduced = moduleWith("WEMReducePolygons", { inWEM: smoothed }).wem();
  for (const wem of [inWEM, reduced]) {
    const { numFatal, numError, numBoundary, numZeroSize } = diagnoseWEM(wem).counters;
    assert.deepEqual([numFatal, numError, numBoundary, numZeroSize], [0, 0, 0, 0]);
    assertClose(moduleWith("WEMInfo", { inWEM: wem }).get("surfaceVolume") / voxelVolume, 1, 0.05);
  }
});

Deno.test("diagnosis counts the faults of a scan as brute force does, and a purge mends them", async () => {
  const inWEM = loadWEM(await dragon(4)), faces = facesOf(inWEM.patches[0]);
  const edges = Map.groupBy(sidesOf(faces), (side) => side.split(" ").sort().join());
  const before = diagnoseWEM(inWEM);
  assert.deepEqual(
    (["edgeNonManifold", "faceDuplicate", "nodeOrphan"] as const).map((kind) =>
      before.count({ kind })
    ),
    [
      edges.values().filter((sides) => sides.length > 2).toArray().length,
      faces.length - new Set(faces.map((face) => face.toSorted().join())).size,
      inWEM.getNumNodes() - new Set(faces.flat()).size,
    ],
  );
  const after = diagnoseWEM(moduleWith("WEMPurge", { inWEM }).wem());
  for (const kind of ["faceDuplicate", "faceInverted", "nodeOrphan"] as const) {
    assert.equal(after.count({ kind }), 0, kind);
  }
  assert(after.counters.numNonManifold < before.counters.numNonManifold / 10);
});
