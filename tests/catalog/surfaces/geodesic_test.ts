import assert from "node:assert/strict";
import {
  Matrix,
  PagedImage,
  runModule,
  Vector,
  WEM,
  WEMBoundingVolumeHierarchy,
} from "../../../mod.ts";
import { uprightBunny } from "../../../notebooks/specimens.ts";
import { cubeAt, insideOut, joined, soupOf } from "../../geometry/wem/solids.ts";
import { assertClose } from "../../support/assert.ts";
import { runPython } from "../../support/python.ts";
import { seededRandom } from "../../support/random.ts";
import { moved, run } from "../alignment/support.ts";
import { ball, sheet, turn, valuesOf } from "./support.ts";

const geodesic = (inWEM, start, end?) => run("WEMGeodesic", { inWEM, start, end });

Deno.test("on a plane and a cylinder, the path is the straight line of the unrolled sheet", () => {
  const random = seededRandom(1), side = 2 * Math.sin(Math.PI / 24);
  const flat = sheet(9, 7, (u, v) => [10 * u ** 2, 5 * v + u ** 2, 0]),
    tube = sheet(24, 3, (u, v) => [...turn(u), 10 * v]);
  for (let round = 0; round < 10; round++) {
    const [start, end] = [0, 1].map(() => [10 * random(), 1 + 4 * random(), 0]);
    const { length, outWEM } = geodesic(flat, start, end);
    assertClose(length, Vector.distance(start, end), 1e-7);
    assertClose(
      valuesOf(outWEM, "Geodesic distance"),
      Vector.rows(flat).map((node) => Vector.distance(start, node)),
      1e-3,
    );
    const steps = Math.floor(24 * random()), height = 9 * random();
    const around = geodesic(tube, [1, 0, 0.5], [...turn(steps / 24), 0.5 + height]);
    assertClose(around.length, Math.hypot(side * Math.min(steps, 24 - steps), height), 1e-4);
  }
});

Deno.test("a cube's diagonal is √5, as a soup, inside out, tiny or far off", () => {
  for (const solid of [cubeAt(1), soupOf(cubeAt(1)), insideOut(cubeAt(1))]) {
    for (const [size, offset] of [[1, 0], [1e-8, 0], [1, 1e7]]) {
      const matrix = Matrix.multiply(Matrix.translation([offset, 0, 0]), Matrix.scaling(size));
      const { length, log } = geodesic(
        moved(WEM.from(solid), matrix),
        Matrix.apply(matrix, [0, 0, 0]),
        Matrix.apply(matrix, [1, 1, 1]),
      );
      assertClose(length / size, Math.sqrt(5), 1e-6);
      assert.equal(log, "");
    }
  }
});

Deno.test("a path goes around a hole, through a pinch and over a non-manifold edge", () => {
  const holed = sheet(
    6,
    6,
    (u, v) => [6 * u, 6 * v, 0],
    (i, j) => i < 2 || i > 3 || j < 1 || j > 3,
  );
  assertClose(geodesic(holed, [0, 2, 0], [6, 2, 0]).length, 2 + 2 * Math.sqrt(5), 1e-7);
  const positions = [[0, 0, 0], [1, 1, 0], [1, -1, 0], [-1, 1, 0], [-1, -1, 0], [0.5, 0.5, 3], [
    0,
    1,
    0,
  ]];
  assertClose(
    geodesic(WEM.from({ positions, faces: [[0, 2, 1], [0, 3, 4]] }), [1, 0.5, 0], [-1, 0.5, 0])
      .length,
    Math.sqrt(5),
    1e-9,
  );
  const fin = WEM.from({ positions, faces: [[0, 2, 1], [0, 1, 6], [0, 1, 5]] });
  assertClose(geodesic(fin, [1, 0, 0], [0.5, 0.5, 3]).length, 3 + Math.SQRT1_2, 1e-7);
});

