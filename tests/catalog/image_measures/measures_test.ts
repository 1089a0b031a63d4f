import assert from "node:assert/strict";
import { createContext, type CurveData, PagedImage, XMarkerList } from "fieldbook";
import { scaling } from "../../../modules/math/matrix.ts";
import { awkwardMatrix, imageOf } from "../../geometry/image/grids.ts";
import { assertClose } from "../../support/assert.ts";
import { captureLog } from "../../support/log.ts";
import { runPython } from "../../support/python.ts";
import { seededRandom } from "../../support/random.ts";
import { row } from "../image/support.ts";
import { run } from "../labels/support.ts";

Deno.test("CalculateVolume measures each time point on a sheared, mirrored grid", () => {
  const voxelToWorld = [[-2, 7, 0, 0], [0, 5, 3, 0], [0, 0, 10, 0], [0, 0, 0, 1]];
  const input0 = PagedImage.from({
    data: [1, 900, 0.5, NaN, 0, 2],
    extent: [3, 1, 1, 1, 2],
    voxelToWorld,
  });
  const volumes = (values: object) => {
    const all = run("CalculateVolume", { input0, userTimepoint: 1, ...values });
    return [
      all.totalVolume,
      all.userTimepointVolume,
      all.minTimepointVolume,
      all.maxTimepointVolume,
      ...all.outTimeCurve.getCurveData(0).y,
    ];
  };
  assertClose(volumes({}), [0.3, 0.1, 0.1, 0.2, 0.2, 0.1]);
  assertClose(
    volumes({ minMode: "ImageMin", maxMode: "UserDefined", intMax: 0.5, unit: "Microliters" }),
    [200, 100, 100, 100, 100, 100],
  );
  assert.match(run("CalculateVolume", { input0, intMax: 5 }).log, /Set maxMode/);
  assert.throws(() => volumes({ userTimepoint: 2 }), /userTimepoint is 2/);
  const colours = run("CalculateVolume", { input0: input0.with({ extent: [3, 1, 1, 2] }) });
  assertClose(colours.totalVolume, 0.2);
  assert.match(colours.log, /first channel/);
});

Deno.test("ImageStatistics and Histogram agree with NumPy, far from zero too", async () => {
  const random = seededRandom(15), far = 1e9;
  const input0 = imageOf([9, 8, 7, 1, 2], scaling([1, 2, 3]), () => far + 20 * random());
  const input1 = imageOf(
    [9, 8, 7],
    scaling([1, 2, 3]),
    (_, [x]) => x > 1 ? Math.floor(3 * random()) : 0,
  );
  const expected = await runPython(
    `
    import numpy as np
    v, m = np.array(data[0]), np.tile(data[1], 2)
    d = v - 1e9
    sets = dict(total=d > -1, inner=(d >= 5) & (d <= 9), outer=(d < 5) | (d > 9), lower=(d >= 3) & (d < 5), upper=(d > 9) & (d <= 12))
    result = {}
    for name, chosen in sets.items():
        own = v[chosen & (m != 0)]
        figures = dict(Voxels=own.size, Volume=own.size * 0.006, MinVal=own.min(), MaxVal=own.max(), Mean=own.mean(),
                       MeanAbs=abs(own).mean(), Variance=own.var(ddof=1), StdDev=own.std(ddof=1))
        result.update({name + key: value for key, value in figures.items()})
    result = [result, [np.histogram(d, np.arange(0, 21, 2), weights=w)[0] for w in (m / 2, 1.0 * (m == 1), 1.0 * (m == 2))]]`,
    [input0.data, input1.data],
  );
  const found = run("ImageStatistics", {
    input0,
    input1,
    innerMin: far + 5,
    innerMax: far + 9,
    lowerWidth: 2,
    upperWidth: 3,
  });
  for (const [name, value] of Object.entries<number>(expected[0])) {
    assertClose(found[name], value, 1e-5, name);
  }
  assert.deepEqual([found.bBoxX1, found.bBoxX2, found.bBoxT2], [2, 8, 1]);
  const counts = ["Weights", "Labels"].flatMap((maskMode) => [
    ...run("Histogram", { input0, input1, maskMode, binSize: 2, useZeroAsBinCenter: false })
      .outputHistogramCurve,
  ]);
  assertClose(counts.map((curve) => curve.y), expected[1]);
});

