import assert from "node:assert/strict";
import {
  diagnoseWEM,
  Matrix,
  runModule,
  Vector,
  WEM,
  WEMBoundingVolumeHierarchy,
} from "../../../mod.ts";
import { uprightBunny } from "../../../notebooks/specimens.ts";
import { box, cubeAt, joined, soupOf } from "../../geometry/wem/solids.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";
import { moved, run } from "../alignment/support.ts";
import { ball, sheet, torus, valuesOf } from "./support.ts";

function edgeLengths(wem: WEM) {
  const nodes = Vector.rows(wem), { tail, head } = wem.getWEMPatchAt(0).edges;
  return Array.from(tail, (node, edge) => Vector.distance(nodes[node], nodes[head[edge]]));
}

const eulerOf = (wem: WEM) =>
  wem.getNumNodes() - wem.getWEMPatchAt(0).getNumEdges() + wem.getNumFaces();
const subdivided = (inWEM, maxEdgeLength) =>
  runModule("WEMSubdivide", { inWEM, maxEdgeLength }).outWEM;

Deno.test("WEMSubdivide gives the figures of MeVisLab's tutorial", () => {
  const sphere = subdivided(
    runModule("WEMInitialize", { initModel: "Octasphere", sphereSubdivisionLevel: 3 }).outWEM,
    0.1,
  );
  const cube = subdivided(
    runModule("WEMInitialize", { initialDeformation: [0.5, 3, 3] }).outWEM,
    0.1,
  );
  assert.deepEqual([
    sphere.getNumNodes(),
    sphere.getWEMPatchAt(0).getNumEdges(),
    sphere.getNumFaces(),
  ], [4034, 12096, 8064]);
  const found = runModule("WEMSurfaceDistance", { inWEM: sphere, inWEM2: cube });
  assertClose([found.minimumDistance, found.maximumDistance], [0.014607, 0.75], 1e-6);
  assertClose([found.meanDistance, found.rmsDistance], [0.309355, 0.374525], 1e-4);
});

Deno.test("subdividing leaves no long edge and no crack, and keeps shape and linear values", () => {
  const random = seededRandom(1);
  for (let round = 0; round < 10; round++) {
    const size = [0, 1, 2].map(() => 0.1 + 5 * random()),
      solid = box(size),
      longest = 0.4 + random();
    const colors = solid.positions.map(([x]) => [x / size[0], 0, 1]);
    const outWEM = subdivided(
      WEM.from({ ...solid, colors, valueLists: { y: solid.positions.map(([, y]) => y) } }),
      longest,
    );
    assert(Math.max(...edgeLengths(outWEM)) <= longest && eulerOf(outWEM) === 2);
    assertClose(outWEM.getVolume(), size[0] * size[1] * size[2]);
    assertClose(valuesOf(outWEM, "y"), Vector.rows(outWEM).map(([, y]) => y));
    assertClose(
      outWEM.getWEMPatchAt(0).colors,
      Vector.rows(outWEM).flatMap(([x]) => [x / size[0], 0, 1, 1]),
    );
  }
});

Deno.test("a length that is none, or far too small, is refused before any work", () => {
  assert.throws(() => subdivided(ball(1), 0), /must be above 0/);
  assert.throws(() => subdivided(ball(100), 1e-3), /over 30000000 triangles/);
  assert.throws(
    () => runModule("WEMRemesh", { inWEM: ball(100), edgeLength: 1e-3 }),
    /edgeLength of 0.001/,
  );
});

Deno.test("remeshing gives even edges on the old surface, with its handles and no fault", async () => {
  const far = Matrix.multiply(Matrix.translation([1e3, 0, 0]), Matrix.scaling(1e-3));
  const cases = [[await uprightBunny(), 3, 2], [torus(10, 3, 150, 20), 1.2, 0], [
    moved(ball(10), far),
    1e-3,
    2,
  ]];
  for (const [inWEM, edgeLength, euler] of cases) {
    const { outWEM, log } = run("WEMRemesh", { inWEM, edgeLength }), lengths = edgeLengths(outWEM);
    const even = lengths.filter((length) => Math.abs(length / edgeLength - 1) < 0.35).length /
      lengths.length;
    assert(even > 0.96, `${even} of the edges are near ${edgeLength}`);
    assert.deepEqual([eulerOf(outWEM), diagnoseWEM(outWEM).counters.numError, log], [euler, 0, ""]);
    assertClose(outWEM.getVolume() / inWEM.getVolume(), 1, 0.03);
    assert(
      new WEMBoundingVolumeHierarchy(inWEM).closestPointBatch(outWEM).distance.every((gap) =>
        gap < 1e-6 * edgeLength
      ),
    );
  }
});

Deno.test("remeshing keeps sharp edges, boundaries, small pieces and values", () => {
  const fine = subdivided(WEM.from(soupOf(box([4, 2, 1]))), 0.15);
  assertClose(runModule("WEMRemesh", { inWEM: fine, edgeLength: 0.6 }).outWEM.getVolume(), 8);
  const patch = sheet(12, 3, (u, v) => [6 * u, 6 * v, 0], (i, j) => i < 4 || i > 7 || j !== 1)
    .getWEMPatchAt(0);
  const inWEM = WEM.from({
    positions: patch.positions,
    faces: patch.faces,
    label: "frame",
    valueLists: { x: Vector.rows(patch).map(([x]) => x) },
  });
  const { outWEM } = runModule("WEMRemesh", { inWEM, edgeLength: 0.7 });
  assertClose([outWEM.getArea(), eulerOf(outWEM)], [32, 0]);
  assertClose(valuesOf(outWEM, "x"), Vector.rows(outWEM).map(([x]) => x));
  assert.equal(outWEM.getWEMPatchAt(0).getLabel(), "frame");
  const speck = runModule("WEMRemesh", {
    inWEM: WEM.from(joined(cubeAt(9), cubeAt(0.01, [20, 0, 0]))),
    edgeLength: 3,
  }).outWEM;
  assert.equal(eulerOf(speck), 4);
  assert.match(
    run("WEMRemesh", { inWEM: ball(1), edgeLength: 1, creaseAngle: 180 }).log,
    /area changed by -/,
  );
  assertClose(
    runModule("WEMRemesh", { inWEM: ball(1) }).outWEM.getNumFaces() / ball(1).getNumFaces(),
    1,
    0.25,
  );
});
