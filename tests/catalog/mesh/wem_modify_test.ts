import assert from "node:assert/strict";
import { WEM } from "../../../mod.ts";
import { cube, icosahedron, sphere } from "../../../modules/geometry/wem/generate/models.ts";
import { standardList } from "../../../modules/geometry/wem/measure/standard_lists.ts";
import type { WEMPatch } from "../../../modules/geometry/wem/patch.ts";
import { normalize } from "../../../modules/math/vector.ts";
import { assertClose } from "../../support/assert.ts";
import { captureLog } from "../../support/log.ts";
import { seededRandom } from "../../support/random.ts";
import {
  areaOf,
  areaVector,
  assertClosedManifold,
  assertFails,
  facesOf,
  moduleWith,
  nodesOf,
  openSides,
  patchOf,
  polygonsOf,
  run,
  sum,
  volumeOf,
  wemOf,
} from "./support.ts";

const cubeAt = (initialPosition: number[]) => run("WEMInitialize", { initialPosition });
const modify = (patch: WEMPatch, values: object) =>
  run("WEMModify", { inWEM: wemOf(patch), ...values });
const valuesOf = (patch: WEMPatch, name = "LUT") => patch.getPrimitiveValueList(name)!.getValues();
const QUARTER_TURN = [0, 0, 1, Math.PI / 2];
const triangle = (extra = {}) =>
  WEM.from({ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], faces: [0, 1, 2], ...extra }).patches[0];

Deno.test("the steps of a placement run in their order, about the right centre", () => {
  const steps = { scale: [2, 4, 6], rotation: QUARTER_TURN, translate: [1, 2, 3] };
  // Node 7 lies at (0.5, 0.5, 0.5) from the centre (10, 0, 0). Scaled and turned: (-2, 1, 3).
  const corner = (values: object) =>
    modify(cubeAt([10, 0, 0]), { ...steps, ...values }).getNodePositionAt(7);
  assertClose(corner({}), [9, 3, 6]);
  assertClose(corner({ center: true }), [-1, 3, 6]);
  assertClose(corner({ scaleAndRotateAroundCenter: false }), [-1, 23, 6]);
  // Scaled and translated, (2, 4, 6) from the centre; then turned.
  assertClose(corner({ legacySTRBehavior: true, scaleAndRotateAroundCenter: false }), [6, 2, 6]);
  assertClose(corner({ legacySTRBehavior: true, center: true }), [-4, 2, 6]);
  assertClose(corner({ legacySTRBehavior: true, scale: [1, 1, 1] }), [-2.5, 11.5, 3.5]);
  const transformMatrix = [[1, 2, 0, 5], [0, 1, 0, 6], [0, 0, 3, 7], [0, 0, 0, 2]];
  assertClose(corner({ useTransformMatrix: true, center: true, transformMatrix }), [
    8.25,
    3.25,
    4.25,
  ]);
  assertClose(corner({ transformMatrix }), [9, 3, 6]);
});

Deno.test("patches share a centre or have their own, and can be chosen by id", () => {
  const inWEM = wemOf(cubeAt([0, 0, 0]), cubeAt([10, 0, 0]), cubeAt([20, 0, 0]));
  const rightSides = (values: object) =>
    moduleWith("WEMModify", { inWEM, scale: [2, 2, 2], ...values }).wem().patches
      .map((patch) => patch.getBoundingBox()!.max[0]);
  assertClose(rightSides({}), [-9, 11, 31]);
  assertClose(rightSides({ globalCenter: false }), [1, 11, 21]);
  assertClose(rightSides({ legacySTRBehavior: true }), [1, 11, 21]);
  assertClose(rightSides({ center: true }), [-19, 1, 21]);
  assertClose(rightSides({ center: true, globalCenter: false }), [1, 1, 1]);
  captureLog(() => assertClose(rightSides({ selectedWEMs: "1" }), [-9, 11, 31]));
  for (const selectedWEMs of ["1@2@", "2, 1", "1 2"]) {
    assertClose(rightSides({ modifyAllPatches: false, selectedWEMs }), [0.5, 6, 26]);
  }
  const { get } = moduleWith("WEMModify", { inWEM, modifyAllPatches: false });
  assert.deepEqual([get("WEMs"), get("modifyFieldsValid")], ["0@1@2@", false]);
  assertFails(
    "WEMModify",
    { inWEM, modifyAllPatches: false, selectedWEMs: "7" },
    /names "7"; the patch ids are 0, 1, 2/,
  );
});

