import assert from "node:assert/strict";
import { runModule, WEM } from "../../../mod.ts";
import { rotationMatrix, transformPoint } from "../../../modules/math/matrix.ts";
import { dot, length } from "../../../modules/math/vector.ts";
import { cubeAt, insideOut, joined, soupOf, without } from "../../geometry/wem/solids.ts";
import { areaVector, assertClosedManifold, polygonsOf } from "../../geometry/wem/support.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";
import { logged, section, solidOfCells, swept, torus } from "./support.ts";

const clip = (inWEM: WEM, plane: number[], values = {}) =>
  logged(() => runModule("WEMClip", { inWEM, plane, cap: true, ...values }).outWEM)[0];
const volume = (wem: WEM) => wem.isValid() ? wem.getVolume() : 0;
const INNER = { whichOutput: "Inner" };

/** The volume of a unit cell with n · p < d, or with `order` 1 its derivative by d. */
function cellBelow(cell: number[], n: number[], d: number, order = 0) {
  const slopes = n.filter((slope) => slope !== 0), power = slopes.length - order;
  let sum = 0;
  for (let corner = 0; corner < 2 ** slopes.length; corner++) {
    const picked = slopes.filter((_, k) => corner >> k & 1);
    const depth = picked.reduce((rest, slope) => rest - slope, d - dot(n, cell));
    if (depth > 0) sum += (-1) ** picked.length * depth ** power;
  }
  return sum / [1, 1, 2, 6][power] / slopes.reduce((a, b) => a * b);
}

Deno.test("heaps of cubes, cut through nodes, edges and faces, have their exact areas and volumes", () => {
  const random = seededRandom(7), below = (count: number) => Math.floor(count * random());
  for (let round = 0; round < 120; round++) {
    const cells = Array.from(
      { length: 100 },
      (_, i) => [i % 5, Math.floor(i / 5) % 5, Math.floor(i / 25)],
    )
      .filter(() => random() < 0.65);
    const n = round % 3 ? [below(3), 1 + below(2), 1 + below(2)] : [0, 0, 1];
    const d = round % 3 ? below(2 * dot(n, [5, 5, 4])) / 2 : below(5);
    const plain = solidOfCells(cells), solid = [plain, insideOut(plain), soupOf(plain)][below(3)];
    const turn = rotationMatrix([random(), random(), 1, round % 2 ? 6 * random() : 0]);
    const wem = WEM.from({
      ...solid,
      positions: solid.positions.map((p) => transformPoint(turn, p)),
    });
    const plane = [...transformPoint(turn, n), d / length(n)], what = `round ${round}`;

    const touching = cells.filter((cell) => cell[2] <= d && d <= cell[2] + 1);
    const area = n[0] + n[1] === 0
      ? new Set(touching.map(([x, y]) => `${x} ${y}`)).size
      : cells.reduce((sum, cell) => sum + length(n) * cellBelow(cell, n, d, 1), 0);
    assertClose(section(wem, plane).getArea(), area, 1e-9, `${what}: area`);

    const inner = cells.reduce((sum, cell) => sum + cellBelow(cell, n, d), 0);
    const halves = [clip(wem, plane, INNER), clip(wem, plane)];
    assertClose(halves.map(volume), [inner, cells.length - inner], 1e-9, `${what}: volume`);
    if (n[0] + n[1] === 0) {
      const faces = solidOfCells(cells.filter((cell) => cell[2] < d)).faces.length;
      assertClose(d > 0 ? halves[0].getArea() : 0, faces, 1e-9, `${what}: surface`);
    } else if (inner > 1e-9) {
      const open = clip(wem, plane, { ...INNER, cap: false });
      assertClose(halves[0].getArea() - open.getArea(), area, 1e-9, `${what}: cap`);
    }
  }
});

Deno.test("a torus gives a ring, two discs, and at its tangent planes loops that touch", () => {
  const ring = torus(5, 2), polygon = (n: number) => n / 2 * Math.sin(2 * Math.PI / n);
  const flat = section(ring, [0, 0, 2, 0]), [outer, hole] = flat;
  assertClose([outer.getArea(), hole.getArea(), flat.getArea()].map((a) => a / polygon(128)), [
    49,
    9,
    40,
  ]);
  assertClose([outer.getPlaneNormal(), hole.getPlaneNormal()], [[0, 0, 1], [0, 0, -1]]);
  assert.equal(outer.getNumPathPoints(), 128);
  const upright = section(ring, [1, 0, 0, 0]).getCSOs();
  assertClose(upright.map((cso) => cso.getArea()), [4 * polygon(64), 4 * polygon(64)]);
  assertClose(upright.map((cso) => Math.abs(cso.getCentroid()[1])), [5, 5]);
  assert.deepEqual([3, 7, 8].map((x) => section(ring, [1, 0, 0, x]).getNumCSOs()), [2, 0, 0]);
  assert.equal(section(ring, [0, 0, 1, 2]).getNumCSOs(), 0);
  for (
    const [plane, euler] of [[[0, 0, 1, 0], 0], [[0, 0, 1, 0.3], 0], [[1, 2, 0, 0.1], 2]] as const
  ) {
    const halves = [clip(ring, [...plane]), clip(ring, [...plane], INNER)];
    assert.equal(assertClosedManifold(halves[0].patches[0]), euler);
    assertClose(volume(halves[0]) + volume(halves[1]), ring.getVolume());
  }
});

