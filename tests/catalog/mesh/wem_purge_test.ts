import assert from "node:assert/strict";
import {
  corruptBall,
  cube,
  icosahedron,
  sphere,
} from "../../../modules/geometry/wem/generate/models.ts";
import type { WEMPatch } from "../../../modules/geometry/wem/patch.ts";
import { firstAtSamePosition } from "../../../modules/geometry/wem/topology/duplicates.ts";
import { distance } from "../../../modules/math/vector.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";
import {
  assertClosedManifold,
  facesOf,
  moduleWith,
  nodesOf,
  patchOf,
  polygonsOf,
  volumeOf,
  wemOf,
} from "./support.ts";

const purge = (patch: WEMPatch, values = {}) =>
  moduleWith("WEMPurge", { inWEM: wemOf(patch), ...values });

Deno.test("loose triangles with a jitter and any winding become the ball they came from", () => {
  const random = seededRandom(9), ball = sphere(icosahedron(), 2);
  const triangles = polygonsOf(ball).map((points, i) => i % 3 ? points.reverse() : points);
  const soup = patchOf(
    triangles.flat().map((point) => point.map((value) => value + 1e-7 * (random() - 0.5))),
    triangles.map((_, i) => [3 * i, 3 * i + 1, 3 * i + 2]),
  );
  assert.equal(purge(soup).get("status"), "Nothing joined, removed or flipped");
  const { patch, get } = purge(soup, { tolerance: 1e-6 });
  assert.equal(assertClosedManifold(patch()), 2);
  assertClose(volumeOf(patch()), volumeOf(ball), 1e-6);
  assert.equal(get("status"), `nodes joined: ${960 - 162}, faces flipped: ${320 - 107}`);
});

Deno.test("nodes join the first earlier one within the tolerance, as by brute force", () => {
  const random = seededRandom(10);
  for (const tolerance of [0, 0.1, 0.25, 0.7]) {
    const points = Array.from(
      { length: 300 },
      () => [0, 0, 0].map(() => Math.floor(9 * random()) / 4 - 1),
    );
    const expected: number[] = [];
    for (const [node, point] of points.entries()) {
      const first = expected.findIndex((own, i) =>
        own === i && distance(point, points[i]) <= tolerance
      );
      expected.push(first < 0 ? node : first);
    }
    assert.deepEqual(
      [...firstAtSamePosition(new Float64Array(points.flat()), tolerance)],
      expected,
    );
  }
});

Deno.test("each repair has its switch and its count", () => {
  const counts = (patch: WEMPatch, values = {}) =>
    ["numJoinedNodes", "numRemovedNodes", "numRemovedFaces", "numFlippedFaces"].map(
      purge(patch, values).get,
    );
  assert.deepEqual(counts(corruptBall()), [1, 1, 0, 1]);
  assert.deepEqual(counts(corruptBall(), { joinDuplicateNodes: false }), [0, 1, 0, 1]);
  assert.deepEqual(counts(corruptBall(), { removeOrphans: false, fixWinding: false }), [
    1,
    0,
    0,
    0,
  ]);
  const cluttered = patchOf(
    [...nodesOf(cube()), [0, -0.5, -0.5]],
    [...facesOf(cube()), [2, 6, 4, 0], [6, 2, 0, 4], [0, 8, 1], [3, 3, 5]],
  );
  assert.deepEqual(facesOf(purge(cluttered).patch()), facesOf(cube()));
  assert.deepEqual(counts(cluttered), [0, 1, 4, 0]);
  assert.equal(counts(cluttered, { removeDuplicateFaces: false })[2], 2);
  assert.equal(counts(cluttered, { removeZeroAreaFaces: false })[2], 3);
});

Deno.test("a polygon that meets a node twice is split, and values follow", () => {
  const bow = patchOf([[9, 9, 9], [0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 0, 0], [-1, 0, 0], [
    -1,
    -1,
    0,
  ]], [[1, 2, 3, 4, 5, 6]]);
  bow.createOrGetPrimitiveValueList("LUT").setValues([0, 1, 2, 3, 4, 5, 6]);
  bow.createOrGetPrimitiveValueList("Part", "face").setValues([7]);
  const { patch, get } = purge(bow);
  assert.deepEqual(facesOf(patch()), [[0, 1, 2], [0, 3, 4]]);
  assert.deepEqual(patch().getPrimitiveValueLists().map((list) => list.getValues()), [[
    1,
    2,
    3,
    5,
    6,
  ], [7, 7]]);
  assert.equal(get("numRemovedFaces"), 0);
});

Deno.test("a doubled flap goes altogether, but a doubled sheet keeps one side", () => {
  const nodes = [...nodesOf(cube()), [0, -2, -2], [1, -2, -2]], flap = [[0, 1, 8], [8, 1, 9]];
  const doubled = [...flap, ...flap.map((face) => face.toReversed())];
  assert.deepEqual(
    facesOf(purge(patchOf(nodes, [...doubled, ...facesOf(cube())])).patch()),
    facesOf(cube()),
  );
  assert.deepEqual(facesOf(purge(patchOf(nodes, doubled), { removeOrphans: false }).patch()), flap);
});