Deno.test("normals follow an uneven scale and a reflection, whether derived or carried", () => {
  const ball = sphere(icosahedron(), 3), exact = ball.with({ normals: ball.positions });
  for (const [a, b, c] of [[1, 2, 3], [-1, 2, 3], [-1, -2, 3]]) {
    for (const [shouldComputeNormals, tolerance] of [[true, 0.03], [false, 1e-12]] as const) {
      const patch = modify(exact, { scale: [a, b, c], shouldComputeNormals });
      const gradients = nodesOf(patch).map(([x, y, z]) =>
        normalize([x / a / a, y / b / b, z / c / c])
      );
      assertClose(patch.normals, gradients, tolerance);
      assertClose(volumeOf(patch), 6 * volumeOf(ball));
    }
  }
  const mirrored = modify(exact, { mirrorFaces: true, shouldComputeNormals: false });
  assertClose(volumeOf(mirrored), -volumeOf(ball));
  assertClose(mirrored.normals, ball.positions.map((value) => -value));
});

Deno.test("sorting and mirroring keep each value with its face or edge", () => {
  const egg = modify(sphere(icosahedron(), 1), { scale: [1, 2, 3], rotation: [1, 2, 3, 1] });
  const names = ["Face Area", "Edge Length"];
  const listed = egg.withValueLists(names.map((name) => standardList(egg, name)!));
  const sorted = modify(listed, { sortFaces: true, mirrorFaces: true });
  const heights = polygonsOf(sorted).map((points) => sum(points.map(([, , z]) => z)));
  assertClose(heights, heights.toSorted((a, b) => a - b));
  for (const name of names) assertClose(valuesOf(sorted, name), standardList(sorted, name)!.values);
});

Deno.test("both triangulations keep the solid, and new nodes get mean values", () => {
  const box = cube();
  box.createOrGetPrimitiveValueList("LUT").setValues(nodesOf(box).map(([x]) => x));
  box.createOrGetPrimitiveValueList("Side", "face").setValues([0, 1, 2, 3, 4, 5]);
  for (
    const [triangulationMode, each] of [["Strip", 2], ["Center node", 4], [
      "TRIANGULATION_CENTER",
      4,
    ]] as const
  ) {
    const patch = modify(box, { triangulateFaces: true, triangulationMode });
    assert.equal(assertClosedManifold(patch), 2);
    assertClose([volumeOf(patch), areaOf(patch)], [1, 6]);
    assert.deepEqual(valuesOf(patch), nodesOf(patch).map(([x]) => x));
    assert.deepEqual(
      valuesOf(patch, "Side"),
      [0, 1, 2, 3, 4, 5].flatMap((i) => Array(each).fill(i)),
    );
  }
});

/** The walls of a prism over an outline, open at both ends. */
function tube(outline: number[][], top = (_i: number) => 1) {
  const n = outline.length;
  return patchOf(
    [...outline.map(([x, y]) => [x, y, 0]), ...outline.map(([x, y], i) => [x, y, top(i)])],
    outline.map((_, i) => [i, (i + 1) % n, n + (i + 1) % n, n + i]),
  );
}

const star = (n: number) =>
  Array.from(
    { length: n },
    (_, i) => [Math.cos, Math.sin].map((f) => f(2 * Math.PI * i / n) * (1 + i % 2)),
  );

Deno.test("concave holes, small and large, are closed without overlap", () => {
  const comb = [[0, 0], [1, 0], [2, 0], [3, 0], [3, 3], [2, 3], [2, 1], [1, 1], [1, 3], [0, 3]];
  for (const outline of [comb, star(20), star(400)]) {
    const walls = tube(outline), closed = modify(walls, { closeBoundaries: true });
    const base = areaVector(outline.map(([x, y]) => [x, y, 0]))[2];
    assert.equal(assertClosedManifold(closed), 2);
    assert.deepEqual(closed.positions, walls.positions);
    assertClose([volumeOf(closed), areaOf(closed)], [base, areaOf(walls) + 2 * base]);
    assert(polygonsOf(closed).slice(outline.length).every((points) => areaVector(points)[2] !== 0));
  }
});