Deno.test("on a ball, paths are arcs of great circles", () => {
  const inWEM = ball(10, 4),
    start = [0, 6, 8],
    { length, outWEM } = geodesic(inWEM, start, [10, 0, 0]);
  assertClose(length, 5 * Math.PI, 0.02);
  assertClose(
    valuesOf(outWEM, "Geodesic distance"),
    Vector.rows(inWEM).map((node) => 10 * Vector.angle(node, start)),
    0.04,
  );
});

Deno.test("separate pieces, a missing start and a far point are told", () => {
  const two = WEM.from(joined(cubeAt(1), cubeAt(1, [3, 0, 0])));
  assert.throws(() => geodesic(two, [0, 0, 0], [3, 0, 0]), /separate pieces/);
  const { outWEM, outPath, length } = geodesic(two, [0, 0, 0]);
  assert.deepEqual([outPath, length, valuesOf(outWEM, "Geodesic distance")[8]], [null, NaN, NaN]);
  assert.equal(geodesic(two, [0, 0, 0], [0, 0, 0]).length, 0);
  assert.match(geodesic(two, [0, 0, -9]).log, /9.00 mm off the surface/);
  assert.throws(() => geodesic(two), /start is not set/);
  assert.throws(() => geodesic(WEM.from([]), [0, 0, 0]), /has no nodes/);
});

Deno.test("paths and distances are within 1% of the exact ones, on smooth, stepped and rough meshes", async () => {
  const random = seededRandom(2);
  const data = new Uint8Array(24 ** 3).map((_, i) =>
    +(Math.hypot(i % 24 - 12, 1.4 * (Math.floor(i / 24) % 24 - 12), Math.floor(i / 576) - 12) <
      9 + Math.sin(i % 24))
  );
  const meshes = [
    await uprightBunny(),
    runModule("WEMIsoSurface", {
      input0: PagedImage.from({
        data,
        extent: [24, 24, 24],
        voxelToWorld: Matrix.scaling([1, 1, 4]),
      }),
      isoMinValue: 0.5,
    }).outWEM,
    sheet(40, 40, (u, v) => [40 * u + 0.8 * random(), 40 * v + 0.8 * random(), 2 * random()]),
    sheet(4, 3, (u, v) => [40 * u, 9 * v, 12 * random()]),
  ];
  const cases = meshes.map((wem) => ({
    ...wem.toTriangles(),
    source: Math.floor(random() * wem.getNumNodes()),
  }));
  const exact = await runPython(
    `
    import numpy as np
    from pygeodesic.geodesic import PyGeodesicAlgorithmExact as Exact
    result = [Exact(np.reshape(c["positions"], (-1, 3)).astype(float), np.reshape(c["indices"], (-1, 3))).geodesicDistances(np.array([c["source"]]))[0] for c in data]`,
    cases,
  );
  for (const [i, inWEM] of meshes.entries()) {
    const nodes = Vector.rows(inWEM),
      start = nodes[cases[i].source],
      bvh = new WEMBoundingVolumeHierarchy(inWEM);
    const errors = valuesOf(geodesic(inWEM, start).outWEM, "Geodesic distance").map((d, node) =>
      Math.abs(d / exact[i][node] - 1) || 0
    );
    assert(Math.max(...errors) < 0.01, `mesh ${i}: ${Math.max(...errors)}`);
    for (let round = 0; round < 3; round++) {
      const end = Math.floor(random() * nodes.length),
        { length, outPath } = geodesic(inWEM, start, nodes[end]);
      assert(
        length >= exact[i][end] * (1 - 1e-9) && length <= 1.01 * exact[i][end],
        `mesh ${i}: ${length} for ${exact[i][end]}`,
      );
      const path = Vector.rows(outPath),
        middles = path.slice(1).map((point, k) => Vector.lerp(point, path[k], 0.5));
      assert(bvh.closestPointBatch([...path, ...middles]).distance.every((gap) => gap < 1e-9));
    }
  }
});
