import assert from "node:assert/strict";
import { WEM, XMarkerList } from "../../../mod.ts";
import { assertClose } from "../../support/assert.ts";
import { box, cubeAt, insideOut, joined, soupOf, without } from "./solids.ts";

Deno.test("a box has its area, volume and centroid however it is stored, and wherever it is", () => {
  for (const [size, far] of [[1, 0], [1, 1e9], [2 ** -40, 0]]) {
    const solid = box([2 * size, 3 * size, 4 * size], [far, far, far]);
    const halves = [without(solid, 0, 1, 2), without(solid, 3, 4, 5)];
    for (const parts of [solid, insideOut(solid), soupOf(solid), halves]) {
      const wem = WEM.from(parts);
      assert(wem.isClosed());
      assertClose([wem.getArea() / size ** 2, wem.getVolume() / size ** 3], [52, 24]);
      assertClose(wem.getCentroid().map((value) => (value - far) / size), [1, 1.5, 2]);
    }
  }
});

Deno.test("the centroid is that of the solid, or of the surface if that is open or asked for", () => {
  const [hollow] = WEM.from(joined(cubeAt(4), insideOut(cubeAt(1, [1, 1, 1])))).patches;
  assertClose([hollow.getArea(), hollow.getVolume()], [102, 63]);
  assertClose(hollow.getCentroid()[0], (64 * 2 - 1.5) / 63);
  assertClose(hollow.getCentroid("area")[0], (96 * 2 + 6 * 1.5) / 102);
  assertClose(WEM.from(without(cubeAt(1), 1)).getCentroid(), [0.5, 0.5, 0.4]);
  assert.throws(() => hollow.getCentroid("mass" as never), /Unknown centroid "mass"/);
});

Deno.test("a measure that is undefined throws with the cause", () => {
  const open = WEM.from(without(cubeAt(1), 1)), flipped = cubeAt(1);
  flipped.faces[0].reverse();
  assert.deepEqual([open, WEM.from(flipped), WEM.from([])].map((m) => m.isClosed()), [
    false,
    true,
    false,
  ]);
  assert.throws(() => open.getVolume(), /open along 4 edges.*closeBoundaries/);
  assert.throws(() => open.getCentroid("volume"), /open along 4 edges/);
  assert.throws(() => WEM.from(flipped).getVolume(), /against each other along 4 edges.*WEMPurge/);
  assert.throws(() => WEM.from(box([1, 1, 0])).getCentroid(), /has no volume/);
  for (const measure of ["getArea", "getVolume", "getCentroid"] as const) {
    assert.throws(() => WEM.from([])[measure](), /the mesh has no faces/);
  }
});

Deno.test("a marker list has the length of its segments", () => {
  const path = XMarkerList.from([[0, 0, 0], [3, 4, 0], [3, 4, 0]]);
  path.add([3, 4, 12]);
  assert.deepEqual([path.getLength(), ...path.getArcLengths()], [17, 0, 5, 5, 17]);
  assert.equal(XMarkerList.from([[1, 2, 3]]).getLength(), 0);
  assert.throws(() => XMarkerList.from([]).getLength(), /The marker list is empty/);
});
