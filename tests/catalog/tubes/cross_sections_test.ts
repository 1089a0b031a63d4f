import assert from "node:assert/strict";
import { runModule, WEM, XMarkerList } from "../../../mod.ts";
import { caliperDiameters } from "../../../modules/analysis/tubes/calipers.ts";
import { cubeAt, insideOut, joined, without } from "../../geometry/wem/solids.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";
import { logged, onTorus, swept } from "../contours/support.ts";

const measure = (inWEM: WEM, path: number[][], values = {}) =>
  runModule("WEMCrossSections", { inWEM, inPath: XMarkerList.from(path), ...values });

Deno.test("a bent tube with a narrowing has its closed-form profile, in any order of faces", () => {
  const radius = (share: number) => 4 - 2.5 * Math.exp(-(((share - 0.6) / 0.08) ** 2));
  // Most planes meet the tube a second time, across the bend.
  const tube = swept(300, 96, (share, angle) => onTorus(20, radius(share), 5.5 * share, angle));
  const random = seededRandom(2), order = Array.from({ length: 57600 }, (_, i) => [random(), i]);
  const shuffled = order.sort((a, b) => a[0] - b[0]).flatMap((
    [, i],
  ) => [...tube.faces.subarray(3 * i, 3 * i + 3)]);
  const shares = Array.from({ length: 41 }, (_, i) => 0.001 + 0.998 * (i / 40) ** 1.3);
  for (const faces of [tube.faces, shuffled]) {
    const path = shares.map((share) => onTorus(20, 0, 5.5 * share, 0));
    const { outTable, outCSOList, outCurves } = measure(WEM.from({ ...tube, faces }), path);
    outTable.rows.forEach((row, i) => {
      const r = radius(shares[i]), circle = [Math.PI * r * r, 2 * Math.PI * r, 2 * r, 2 * r, 2 * r];
      const got = [
        row.area,
        row.perimeter,
        row.minDiameter,
        row.maxDiameter,
        row.equivalentDiameter,
      ];
      assertClose(got.map((value, k) => value / circle[k]), [1, 1, 1, 1, 1], 3e-3);
      assertClose(row.arcLength, 110 * (shares[i] - 0.001), 0.15);
      assertClose(outCSOList.getCSOAt(i).getCentroid(), path[i], 2e-3);
    });
    assert.deepEqual(outCurves.getCurveData(0).y, outTable.numbers("area"));
  }
});

Deno.test("the innermost loop counts, also at a face, and a gap or the outside gives NaN", () => {
  const path = [-1, 0, 1, 3, 3, 4, 7].map((z) => [2, 2, z]),
    lumen = insideOut(cubeAt(2, [1, 1, 2]));
  const areas = (wem: WEM) => logged(() => measure(wem, path).outTable.column("area"));
  const [hollow, log] = areas(WEM.from(joined(cubeAt(6), lumen)));
  assert.deepEqual(hollow, [NaN, 36, 36, 4, 4, 36, NaN]);
  assert.match(log, /2 of 7 cuts have no closed loop/);
  assert.deepEqual(areas(WEM.from([cubeAt(6), lumen]))[0].slice(2, 4), [36, 4]);
  assert.deepEqual(areas(WEM.from(joined(cubeAt(6), without(lumen, 2))))[0].slice(2, 4), [36, NaN]);
  assert.deepEqual(areas(WEM.from(cubeAt(6, [3, 0, 0])))[0], Array(7).fill(NaN));
});

Deno.test("spacing cuts between two markers, and the loops carry the mesh's values", () => {
  const cone = swept(10, 4, (z, angle) => [(1 + z) * Math.cos(angle), 2 * Math.sin(angle), 8 * z]);
  const inWEM = WEM.from({
    ...cone,
    valueLists: { z: cone.positions.filter((_, i) => i % 3 === 2) },
  });
  const { outTable, outCSOList } = measure(inWEM, [[0, 0, 0], [0, 0, 8]], { spacing: 4 });
  assertClose(outTable.numbers("area"), [4, 6, 8]);
  assertClose(outTable.numbers("minDiameter")[0], 4 / Math.sqrt(5));
  assertClose(outCSOList.getCSOs().map((cso) => cso.getValueList("z")![1]), [0, 4, 8]);
  assert.throws(() => measure(inWEM, [[0, 0, 1], [0, 0, 1]]), /two markers at different places/);
  assert.throws(() => measure(inWEM, []), /two markers/);
  assert.throws(() => measure(new WEM(), [[0, 0, 0], [0, 0, 1]]), /has no faces/);
});

Deno.test("caliper diameters equal those found by trying all pairs", () => {
  const random = seededRandom(4);
  for (let round = 0; round < 200; round++) {
    const turn = round % 4 === 1 ? random() : 0, [c, s] = [Math.cos(turn), Math.sin(turn)];
    const draw = () => round % 2 ? Math.floor(4 * random()) : random();
    const points = Array.from({ length: 14 }, () => [draw(), draw()]).map((
      [x, y],
    ) => [c * x - s * y, s * x + c * y]);
    let least = Infinity, greatest = 0;
    for (const [ax, ay] of points) {
      for (const [bx, by] of points) {
        const gap = Math.hypot(bx - ax, by - ay),
          heights = points.map(([x, y]) => x * (ay - by) + y * (bx - ax));
        greatest = Math.max(greatest, gap);
        if (gap > 0) least = Math.min(least, (Math.max(...heights) - Math.min(...heights)) / gap);
      }
    }
    const found = caliperDiameters(Float64Array.from(points.flat()));
    assertClose([found.least, found.greatest], [least, greatest], 1e-9, `round ${round}`);
  }
});
