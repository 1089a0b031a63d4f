import assert from "node:assert/strict";
import { createContext, CSOList, PagedImage, runModule } from "../../../mod.ts";
import {
  rotationMatrix,
  scaling,
  transformPoint,
  transpose,
} from "../../../modules/math/matrix.ts";
import { awkwardMatrix, imageOf } from "../../geometry/image/grids.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";
import { logged } from "./support.ts";

const outline = (input0: PagedImage, values = {}) =>
  runModule("CSOIsoGenerator", { input0, isoValue: 0.5, ...values }).outCSOList;
const fill = (input0: PagedImage, inCSO: CSOList, values = {}) =>
  runModule("VoxelizeCSO", { input0, inCSO, ...values }).output0;
const blank = (extent: number[], size = [1, 1, 1]) => imageOf(extent, scaling(size), () => 0);
const total = (image: PagedImage) => [...image.data].reduce((a, b) => a + b);
const rectangle = (
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  z = 0.5,
) => [[x0, y0, z], [x1, y0, z], [x1, y1, z], [x0, y1, z]];
/** Rings of 1 and 0 around the middle, and one voxel in a corner. */
const target = imageOf([9, 9], undefined, (_, [i, j]) => {
  const ring = Math.max(Math.abs(i - 4), Math.abs(j - 4));
  return Number(ring === 0 || ring === 2 || i + j === 0);
});

Deno.test("a mask on any grid comes back from its contours, voxel for voxel", () => {
  const random = seededRandom(3);
  for (let round = 0; round < 24; round++) {
    const mask = imageOf(
      [7, 6, 4, 1, 2],
      awkwardMatrix(random),
      () => Math.round(random()),
      Uint8Array,
    );
    const values = { isoValue: [0.5, 1, 0.2][round % 3], generateForAllTimepoints: true };
    assert.deepEqual(logged(() => fill(mask, outline(mask, values)).data), [mask.data, ""]);
  }
});

Deno.test("the isoline of a cone is a circle, and without interpolation lies between voxels", () => {
  const cone = imageOf([60, 40], scaling([0.5, 0.7, 2]), ([x, y]) => -Math.hypot(x - 15, y - 14));
  const [circle] = outline(cone, { isoValue: -10 });
  assertClose([circle.getArea() / Math.PI, circle.getLength() / Math.PI], [100, 20], 0.1);
  assertClose(circle.getCentroid(), [15, 14, 1], 1e-3);
  const dot = PagedImage.from({ data: [NaN, 9, 0], extent: [3] });
  assertClose(outline(dot, { interpolate: false }).getArea(), 0.5);
  assertClose(outline(dot, { isoValue: 0.9 }).getArea(), 0.7);
});

Deno.test("CSOIsoGenerator keeps the contours that its modes name", () => {
  const areas = (values: object) =>
    outline(target, values).getCSOs().map((c) => c.getArea()).sort((a, b) => a - b);
  assertClose(areas({}), [0.5, 0.5, 8.5, 24.5]);
  assertClose(areas({ keepingMode: "KeepingModeLargest" }), [24.5]);
  assertClose(areas({ keepingMode: "KeepingModeOutmost" }), [0.5, 24.5]);
  assertClose(areas({ keepingMode: "KeepingModeInner" }), [0.5, 8.5]);
  assertClose(areas({ useMinimumNumberSeeds: true, minimumNumberSeedPoints: 12 }), [8.5, 24.5]);
  assertClose(areas({ creationMode: "Single", startPosition: [3.2, 4.5, 0.5] }), [8.5]);
  assert.throws(() => areas({ creationMode: "Single", startPosition: [0, 0, 4] }), /on slice 4/);
  assert.throws(() => areas({ timePoint: 1 }), /no time point 1/);
  assert.match(logged(() => areas({ isoValue: 2 }))[1], /no contour .* holds 0 to 1/);
});

Deno.test("CSOIsoGenerator adds to its list in place, and a second run replaces the first", () => {
  const ctx = createContext(), manager = ctx.addModule("CSOManager");
  const list = manager.field("outCSOList").object()!, count = () => manager.field("numCSOs").value;
  list.add({ points: rectangle(0, 0, 1, 1), group: "b" });
  const image = ctx.addModule("Bypass", "Image", { input0: target });
  const values = { input0: image, inCSOList: manager, isoValue: 0.5 };
  const generator = ctx.addModule("CSOIsoGenerator", "Iso", values);
  assert.equal(count(), 1);
  for (let run = 0; run < 2; run++) {
    ctx.addModule("CSOIsoGenerator", "Iso", { ...values, apply: true });
    assert.equal(count(), 5);
  }
  generator.field("addCSOToGroupWithLabel").value = "b";
  generator.field("emptyGroupBeforeGeneration").value = true;
  generator.field("apply").touch();
  assert.deepEqual([count(), list.getCSOById(1)], [8, null]);
  generator.field("autoApply").value = true;
  for (const updateMode of ["Off", "AutoUpdate"] as const) {
    generator.field("updateMode").value = updateMode;
    generator.field("keepingMode").value = "KeepingModeLargest";
    assert.equal(count(), 5);
    generator.field("keepingMode").value = "KeepingModeAll";
    assert.equal(count(), 8);
  }
  image.field("input0").setObject(PagedImage.from({ data: [1], extent: [1] }));
  assert.equal(count(), 5);
  list.removeCSO(list.getCSOAt(4));
  assert.equal(count(), 4);
});

