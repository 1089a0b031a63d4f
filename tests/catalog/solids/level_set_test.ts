import assert from "node:assert/strict";
import { Matrix, WEM } from "../../../mod.ts";
import { box, cubeAt, insideOut, joined, soupOf, without } from "../../geometry/wem/solids.ts";
import { assertClose } from "../../support/assert.ts";
import { moved, run } from "../alignment/support.ts";
import { ball, sheet, valuesOf } from "../surfaces/support.ts";
import { assertManifold, cube, nodesOf, volume, withList } from "./support.ts";

const onGrid = (inWEM0, values = {}) => run("WEMLevelSetBoolean", { inWEM0, ...values });
const ballVolume = (radius) => 4 / 3 * Math.PI * radius ** 3;

function assertVolume(inWEM0, values, expected, share = 0.02) {
  const { outWEM } = onGrid(inWEM0, values);
  assertManifold(outWEM);
  assertClose(volume(outWEM) / expected, 1, share, `volume of ${expected}`);
}

Deno.test("two balls give the volumes of their lens, at any size and place", () => {
  for (const [unit, at] of [[1, 0], [1e-7, 0], [1, 1e7]]) {
    const [a, inWEM1] = [0, 10].map((x) =>
      moved(ball(10 * unit, 4), Matrix.translation([at + x * unit, 0, 0]))
    );
    const whole = ballVolume(10), lens = Math.PI * 50 * 100 / 12;
    const expected = { Union: 2 * whole - lens, Intersection: lens, Difference: whole - lens };
    for (const [mode, size] of Object.entries(expected)) {
      assertVolume(a, { inWEM1, mode, gridCellSize: unit }, size * unit ** 3, 0.03);
    }
  }
});

Deno.test("offsets and shells follow Steiner's formula, and ignore faces inside the solid", () => {
  const grown = (r) => 8000 + 2400 * r + 60 * Math.PI * r * r + ballVolume(r);
  const halves = [box([12, 20, 20]), box([12, 20, 20], [8, 0, 0])];
  const inputs = [[cubeAt(20)], halves, [joined(...halves)]];
  for (const [a, inWEM1 = null] of inputs.map((solids) => solids.map((s) => WEM.from(s)))) {
    assertVolume(a, { inWEM1, offset: 3 }, grown(3));
    assertVolume(a, { inWEM1, offset: -2 }, 16 ** 3);
    assertVolume(a, { inWEM1, shellThickness: 3 }, 8000 - 14 ** 3, 0.03);
  }
  assertVolume(cube(20), { offset: 4, shellThickness: 2 }, grown(4) - grown(2));
  const block = { inWEM1: cube(40, [20, -10, -10]), mode: "Difference", offset: 3 };
  assertVolume(WEM.from(box([30, 20, 20])), block, grown(3));
  const square = sheet(1, 1, (u, v) => [20 * u, 20 * v, 0]);
  assertVolume(square, { offset: 3, gridCellSize: 0.5 }, 2400 + 360 * Math.PI + ballVolume(3));
});

Deno.test("dirty meshes become solids, and faces through samples leave no film or crack", () => {
  const clean = cubeAt(20), flipped = clean.faces.with(0, clean.faces[0].toReversed());
  for (
    const dirty of [without(clean, 1), soupOf(clean), insideOut(clean), {
      ...clean,
      faces: flipped,
    }]
  ) {
    assertVolume(WEM.from(dirty), {}, 8000);
  }
  assert.match(onGrid(WEM.from(without(clean, 1))).log, /inWEM0 is open along 4 edges/);
  const [left, right] = [0, 10.5].map((x) => WEM.from(box([10.5, 20, 20], [x, 0, 0])));
  const { outWEM } = onGrid(left, { inWEM1: right });
  assert.equal(outWEM.getNumNodes() - outWEM.getNumFaces() / 2, 2);
  assertClose(outWEM.getArea() / 2480, 1, 0.05);
  const odd = WEM.from([cubeAt(20), cubeAt(10, [30.5, 0.5, 0.5]), cubeAt(10, [50, 0, 0])]);
  assert.match(onGrid(odd, { inWEM1: odd, mode: "Difference" }).log, /result is empty/);
});

Deno.test("adaptivity saves triangles, and stays within its share of a cell", () => {
  const [full, lean] = [0, 0.2].map((adaptivity) => onGrid(ball(20, 5), { adaptivity }).outWEM);
  assert(lean.getNumFaces() < full.getNumFaces() / 2);
  for (const node of nodesOf(lean)) assertClose(Math.hypot(...node), 20, 0.2);
  assertClose(lean.getVolume() / ballVolume(20), 1, 0.01);
});

Deno.test("names, colours and values come from the nearest place", () => {
  const a = withList(cube(20, [0, 0, 0], { label: "Bone", color: [1, 0, 0] }), "x", ([x]) => x);
  const { outWEM } = onGrid(a, { offset: 2, adaptivity: 0 });
  assert.deepEqual([outWEM.getName(), outWEM.getWEMPatchAt(0).color], ["Bone", [1, 0, 0]]);
  assertClose(valuesOf(outWEM, "x"), nodesOf(outWEM).map(([x]) => Math.min(20, Math.max(0, x))));
  const bare = onGrid(a, { enablePVLSupport: false }).outWEM.getWEMPatchAt(0);
  assert.deepEqual(bare.getPrimitiveValueLists(), []);
});

Deno.test("a grid that does not suit the job is refused or warned of", () => {
  assert.throws(() => onGrid(cube(20), { gridCellSize: 0 }), /gridCellSize must be above 0/);
  assert.throws(() => onGrid(cube(20), { gridCellSize: 1e-3 }), /limit.*Raise gridCellSize/);
  assert.throws(() => onGrid(cube(20), { shellThickness: 1 }), /gridCellSize of at most 0.5/);
  assert.throws(() => onGrid(cube(20), { mode: "Difference" }), /Difference needs inWEM1/);
  assert.match(onGrid(cube(2)).log, /inWEM0 spans only a few cells/);
  assert.match(onGrid(cube(20), { offset: -11 }).log, /result is empty/);
  assert.match(onGrid(WEM.from([])).log, /inWEM0 has no faces/);
  assertVolume(WEM.from([]), { inWEM1: cube(20) }, 8000);
  const { positions, faces } = cubeAt(20);
  assertVolume(WEM.from({ positions: [...positions, [1e9, 0, 0]], faces }), {}, 8000);
});
