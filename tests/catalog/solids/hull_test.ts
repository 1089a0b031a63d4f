import assert from "node:assert/strict";
import { PointCloud, WEM, XMarkerList } from "../../../mod.ts";
import { bunny } from "../../../notebooks/data.ts";
import { assertClose } from "../../support/assert.ts";
import { runPython } from "../../support/python.ts";
import { seededRandom } from "../../support/random.ts";
import { randomPoints, run } from "../alignment/support.ts";
import { ball, torus, valuesOf } from "../surfaces/support.ts";
import { assertManifold, cube, nodesOf, withList } from "./support.ts";

const hullOf = (inShape) => run("WEMConvexHull", { inShape }).outWEM;

Deno.test("hulls have the volume and area of Qhull's, and their nodes are given points", async () => {
  const random = seededRandom(3), shapes = [ball(5), torus(3, 1), WEM.from(await bunny())];
  const lattice = (count) => randomPoints(random, count, 3).map((p) => p.map(Math.round));
  const sets = [
    ...shapes.map(nodesOf),
    ...[4, 30, 5000].map((count) => randomPoints(random, count)),
    ...[20, 100, 500, 5000].map(lattice),
    randomPoints(random, 300).map(([x, y, z]) => [x, y, 1e-4 * z]),
  ];
  const expected = await runPython(
    `
    from scipy.spatial import ConvexHull
    result = [[hull.volume, hull.area] for hull in map(ConvexHull, data)]`,
    sets,
  );
  sets.forEach((points, i) => {
    const hull = hullOf(PointCloud.from(points)), [size, area] = expected[i];
    assertManifold(hull);
    assertClose([hull.getVolume() / size, hull.getArea() / area], [1, 1], 1e-9, `set ${i}`);
    assertClose(nodesOf(hull), valuesOf(hull, "Source index").map((index) => points[index]), 0);
  });
});

Deno.test("far-off and tiny shapes have their hull, with names, colours and values", () => {
  for (const [size, at] of [[1e-9, 0], [1, 1e9], [1e9, 0]]) {
    const shape = cube(size, [at, at, at], { label: "Box", color: [0, 1, 0] });
    const hull = hullOf(withList(shape, "x", ([x]) => x));
    assertClose(hull.getVolume() / size ** 3, 1);
    assert.deepEqual(valuesOf(hull, "x"), nodesOf(hull).map(([x]) => x));
    assert.deepEqual([hull.getName(), hull.getWEMPatchAt(0).color], ["Box", [0, 1, 0]]);
  }
  const positions = randomPoints(seededRandom(4), 50);
  const hull = hullOf(PointCloud.from({ positions, intensity: positions.map(([x]) => x) }));
  assert.deepEqual(valuesOf(hull, "intensity"), nodesOf(hull).map(([x]) => x));
});

Deno.test("points that enclose nothing are refused", () => {
  const flat = [[0, 0, 0], [1, 0, 1], [0, 1, 0], [1, 1, 1]];
  assert.throws(() => hullOf(XMarkerList.from(flat)), /plane/);
  assert.throws(() => hullOf(XMarkerList.from(flat.slice(1))), /at least 4 points, got 3/);
  assert.throws(() => hullOf(XMarkerList.from([])), /inShape is empty/);
});
