/** A number that is undefined reads NaN, and one that may not be what was meant brings a warning. */
import assert from "node:assert/strict";
import { Matrix, PagedImage, runModule, WEM, XMarkerList } from "../../../mod.ts";
import { box, cubeAt, insideOut, joined, soupOf, without } from "../../geometry/wem/solids.ts";
import { assertClose } from "../../support/assert.ts";
import { captureLog } from "../../support/log.ts";
import { seededRandom } from "../../support/random.ts";
import { imageOf, sheet } from "./support.ts";

/** The outputs of a module that logs just the given warning, or nothing. */
function outputsOf(type: string, values: Record<string, unknown>, warning = /^$/) {
  // deno-lint-ignore no-explicit-any
  let outputs: any;
  const log = captureLog(() => outputs = runModule(type, values));
  assert.match(log.join(), warning);
  assert(log.length <= 1, log.join());
  return outputs;
}

const within = (low: number, high: number, ...xyz: number[]) =>
  xyz.every((x) => x > low && x < high);
const block = (value: number) => imageOf([8, 8, 8], (...xyz) => within(2, 6, ...xyz) ? value : 0);

Deno.test("WEMInfo has no volume for what encloses none", () => {
  const flipped = cubeAt(1);
  flipped.faces[0].reverse();
  const cases = [
    [without(cubeAt(1), 1), 5, /volume is undefined: .* open along 4 edges/],
    [flipped, 6, /volume is undefined: .* wound against/],
    [joined(cubeAt(2), insideOut(cubeAt(1, [5, 0, 0]))), 30, /inside out, and others are not/],
    [{ ...cubeAt(1), faces: [] }, NaN, /there are no faces/],
  ] as const;
  for (const [solid, area, warning] of cases) {
    const info = outputsOf("WEMInfo", { inWEM: WEM.from(solid) }, warning);
    assert.deepEqual([info.surfaceArea, info.surfaceVolume, info.globalSurfaceVolume], [
      area,
      NaN,
      NaN,
    ]);
    assert.deepEqual([info.meanPrimitiveValueList, info.stdPrimitiveValueList], [NaN, NaN]);
  }
  const inWEM = WEM.from([without(cubeAt(1), 0), without(cubeAt(1), 1, 2, 3, 4, 5), {
    positions: [],
    faces: [],
  }]);
  const half = outputsOf("WEMInfo", { inWEM, selectedWEMs: "0" }, /of the selection is undefined/);
  assert.deepEqual([half.surfaceVolume, half.globalSurfaceVolume], [NaN, 1]);
  const none = outputsOf("WEMInfo", { inWEM, selectedWEMs: "2" }, /no faces/);
  assert([none.center, none.radius, none.xExt, none.xMainAxis].flat().every(Number.isNaN));
});

Deno.test("the lists that a generator measured follow the shape", () => {
  const made = runModule("WEMInitialize", { generatePrimitiveValueLists: true });
  const inWEM = runModule("WEMModify", { inWEM: made.outWEM, scale: [3, 3, 3] }).outWEM;
  const info = outputsOf("WEMInfo", { inWEM, selectedPrimitiveValueList: "Face Area" });
  assertClose(info.meanPrimitiveValueList, 9);
});

Deno.test("a histogram does not make a spread out of rounding errors", () => {
  const inWEM =
    runModule("WEMInitialize", { initModel: "Icosahedron", initialPosition: [1, 2, 3] }).outWEM;
  const info = outputsOf("WEMInfo", { inWEM, selectedPrimitiveValueList: "Edge Length" });
  assertClose([info.outputCurveData.x, info.outputCurveData.y], [[1], [30]]);
});

Deno.test("the surface of a mask lies on its border, or a warning names the remedy", () => {
  const volume = (values: Record<string, unknown>, warning?: RegExp) =>
    outputsOf("WEMIsoSurface", values, warning).outWEM.getVolume();
  // Each of 12 edges loses a prism of 3 / 8, and each of 8 corners all but 1 / 48 of 1 / 8.
  const right = 64 - 12 * 3 / 8 - 8 * 5 / 48, label = { input0: block(7), isoMinValue: 7 };
  assertClose(volume({ ...label, isoMaxValue: 7, useMaxValue: false }), right);
  assertClose(volume({ ...label, isoMinValue: 3.5 }), right);
  assertClose(volume({ ...label, useInterpolation: false }), right);
  volume(label, /0.50 cells too far in: switch useInterpolation off/);
  volume({ input0: block(255), isoMinValue: 0.5 }, /0.50 cells too far out/);
  volume({ ...label, isoMinValue: 3.5, isoMaxValue: 5 }, /switch useMaxValue off/);
  for (const level of [2.6, 3, 3.4]) {
    volume({ input0: imageOf([8, 8, 8], (x) => x), isoMinValue: level });
  }
});

Deno.test("useLUTValueList gives each node the value of the voxel inside", () => {
  const random = seededRandom(2), input0 = imageOf([5, 4, 3], () => Math.floor(9 * random()));
  const values = { input0, isoMinValue: 4, useInterpolation: false, useLUTValueList: true };
  const [patch] = (outputsOf("WEMIsoSurface", values).outWEM as WEM).patches;
  const beside = (shift: number) =>
    input0.sample(patch.positions.map((x) => x + shift), { interpolation: "nearest", outside: 0 });
  const [low, high] = [beside(-0.1), beside(0.1)];
  assertClose(patch.getPrimitiveValueList("LUT")!.values, low.map((v, i) => Math.max(v, high[i])));
});