Deno.test("a cap around holes and islands is flat, manifold, and has no triangle without area", () => {
  const nested = joined(cubeAt(9), insideOut(cubeAt(7, [1, 1, 1])), cubeAt(5, [2, 2, 2]));
  const half = clip(WEM.from(nested), [0, 0, 1, 4], INNER);
  assertClose(half.getVolume(), 81 * 4 - 49 * 3 + 25 * 2);
  assert.equal(assertClosedManifold(half.patches[0]), 4);
  const cap = polygonsOf(half.patches[0]).filter((face) => face.every((p) => p[2] === 4));
  assert(cap.every((face) => areaVector(face)[2] > 0.01));
  assertClose(cap.reduce((sum, face) => sum + areaVector(face)[2], 0), 81 - 49 + 25);
  const crossed = WEM.from(joined(cubeAt(4), insideOut(cubeAt(2, [2.5, 1, 1]))));
  assertClose(clip(crossed, [0, 0, 1, 2], INNER).getVolume(), 32 - 4);
  const twoSolids = WEM.from(joined(cubeAt(9), cubeAt(5, [2, 2, 2])));
  assertClose(clip(twoSolids, [0, 0, 1, 4], INNER).getVolume(), 81 * 4 + 25 * 2);
});

Deno.test("a sphere that is tiny or far off is cut like any other", () => {
  const ball = runModule("WEMInitialize", { initModel: "Icosphere" }).outWEM.toTriangles();
  const measures = (size: number, offset: number) => {
    const wem = WEM.from({
      positions: ball.positions.map((x) => offset + size * x),
      faces: ball.indices,
    });
    const plane = [1, 2, 2, offset * 5 / 3 + size / 2];
    return [section(wem, plane).getArea() / size ** 2, volume(clip(wem, plane)) / size ** 3];
  };
  assertClose(measures(1, 0), [Math.PI * 3 / 4, Math.PI * 5 / 24], 0.04);
  for (const other of [measures(1e-20, 0), measures(1, 1e7), measures(1e20, 0)]) {
    assertClose(other, measures(1, 0), 1e-7);
  }
});

Deno.test("an open mesh gives open lines and a warning, but its rims and sheets give loops", () => {
  const tray = WEM.from(without(cubeAt(2), 2));
  const [lines, log] = logged(() => section(tray, [0, 0, 1, 1]));
  assert.deepEqual([lines.getNumCSOs(), lines.getLength(), lines.getArea()], [1, 6, NaN]);
  assert.match(log, /1 of 1 contours are open.*closeBoundaries/);
  const values = { inWEM: tray, plane: [0, 0, 1, 1], cap: true };
  assert.match(logged(() => runModule("WEMClip", values))[1], /get no cap/);
  const pipe = WEM.from(swept(2, 4, (z, angle) => [Math.cos(angle), Math.sin(angle), z]));
  assertClose([0, 0.5, 1].map((z) => section(pipe, [0, 0, 1, z]).getArea()), [2, 2, 2]);
  const sheet = WEM.from(without(cubeAt(2), 1, 2, 3, 4, 5));
  assertClose([
    section(sheet, [0, 0, 1, 0]).getArea(),
    clip(sheet, [0, 0, 1, 0], { cap: false }).getArea(),
  ], [4, 4]);
});

Deno.test("faces that are doubled, turned or stuck on do not change a section", () => {
  const { positions, faces: quads } = cubeAt(2), plane = [0, 0, 1, 0.5];
  const faces = quads.flatMap(([a, b, c, d]) => [[a, b, c], [a, c, d]]);
  for (
    const changed of [
      [...faces, faces[4]],
      [...faces, faces[4].toReversed()],
      [...faces, ...faces.map((face) => face.toReversed())],
      faces.with(4, faces[4].toReversed()),
    ]
  ) assertClose(section(WEM.from({ positions, faces: changed }), plane).getArea(), 4);
  const fin = WEM.from({ positions: [...positions, [-1, -1, 0]], faces: [...faces, [0, 4, 8]] });
  const [loop, line] = logged(() => section(fin, plane))[0];
  assert.deepEqual([loop.getArea(), line.isClosed()], [4, false]);
  assertClose(section(WEM.from(joined(cubeAt(2), cubeAt(2, [2, 0, 0]))), plane).getArea(), 8);
});