Deno.test("an oblique or upright contour fills the voxels of its slab", () => {
  const random = seededRandom(5), turns = [[0, 1, 0, Math.PI / 2], [1, 0, 0, Math.PI / 2]];
  while (turns.length < 12) turns.push([random() - 0.5, random() - 0.5, random(), 6 * random()]);
  for (const turn of turns.map(rotationMatrix)) {
    const rings = [rectangle(-4, -3, 4, 3, 0), rectangle(-1, -1, 2, 2, 0)];
    const inCSO = CSOList.from(rings.map((ring) => ring.map((p) => transformPoint(turn, p))));
    const expected = imageOf([20, 14, 12], [[0.7, 0.1, 0, -7.61], [0, 1, 0, -7.13], [
      0,
      0,
      -1.3,
      7.77,
    ], [0, 0, 0, 1]], (world) => {
      const [x, y, z] = transformPoint(transpose(turn), world),
        inHole = Math.max(Math.abs(x - 0.5), Math.abs(y - 0.5)) < 1.5;
      return Math.abs(Math.abs(z) - 1.5) < 2e-3
        ? NaN
        : Number(Math.abs(x) < 4 && Math.abs(y) < 3 && Math.abs(z) < 1.5 && !inHole);
    });
    const { data } = fill(expected, inCSO, { sliceThickness: 3 });
    assert(expected.data.every((value, i) => Number.isNaN(value) || value === data[i]));
  }
});

Deno.test("a stack of contours has its volume on a finer and on a coarser grid", () => {
  const stack = CSOList.from([3, 6, 9, 12].map((z) => rectangle(0, 0, z / 3, 2, z - 1.5)));
  const fine = blank([4, 2, 12]), [sparse, log] = logged(() => fill(fine, stack));
  assert.equal(total(sparse), 20);
  assert.match(log, /lie 3 mm apart.*Set sliceThickness to 3/);
  assert.equal(total(fill(fine, stack, { sliceThickness: 3 })), 60);
  assert.equal(total(fill(blank([4, 2, 2], [1, 1, 9]), stack)), 4 + 8);
  for (const z of [0.5, 1, 1.4]) {
    assert.equal(total(fill(fine, CSOList.from([rectangle(0.5, 0.5, 3.5, 1.5, z)]))), 3);
  }
});

Deno.test("VoxelizeCSO gives shares, lines, labels and single groups", () => {
  const grid = blank([10, 10]),
    triangle = CSOList.from([[[1.2, 1.1, 0.5], [8.7, 2.3, 0.5], [3, 9.4, 0.5]]]);
  assertClose(total(fill(grid, triangle, { antiAliasing: true })), triangle.getArea(), 0.01);
  const line = CSOList.from([{ points: [[0.5, 0.5, 0.5], [6.5, 3.6, 0.5]], closed: false }]);
  assert.equal(total(fill(grid, line, { surface: true })), 1 + 6 + 3);
  assert.match(logged(() => fill(grid, line))[1], /1 contours are open or not flat/);

  const organs = CSOList.from(
    [{ points: rectangle(0, 0, 6, 6), group: "liver" }, {
      points: rectangle(1, 1, 3, 3),
      group: "cyst",
    }],
    [{ label: "liver", color: [1, 0, 0] }],
  );
  const labelled = fill(grid, organs, { mode: "GroupLabels" });
  assert.deepEqual([total(fill(grid, organs)), total(labelled)], [36, 32 + 2 * 4]);
  assert.deepEqual([labelled.labels.get(1), labelled.labels.get(2)?.name], [{
    name: "liver",
    color: [1, 0, 0],
  }, "cyst"]);
  assert.equal(total(fill(grid, organs, { groupLabel: "cyst" })), 4);
  assert.throws(() => fill(grid, organs, { groupLabel: "Cysts" }), /Did you mean "cyst"/);
  assert.throws(() => fill(grid, organs, { fillInside: false }), /would be empty/);
  assert.equal(total(fill(grid, CSOList.from([]))), 0);
  const [huge, log] = logged(() =>
    fill(grid, CSOList.from([rectangle(-1e12, -1e12, 1e12, 1e12)]), { surface: true })
  );
  assert.deepEqual([total(huge), /reach past the grid/.test(log)], [100, true]);
  assert.throws(
    () => fill(grid, CSOList.from([{ points: [[0, 0, 0]], timePoint: 2 }])),
    /time point 2/,
  );
});
