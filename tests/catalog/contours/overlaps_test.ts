import assert from "node:assert/strict";
import { CSOList, runModule, WEM, XMarkerList } from "../../../mod.ts";
import { rotationMatrix, transformPoint } from "../../../modules/math/matrix.ts";
import { box, cubeAt, insideOut, joined, soupOf } from "../../geometry/wem/solids.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";
import { logged, section, solidOfCells, swept } from "./support.ts";

const areaAt = (parts, z) => logged(() => section(WEM.from(parts), [0, 0, 1, z]).getArea());
const along = (parts, points) =>
  logged(() =>
    runModule("WEMCrossSections", { inWEM: WEM.from(parts), inPath: XMarkerList.from(points) })
      .outTable
  );

/** An open tube from z = 0 to 4, around a curve in the plane. */
function prism(curve, around = 400) {
  const { positions, faces } = swept(3, around, (share, angle) => [...curve(angle), 4 * share]);
  const rows = (flat) =>
    Array.from({ length: flat.length / 3 }, (_, i) => [...flat.slice(3 * i, 3 * i + 3)]);
  return { positions: rows(positions), faces: rows(faces) };
}
const tube = (r, x = 0) => prism((angle) => [x + r * Math.cos(angle), r * Math.sin(angle)]);

Deno.test("overlapping boxes, cut through their edges and faces too, have the area of their cells", () => {
  const random = seededRandom(3),
    triple = (least) => [0, 1, 2].map(() => least + (3 * random() | 0));
  const grid = Array.from({ length: 125 }, (_, i) => [i % 5, (i / 5 | 0) % 5, i / 25 | 0]);
  let united = 0;
  for (let round = 0; round < 300; round++) {
    const boxes = [0, 1, 2].map(() => [triple(1), triple(0)]), z = (1 + 8 * random() | 0) / 2;
    const cells = boxes.map(([size, at]) =>
      grid.filter((cell) => cell.every((c, k) => c >= at[k] && c < at[k] + size[k]))
    );
    const plain = joined(...round % 2 ? cells.map(solidOfCells) : boxes.map((own) => box(...own)));
    const solid = [plain, insideOut(plain), soupOf(plain)][round % 3];
    const turn = rotationMatrix([random(), random(), 1, round % 4 < 2 ? 6 * random() : 0]);
    const wem = WEM.from({
      ...solid,
      positions: solid.positions.map((p) => transformPoint(turn, p)),
    });
    const [area, log] = logged(() =>
      section(wem, [...transformPoint(turn, [0, 0, 1]), z]).getArea()
    );
    const met = cells.flat().filter((cell) => cell[2] <= z && z <= cell[2] + 1);
    const plane = [...transformPoint(turn, [0, 0, 1]), z];
    const [{ outWEM }] = logged(() => runModule("WEMClip", { inWEM: wem, plane, cap: true }));
    const above = cells.flat().reduce(
      (sum, cell) => sum + Math.min(1, Math.max(0, cell[2] + 1 - z)),
      0,
    );
    if (z % 1) {
      assertClose(outWEM.isValid() ? outWEM.getVolume() : 0, above, 1e-9, `round ${round}`);
    }
    if (/lies within another/.test(log)) continue;
    assertClose(area, new Set(met.map(([x, y]) => `${x} ${y}`)).size, 1e-9, `round ${round}`);
    if (new Set(cells.flat()).size === cells.flat().length) assert.equal(log, "", `round ${round}`);
    united += Number(/runs through itself/.test(log));
  }
  assert(united > 50);
});

Deno.test("two tubes in one patch are measured as their union, with their values", () => {
  const pair = joined(tube(1), tube(1, 1)), union = 4 * Math.PI / 3 + Math.sqrt(3) / 2;
  const inWEM = { ...pair, valueLists: { f: pair.positions.map(([x, y]) => x + 2 * y) } };
  const [list, log] = logged(() => section(WEM.from(inWEM), [0, 0, 1, 1])), [loop] = list;
  assertClose(
    [list.getNumCSOs(), list.getArea(), list.getLength()],
    [1, union, 8 * Math.PI / 3],
    1e-3,
  );
  assertClose(loop.getValueList("f")!, loop.getPathPoints().map(([x, y]) => x + 2 * y));
  assert.match(log, /runs through itself.*WEMLevelSetBoolean/);
  const [table, said] = along(pair, [[-0.5, 0, 0], [-0.5, 0, 1], [-0.5, 0, 4 / 3]]);
  assertClose(table.numbers("area"), [union, union, union], 1e-3);
  assertClose(table.numbers("maxDiameter"), [3, 3, 3]);
  assert.match(said, /At 3 of 3 cuts inWEM runs through itself/);
});

