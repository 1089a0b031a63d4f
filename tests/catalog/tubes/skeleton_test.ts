import assert from "node:assert/strict";
import { loadImage, PagedImage, runModule } from "../../../mod.ts";
import { distance } from "../../../modules/math/vector.ts";
import { imageOf } from "../../geometry/image/grids.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";
import { sharedPath, testWithShared } from "../../support/shared.ts";
import { bentTube, GRIDS, LIMBS, maskOf, segmentDistance, tree } from "./phantoms.ts";

const skeleton = (input0: PagedImage, values = {}) =>
  runModule("DtfSkeletonization", { input0, ...values });

/** Of the union of the closed voxels: corners − edges + faces − cubes. */
function eulerNumber(image: PagedImage) {
  const [width, height] = image.imageExtent(), cells = new Map<string, number>();
  image.data.forEach((value, i) => {
    const index = [i % width, Math.floor(i / width) % height, Math.floor(i / width / height)];
    for (let k = 0; value > 0 && k < 27; k++) {
      const cell = index.map((x, axis) => 2 * x + Math.floor(k / 3 ** axis) % 3);
      cells.set(String(cell), (-1) ** cell.filter((x) => x % 2).length);
    }
  });
  return cells.values().reduce((a, b) => a + b, 0);
}

Deno.test("a tree's branches have their ends, lengths, radii and parents, on any grid", () => {
  for (const mask of GRIDS.map(tree)) {
    const { outBase0, outBase1, outTable, outCSOList } = skeleton(mask),
      edges = outBase1.getEdges();
    assert.equal(edges.length, 5);
    const own = LIMBS.map(([from, to, radius]) => {
      const edge = edges.find((edge) => distance(edge.getEndNode().position, to) < 1.5)!;
      assertClose(edge.getStartNode().position, from, 1);
      assertClose(edge.getLength(), distance(from, to), 1.6);
      assertClose(edge.getRadius(), radius, 0.25);
      return outTable.rows[edge.getId() - 1];
    });
    assert.deepEqual(own.map((row) => row.parent), [0, 1, 1, own[1].branch, own[1].branch]);
    assert.deepEqual(own.map((row) => [row.generation, row.isEnd]), [
      [0, false],
      [1, false],
      [1, true],
      [2, true],
      [2, true],
    ]);
    assertClose(outTable.numbers("tortuosity"), [1, 1, 1, 1, 1], 0.05);
    assertClose(outCSOList.getCSOs().map((cso) => cso.getLength()), outTable.numbers("length"));
    const last = edges[4].getSkeletons().at(-1)!, marker = outBase0.getMarker(outBase0.size() - 1);
    assertClose([...last.position, last.getProperty("MinDistance"), 5], [
      ...marker.pos.slice(0, 3),
      Math.hypot(...marker.vec),
      marker.type,
    ]);
  }
  const [first] = skeleton(tree(GRIDS[0]), { useRoot: true, root: [30, 10, 40] }).outBase1
    .getEdges();
  assertClose(first.getStartNode().position, LIMBS[3][1], 1);
});

Deno.test("blunt, flat and round shapes grow no spurs, and a ring stays one", () => {
  for (const grid of GRIDS.slice(1)) {
    const lengths = (inside: (p: number[]) => boolean) =>
      skeleton(maskOf([-10, -10, -20, 10, 10, 20], grid, inside)).outTable.numbers("length");
    assertClose(skeleton(bentTube(grid)).outTable.numbers("length"), [22.5 * Math.PI - 8], 1);
    assertClose(
      lengths(([x, y, z]) => Math.hypot(x / 5, y / 2.5) < 1 && Math.abs(z) < 19),
      [33],
      1,
    );
    assertClose(
      lengths(([x, y, z]) => Math.hypot(Math.hypot(x, y) - 7, z) < 2.5),
      [14 * Math.PI],
      1,
    );
    assertClose(lengths((p) => Math.hypot(...p) < 6), [0], 1);
  }
});

Deno.test("the skeleton of random voxels lies in them, and has their Euler number", () => {
  const random = seededRandom(6);
  for (let round = 0; round < 12; round++) {
    const mask = imageOf(
      round % 3 ? [7, 6, 5] : [14, 14],
      undefined,
      () => Number(random() < 0.1 + round / 40),
    );
    const { output0, outTable } = skeleton(mask, { cavityVolume: 0 });
    assert.equal(eulerNumber(output0), eulerNumber(mask));
    assert(output0.data.every((depth, i) => depth === 0 || mask.data[i] === 1));
    assert(outTable.rows.every(({ length, radius }) => Number.isFinite(length) && radius >= 0.5));
  }
});

Deno.test("DtfSkeletonization heeds its threshold, spur factor and cavity limit", () => {
  const stub = maskOf(
    [-5, -5, -4, 15, 5, 44],
    GRIDS[0],
    (p) =>
      segmentDistance(p, [0, 0, 0], [0, 0, 40]) < 3 ||
      segmentDistance(p, [0, 0, 20], [10, 0, 20]) < 2,
  );
  assert.deepEqual([2, 6].map((spurFactor) => skeleton(stub, { spurFactor }).outTable.size()), [
    3,
    1,
  ]);
  const hollow = imageOf([5, 5, 5], undefined, (p) => distance(p, [2.5, 2.5, 2.5]) < 1.1 ? 1 : 2);
  const { output0 } = skeleton(hollow, { objectMinValue: 2, skeletonOnly: false, cavityVolume: 7 });
  assert.deepEqual([output0.getVoxel(0, 0, 0), output0.getVoxel(2, 2, 2)], [1, 3]);
  assert.throws(
    () => skeleton(hollow, { objectMinValue: 2, cavityVolume: 6 }),
    /1 cavities of more than 6/,
  );
  assert.throws(() => skeleton(hollow, { objectMinValue: 3 }), /is empty/);
  const dot = skeleton(PagedImage.from({ data: [0, 1], extent: [2] }));
  assert.deepEqual([dot.outTable.size(), dot.outBase1.getNodes()[0].position], [0, [
    1.5,
    0.5,
    0.5,
  ]]);
});

testWithShared(
  "an airway tree has about the 153 branches that MeVisLab finds, and starts at the trachea",
  () => {
    const mask = loadImage(sharedPath("samples/mevislab/mlimage/airways.mlimage"));
    const { outTable, outBase0, outBase1 } = skeleton(mask), [trachea] = outBase1.getEdges();
    assertClose(outTable.size(), 153, 15);
    // The mask's Euler number, by scikit-image: one piece with four loops.
    assert.equal(outBase1.getNodes().length - outTable.size(), -3);
    assert(
      trachea.getLength() > 80 && outTable.rows.every((row) => row.radius <= trachea.getRadius()),
    );
    assert.deepEqual(
      [0, 1].map((generation) => outTable.filter((row) => row.generation === generation).size()),
      [1, 2],
    );
    assert(mask.sample(outBase0).every((value) => value > 0));
  },
);