Deno.test("ImageStatistics gives NaN for statistics of nothing, and says what it leaves out", () => {
  const input0 = PagedImage.from({ data: [-4, NaN, 2, Infinity], extent: [2, 1, 2] });
  const all = run("ImageStatistics", { input0 });
  assert.deepEqual([all.totalVoxels, all.totalMean, all.totalMeanAbs, all.totalVariance], [
    2,
    -1,
    3,
    18,
  ]);
  assert.deepEqual([all.innerVoxels, all.innerMean, all.innerMaxVal, all.innerStdDev, all.bBoxZ2], [
    0,
    NaN,
    NaN,
    NaN,
    -1,
  ]);
  assert.match(all.log, /2 voxels are NaN or infinite/);
  const slice = run("ImageStatistics", { input0, perSlice: true, currentSlice: 1 });
  assert.deepEqual([slice.totalMean, slice.totalStdDev], [2, NaN]);
  const input1 = input0.with({ data: [0, 0, NaN, 0] }),
    empty = run("ImageStatistics", { input0, input1 });
  assert.deepEqual([empty.totalMean, /mask is empty/.test(empty.log)], [NaN, true]);
  assert.equal(run("ImageStatistics", { input0, input1, useMask: false }).totalMean, -1);
  assert.throws(() => run("ImageStatistics", { input0, input1: row([1]) }), /Reformat/);
  assert.throws(
    () => run("ImageStatistics", { input0, perSlice: true, currentSlice: 2 }),
    /0 to 1/,
  );
  const series = row([1, 1]).with({ extent: [1, 1, 1, 1, 2] });
  assert.throws(() => run("ImageStatistics", { input0: row([1]), input1: series }), /SubImage/);
});

Deno.test("a mask that failed does not let the whole image be measured", () => {
  captureLog(() => {
    const ctx = createContext(), input1 = ctx.addModule("TestPattern", "Mask", { fillValue: "x" });
    const statistics = ctx.addModule("ImageStatistics", "Statistics", { input0: row([5]), input1 });
    assert.deepEqual(
      [statistics.field("totalMean").value, statistics.field("resultsValid").value],
      [NaN, false],
    );
  });
});

Deno.test("Histogram places its bins, and names its curves", () => {
  const curves = (data: PagedImage["data"] | number[], values = {}) =>
    [...run("Histogram", { input0: row(data), ...values }).outputHistogramCurve]
      .map((curve: CurveData) => `${curve.getTitle()} ${curve.x[0].toFixed(2)}: ${curve.y}`);
  assert.deepEqual(curves([-1, 0.4, 0.5, NaN, Infinity]), ["Histogram -1.00: 1,1,1"]);
  for (const data of [[0.3, 0.7], Float32Array.of(0.3, 0.7)]) {
    assert.deepEqual(curves(data, { binSize: 0.1, useZeroAsBinCenter: false }), [
      "Histogram 0.35: 1,0,0,0,1",
    ]);
  }
  assert.deepEqual(curves([0, 2, 3], { useBackgroundValue: true }), ["Histogram 0.00: 0,0,1,1"]);
  assert.deepEqual(curves([0, 2, 3], { useBackgroundValue: true, xRange: "Dynamic Min/Max" }), [
    "Histogram 2.00: 1,1",
  ]);
  const input1 = row([7, 0, 2]).with({ labels: { 7: "Liver" } });
  assert.deepEqual(curves([1, 2, 3], { input1, maskMode: "Labels" }), [
    "Label 2 1.00: 0,0,1",
    "Liver 1.00: 1,0,0",
  ]);
  assert.deepEqual(curves([1, 2], { input1: row([255, 255]), useStepFunction: false }), [
    "Histogram 1.00: 1,1",
  ]);
  assert.deepEqual(curves([1, 2], { input1: row([0, 0]) }), []);
  assert.match(run("Histogram", { input0: row([1, NaN]) }).log, /1 voxels are left out/);
  assert.throws(() => curves([0, 1e12]), /raise binSize/);
  assert.throws(() => curves([0], { binSize: 0 }), /above 0/);
});

Deno.test("ImageProfile follows a path by arc length, on any grid", () => {
  const input0 = imageOf(
    [30, 30, 30, 1, 2],
    awkwardMatrix(seededRandom(16)),
    ([x, y], [, , , t]) => x + 2 * y + t,
  );
  const [x, y, z] = input0.mapVoxelToWorld([15, 15, 15]);
  const inPath = XMarkerList.from([[x, y, z], [x + 2, y, z], [x + 2, y + 1, z]]);
  const { outCurves, length, log } = run("ImageProfile", { input0, inPath, stepSize: 1 });
  const later = outCurves.getCurveData(1);
  assertClose([length, ...later.x], [3, 0, 1, 2, 3]);
  assertClose(later.y, [1, 2, 3, 5].map((rise) => x + 2 * y + rise));
  assert.deepEqual([later.getTitle(), log], ["t 1", ""]);
  const leaving = run("ImageProfile", {
    input0: row([4]),
    inPath: XMarkerList.from([[0.5, 0.5, 0.5], [1.5, 0.5, 0.5]]),
  });
  assert.deepEqual(leaving.outCurves.getCurveData(0).getYValues(), [4, 4, NaN]);
  assert.match(leaving.log, /1 of 3 samples lie outside/);
});