Deno.test("a wall that loops through itself encloses each place once", () => {
  // The limaçon r = 1 + 2 cos θ, whose inner loop lies within the outer.
  const snail = prism(
    (t) => [Math.cos(t), Math.sin(t)].map((x) => x * (1 + 2 * Math.cos(t))),
    1000,
  );
  const outer = 2 * Math.PI + 1.5 * Math.sqrt(3);
  assertClose(areaAt(snail, 1)[0], outer, 1e-3);
  assertClose(along(snail, [[0.5, 0, 1], [0.5, 0, 2]])[0].numbers("area"), [outer, outer], 1e-3);
  const eight = prism((t) => [Math.sin(t + 0.1), Math.sin(2 * t + 0.2) / 2]);
  assertClose(areaAt(eight, 1)[0], 4 / 3, 1e-3);
  assertClose(along(eight, [[0.5, 0, 1], [0.5, 0, 2]])[0].numbers("area"), [2 / 3, 2 / 3], 1e-3);
});

Deno.test("the stub of a branch inside its trunk is neither a hole nor a narrowing", () => {
  const tree = joined(box([40, 40, 4], [-20, -20, 0]), box([1, 1, 6], [-0.5, -0.5, 2]));
  assertClose([1, 3, 4, 5].map((z) => areaAt(tree, z)[0]), [1600, 1600, 1600, 1]);
  const [table, log] = along(tree, [7, 5, 3, 1].map((z) => [0, 0, z]));
  assertClose(table.numbers("area"), [1, 1, 1600, 1600]);
  assert.match(log, /At 1 of 4 cuts/);
});

Deno.test("a wall within a wall stays one, and patches stay apart", () => {
  const path = [[0, 0, 1], [0, 0, 2]], walls = joined(tube(2), tube(1));
  const [ring, log] = areaAt(walls, 1), [lumen, quiet] = along(walls, path);
  assertClose([ring, lumen.numbers("area")[0]], [3 * Math.PI, Math.PI], 1e-3);
  assert.match(log, /wound the same way.*hole.*WEMPurge/);
  assert.deepEqual([quiet, areaAt(joined(tube(2), insideOut(tube(1))), 1)[1]], ["", ""]);
  assert.equal(along([tube(2), tube(1)], path)[1], "");
  for (
    const [patches, area] of [[[tube(2, 1.5), tube(1)], Math.PI], [[
      cubeAt(3, [-1, -1, 0]),
      cubeAt(4, [-3, -3, 0]),
    ], 9]]
  ) {
    const [table, said] = along(patches, path);
    assertClose(table.numbers("area"), [area, area], 1e-3);
    assert.match(said, /At 2 of 2 cuts the loop crosses another patch.*WEMBoolean/);
  }
});

Deno.test("WEMClip caps overlapping parts one by one, and says so", () => {
  const inWEM = WEM.from(joined(cubeAt(2), cubeAt(2, [1, 0.5, 0.25])));
  const [{ outWEM, outCSOList }, log] = logged(() =>
    runModule("WEMClip", { inWEM, plane: [0, 0, 1, 1], cap: true })
  );
  assertClose([outWEM.getVolume(), outCSOList.getArea()], [9, 6.5]);
  assert.match(log, /runs through itself.*count the overlap twice/);
});

Deno.test("the area of contours that cross comes with one warning, and that of others with none", () => {
  const square = (r, x = 0) => [[x - r, -r, 0], [x + r, -r, 0], [x + r, r, 0], [x - r, r, 0]];
  const list = CSOList.from([square(2), square(1, 2)]);
  const [areas, log] = logged(() => [list.getArea(), list.getArea()]);
  assert.deepEqual(areas, [16, 16]);
  assert.match(log, /^Warning: Contours of one group and plane cross[^\n]*$/);
  assert.match(logged(() => CSOList.from([square(1), square(1)]).getArea())[1], /cross/);
  const star = [0, 2, 4, 1, 3].map((
    k,
  ) => [Math.cos(0.4 * Math.PI * k), Math.sin(0.4 * Math.PI * k), 0]);
  const info = () => runModule("CSOInfo", { inCSOList: CSOList.from([star]) });
  assert.match(logged(info)[1], /^Warning: A contour crosses itself[^\n]*$/);
  const touching = CSOList.from([square(2), square(1, 1), square(1, 3), square(0.5, 1)]);
  assert.deepEqual(logged(() => touching.getArea()), [17, ""]);
});