Deno.test("smoothing tells of a lost volume, or keeps it part by part", () => {
  const input0 = PagedImage.from({ data: Array(20).fill(1), extent: [20] });
  const line = runModule("WEMIsoSurface", { input0, isoMinValue: 0.5 }).outWEM!;
  outputsOf("WEMSmooth", { inWEM: line }, /from 9.67 to 3.82 mm³: switch preserveVolume on/);
  const { positions, indices } = line.toTriangles();
  const inWEM = WEM.from({
    positions: [...positions, ...positions.map((x) => 2 * x + 1e6)],
    faces: [...indices, ...indices.map((node) => node + positions.length / 3)],
  });
  for (const useDisplacementAdjustment of [true, false]) {
    for (const smoothingFactor of [0.2, 1]) {
      const values = { inWEM, preserveVolume: true, useDisplacementAdjustment, smoothingFactor };
      const [patch] = outputsOf("WEMSmooth", values).outWEM.patches;
      const small = WEM.from({ positions: patch.positions.subarray(0, positions.length), indices });
      assertClose([small.getVolume(), patch.getVolume()], [29 / 3, 87], 1e-7);
      assertClose(small.getCentroid(), [10, 0.5, 0.5], 0.1);
    }
  }
  const bump = WEM.from(sheet(7, (x, y) => Number(x === 3 && y === 3)));
  const [flat] = outputsOf("WEMSmooth", { inWEM: bump, preserveVolume: true }).outWEM.patches;
  const heights = flat.positions.filter((_: number, i: number) => i % 3 === 2);
  assertClose(heights.reduce((sum: number, z: number) => sum + z), 1, 0.02);
  assert(Math.max(...heights) < 0.5);
});

Deno.test("modules that cannot do as they are told say so", () => {
  const soup = WEM.from(soupOf(cubeAt(1))), cube = WEM.from(cubeAt(1));
  outputsOf("WEMSmooth", { inWEM: soup }, /24 edges .* WEMPurge first/);
  outputsOf("WEMModify", { inWEM: soup, closeBoundaries: true }, /WEMPurge first/);
  outputsOf("WEMReducePolygons", { inWEM: soup }, /Only 0% .* WEMPurge first/);
  outputsOf("WEMReducePolygons", { inWEM: cube, targetReduction: 50 }, /volume went from 1 to/);
  outputsOf("WEMModify", { inWEM: cube, modifyAllPatches: false }, /No patch is modified/);
  const stray = WEM.from(joined(cubeAt(1), { ...box([9, 9, 9]), faces: [] }));
  outputsOf("WEMSurfaceDistance", { inWEM: cube, inWEM2: stray }, /8 nodes of inWEM2 have no face/);
  const signs = { shouldComputeSignedDistances: true, negativeWhere: "InsideSecond" };
  const inWEM2 = WEM.from(without(cubeAt(1), 0));
  outputsOf("WEMSurfaceDistance", { inWEM: cube, inWEM2, ...signs }, /inside of inWEM2 is a guess/);
  const flattening = {
    matrix: Matrix.scaling([1, 1, 0]),
    transformMode: "Apply Inverse Transformation",
  };
  const inputXMarkerList = XMarkerList.from(cube);
  outputsOf("XMarkerListTransformation", { inputXMarkerList, ...flattening }, /has an inverse/);
});

Deno.test("an empty mesh is at no distance, and a miss is nowhere", () => {
  const cube = WEM.from(cubeAt(1)), empty = WEM.from([]);
  for (const distanceMode of ["NodeToNode", "NodeToSurface", "SurfaceToSurface"] as const) {
    for (const [inWEM, inWEM2] of [[cube, empty], [empty, cube]]) {
      assert.throws(
        () => runModule("WEMSurfaceDistance", { inWEM, inWEM2, distanceMode }),
        /no nodes/,
      );
    }
  }
  const miss = outputsOf("WEMRayIntersect", {
    inWEM: cube,
    position: [5, 5, 5],
    direction: [1, 0, 0],
  });
  assert([miss.hitPosition, miss.hitFaceNormal, miss.hitBaryCoord].flat().every(Number.isNaN));
  const list = cube.patches[0].createOrGetPrimitiveValueList("a");
  list.setValues(Array(8).fill(NaN));
  assert.deepEqual([list.getMinValue(), list.getMaxValue()], [NaN, NaN]);
});

Deno.test("landmarks that are paired under different names bring a warning", () => {
  const named = (...names: string[]) =>
    XMarkerList.from(names.map((name, x) => ({ pos: [x, 0, 0], name })));
  const inMarkerList0 = named("a", "b", "d");
  const pair = (inMarkerList1: XMarkerList, warning?: RegExp) =>
    outputsOf("XMarkerListDistance", { inMarkerList0, inMarkerList1 }, warning);
  pair(named("a", "c", "d"), /names differ: "b" meets "c" at 1/);
  pair(named("a", "", "d"));
});

Deno.test("a path swings wide at close markers, with a warning, unless it is centripetal", () => {
  const inMarkerList = XMarkerList.from([[0, 0, 0], [50, 0, 0], [50, 0.1, 0], [100, 0, 0]]);
  outputsOf("InterpolateXMarkerList", { inMarkerList }, /swing wide at marker 1.*Centripetal/);
  const values = { inMarkerList, inParameterization: "Centripetal" };
  const { min, max } = outputsOf("InterpolateXMarkerList", values).outMarkerList.getBoundingBox();
  assert(min[1] > -1 && max[1] < 1);
  outputsOf("InterpolateXMarkerList", { ...values, inUseApproximation: true }, /is ignored/);
  const two = { inMarkerList: XMarkerList.from([0, 0, 0, 1, 0, 0, 0, 0, 0]), inClosed: true };
  assert.throws(() => runModule("InterpolateXMarkerList", two), /three different markers/);
});