Deno.test("patches give groups with their names and colours, unless they only close each other", () => {
  const organs = WEM.from([
    { ...cubeAt(4), label: "liver", color: [1, 0, 0] },
    { ...cubeAt(2, [1, 1, 1]), id: 7 },
  ]);
  const values = { inWEM: organs, plane: [0, 0, 1, 2], addCSOToGroupWithLabel: "cut" };
  const { outCSOList } = runModule("WEMClipPlaneToCSO", values);
  assert.deepEqual(outCSOList.getGroups().map((group) => [group.label, group.getArea()]), [
    ["liver", 16],
    ["cut", 12],
    ["Patch 7", 4],
  ]);
  assert.deepEqual(outCSOList.getCSOs().map((cso) => cso.shownColor), [[1, 0, 0], [1, 1, 0]]);
  assert.equal(outCSOList.getArea(), 20);
  const style = { useMeshColors: false, csoPathPointColor: [0, 0, 1], csoPathPointLineWidth: 3 };
  const [plain] = runModule("WEMClipPlaneToCSO", { ...values, ...style }).outCSOList;
  assert.deepEqual([plain.shownColor, plain.getPathPointWidth()], [[0, 0, 1], 3]);
  const kept = clip(organs, [0, 0, 1, 3.5]).patches;
  assert.deepEqual(kept.map((patch) => [patch.getLabel(), patch.color]), [["liver", [1, 0, 0]]]);

  const { positions, faces } = cubeAt(2),
    sides = WEM.from(faces.map((face) => ({ positions, faces: [face] })));
  assertClose([0, 1, 2].map((z) => section(sides, [0, 0, 1, z]).getArea()), [4, 4, 4]);
  assertClose([0, 0.5, 2].map((z) => volume(clip(sides, [0, 0, 1, z]))), [8, 6, 0]);
});

Deno.test("values and colours come through a cut, and the input stays as it was", () => {
  const cube = cubeAt(2), linear = ([x, y, z]: ArrayLike<number> & number[]) => x + 2 * y - 3 * z;
  const colors = cube.positions.map((p) => p.map((x) => x / 2));
  const inWEM = WEM.from({ ...cube, colors, valueLists: { f: cube.positions.map(linear) } });
  inWEM.patches[0].createOrGetPrimitiveValueList("side", "face").setValues([0, 1, 2, 3, 4, 5]);
  const values = { inWEM, plane: [0, 0, 1, 0.5], cap: true };
  const { outWEM, outCSOList: [cso], outXMarkerList } = runModule("WEMClip", values);
  const [patch] = outWEM.patches;
  assertClose(cso.getValueList("f")!, cso.getPathPoints().map(linear));
  assert.deepEqual(outXMarkerList.positions, cso.pathPoints);
  for (let node = 0; node < patch.getNumNodes(); node++) {
    const p = patch.getNodePositionAt(node);
    assertClose(patch.getPrimitiveValueList("f")!.getValue(node), linear(p));
    assertClose(patch.colors!.subarray(4 * node, 4 * node + 3), p.map((x) => x / 2));
  }
  polygonsOf(patch).map(areaVector).forEach(([x, y, z], face) => {
    const side = z < 0 ? NaN : z > 0 ? 1 : y !== 0 ? 2 + Number(y > 0) : 4 + Number(x > 0);
    assert.equal(patch.getPrimitiveValueList("side")!.getValue(face), side);
  });
  assert.deepEqual([patch.getFaceNodesAt(0).length, inWEM.getVolume()], [4, 8]);
});

Deno.test("the cutting modules name an unusable mesh or plane, and say when nothing is left", () => {
  const inWEM = WEM.from(cubeAt(1)), broken = WEM.from(cubeAt(1));
  broken.patches[0].positions[4] = NaN;
  for (const type of ["WEMClip", "WEMClipPlaneToCSO"] as const) {
    assert.throws(() => runModule(type, { inWEM: new WEM() }), /has no faces/);
    assert.throws(() => runModule(type, { inWEM: broken }), /NaN in node 1/);
    assert.throws(() => runModule(type, { inWEM, plane: [0, 0, 0, 1] }), /normal .* must not be 0/);
  }
  const [{ outWEM }, log] = logged(() => runModule("WEMClip", { inWEM, plane: [0, 0, 1, 5] }));
  assert.equal(outWEM.getNumWEMPatches(), 0);
  assert.match(log, /Nothing is left/);
});