Deno.test("holes that are not flat, or that touch, are closed into a manifold", () => {
  const random = seededRandom(5), ball = sphere(icosahedron(), 2);
  for (const n of [16, 300]) {
    const wavy = tube(star(n), (i) => 5 + 4 * Math.sin(4 * Math.PI * i / n));
    assert.equal(assertClosedManifold(modify(wavy, { closeBoundaries: true })), 2);
  }
  for (let trial = 0; trial < 40; trial++) {
    const sieve = patchOf(nodesOf(ball), facesOf(ball).filter(() => random() > 0.02 + trial / 80));
    assert.deepEqual(openSides(facesOf(modify(sieve, { closeBoundaries: true }))), []);
  }
});

Deno.test("colour and alpha are set apart from each other", () => {
  const red = triangle({ colors: Array(3).fill([1, 0, 0, 0.5]) }),
    paint = { nodeColor: [0, 1, 0], nodeAlpha: 0.25 };
  const last = (
    patch: WEMPatch,
    values: object,
  ) => [...modify(patch, { ...paint, ...values }).colors!.slice(8)];
  assert.deepEqual(last(red, {}), [1, 0, 0, 0.5]);
  assert.deepEqual(last(red, { setNodeColor: true }), [0, 1, 0, 0.5]);
  assert.deepEqual(last(red, { setNodeAlpha: true }), [1, 0, 0, 0.25]);
  assert.deepEqual(last(triangle(), { setNodeAlpha: true }), [1, 1, 1, 0.25]);
});

Deno.test("values are changed first and clamped afterwards", () => {
  const patch = triangle({ valueLists: { LUT: [-1, 2, 5] } });
  const after = (values: object) =>
    valuesOf(modify(patch, { nodeValue: 3, minClampValue: 0, maxClampValue: 7, ...values }));
  assert.deepEqual(after({}), [-1, 2, 5]);
  assert.deepEqual(after({ nodeValueMode: "Set" }), [3, 3, 3]);
  assert.deepEqual(after({ nodeValueMode: "Add", clampNodeMaxValue: true }), [2, 5, 7]);
  assert.deepEqual(after({ nodeValueMode: "Multiply", clampNodeMinValue: true }), [0, 6, 15]);
  assert.deepEqual(after({ clampNodeMinValue: true }), [0, 2, 5]);
  assert.deepEqual(valuesOf(modify(triangle(), { nodeValueMode: "Add", nodeValue: 2 })), [2, 2, 2]);
  const crossed = { clampNodeMinValue: true, clampNodeMaxValue: true, maxClampValue: -1 };
  assertFails("WEMModify", { inWEM: wemOf(patch), ...crossed }, /at least 0 and at most -1/);
});

Deno.test("merging joins no nodes, and fills in what some patches lack", () => {
  const marked = triangle({ valueLists: { LUT: [1, 2, 3] }, colors: Array(9).fill(0) });
  const { wem, patch } = moduleWith("WEMModify", {
    inWEM: wemOf(triangle(), marked),
    mergeAllPatchesIntoSinglePatch: true,
  });
  assert.equal(wem().getNumWEMPatches(), 1);
  assert.deepEqual(facesOf(patch()), [[0, 1, 2], [3, 4, 5]]);
  assert.deepEqual(valuesOf(patch()), [NaN, NaN, NaN, 1, 2, 3]);
  assert.deepEqual([...patch().colors!.slice(8, 16)], [1, 1, 1, 1, 0, 0, 0, 1]);
});

Deno.test("a matrix that sends a node to infinity is refused", () => {
  const transformMatrix = [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [-1, 0, 0, 1]];
  assertFails(
    "WEMModify",
    { inWEM: wemOf(triangle()), useTransformMatrix: true, transformMatrix },
    /node 1 to infinity/,
  );
});
