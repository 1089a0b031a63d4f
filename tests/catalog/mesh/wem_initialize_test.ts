import assert from "node:assert/strict";
import { assertClose } from "../../support/assert.ts";
import { assertClosedManifold, moduleWith, radiiOf, run, volumeOf, wemOf } from "./support.ts";

const make = (values: object) => run("WEMInitialize", { ...values });

Deno.test("each model is closed and has its size", () => {
  const solids = [
    ["Cube", 6, 1, Math.sqrt(3) / 2],
    ["Icosahedron", 20, 5 * (3 + Math.sqrt(5)) / 12, Math.sin(2 * Math.PI / 5)],
    ["Icosphere", 20 * 64, 4 / 3 * Math.PI, 1],
    ["Octasphere", 8 * 64, 4 / 3 * Math.PI, 1],
  ] as const;
  for (const [initModel, faces, volume, radius] of solids) {
    const patch = make({ initModel, sphereSubdivisionLevel: 3 });
    assert.deepEqual([patch.getNumFaces(), assertClosedManifold(patch)], [faces, 2]);
    assertClose(volumeOf(patch), volume, initModel.endsWith("sphere") ? 0.1 : 1e-12);
    assertClose(radiiOf(patch), Array(patch.getNumNodes()).fill(radius));
  }
  assert.equal(moduleWith("WEMInitialize", { initModel: "Empty" }).wem().getNumWEMPatches(), 0);
});

Deno.test("the model once called Dodecahedron has the volumes that MeVisLab saved", () => {
  const patch = make({ initModel: "Dodecahedron" });
  assertClose(volumeOf(patch), 2.181694746, 1e-6);
  assertClose(
    volumeOf(run("WEMModify", { inWEM: wemOf(patch), scale: [1.5, 1.5, 1.5] })),
    7.363222599,
    1e-5,
  );
});

Deno.test("a model is deformed, then moved, and faces outward unless mirrored", () => {
  const placement = { initialPosition: [1, 2, 3], initialDeformation: [-2, 4, 6] };
  assert.deepEqual(make(placement).getBoundingBox(), { min: [0, 0, 0], max: [2, 4, 6] });
  assertClose(volumeOf(make(placement)), 48);
  assertClose(volumeOf(make({ ...placement, mirrorFaces: true })), -48);
  assert.equal(make({ triangulate: true }).getNumFaces(), 24);
  assert.equal(make({ triangulate: true, triangulationMode: "Strip" }).getNumFaces(), 12);
});

Deno.test("the generated value lists measure nodes, edges and faces", () => {
  assert.deepEqual(make({}).getPrimitiveValueLists(), []);
  const lists = make({ generatePrimitiveValueLists: true, initialDeformation: [2, 2, 2] })
    .getPrimitiveValueLists();
  assertClose(
    lists.flatMap((list) => [list.getNumValues(), list.getMinValue(), list.getMaxValue()]),
    [
      [8, ...Array(2).fill(Math.acos(1 / Math.sqrt(3)) * 180 / Math.PI)],
      [12, 2, 2],
      [6, 4, 4],
      [6, 1, 1],
      [8, 3, 3],
    ],
  );
});

Deno.test("edges that are not built at once are still counted", () => {
  assert.equal(make({ generateEdges: false }).getNumEdges(), 12);
});
