import assert from "node:assert/strict";
import { WEM } from "../../../mod.ts";
import { assertClose } from "../../support/assert.ts";
import { assertFails, moduleWith, run, sheet, wemOf } from "./support.ts";

const ball = (radius: number) =>
  run("WEMInitialize", {
    initModel: "Octasphere",
    sphereSubdivisionLevel: 2,
    initialDeformation: Array(3).fill(radius),
  });
const measure = (values: object) => moduleWith("WEMSurfaceDistance", { ...values });
const listsOf = (wem: WEM, name = "LUT") =>
  wem.patches.map((patch) => patch.getPrimitiveValueList(name)?.getValues());

Deno.test("each patch gets its distances, with the sign that the rule gives", () => {
  const inputs = { inWEM: wemOf(ball(5), ball(2)), inWEM2: wemOf(ball(3)) };
  const expect = (values: object, outer: number, inner: number) =>
    assertClose(
      listsOf(measure({ ...inputs, ...values }).wem()) as number[][],
      [outer, inner].map((d) => Array(66).fill(d)),
    );
  expect({}, 2, 1);
  expect({ shouldComputeSignedDistances: true }, -2, 1);
  expect({ shouldComputeSignedDistances: true, negativeWhere: "InsideSecond" }, 2, -1);
  expect({ shouldComputeSignedDistances: true, shouldNormalizeDist: true }, -1, 0.5);
  const { get } = measure({
    ...inputs,
    shouldComputeSignedDistances: true,
    shouldNormalizeDist: true,
  });
  assertClose(
    [
      "minimumDistance",
      "maximumDistance",
      "meanDistance",
      "rmsDistance",
      "meanSymmetricDistance",
      "hausdorffDistance",
    ].map(get),
    [-2, 1, -0.5, Math.sqrt(2.5), 4 / 3, 2],
  );
});

Deno.test("the nearest point of a face is nearer than its nodes", () => {
  const inWEM = WEM.from({ positions: [[0.5, 0.5, 1], [0.5, 0, 2], [3, 1, 0]], faces: [0, 1, 2] });
  const { wem, set, get } = measure({ inWEM, inWEM2: wemOf(sheet(2)) });
  assertClose(listsOf(wem())[0]!, [Math.sqrt(1.5), Math.sqrt(4.25), 2]);
  set({ distanceMode: "NodeToSurface", useLUTPrimitiveValueList: false });
  assertClose(listsOf(wem(), "Surface Distance")[0]!, [1, 2, 2]);
  assert.deepEqual(listsOf(wem()), [undefined]);
  assertClose([get("closestPosition"), get("closestPosition2")], [[0.5, 0.5, 1], [0.5, 0.5, 0]]);
});

Deno.test("a mesh is at no distance from itself, normalised too", () => {
  const inWEM = wemOf(ball(1));
  const { wem } = measure({
    inWEM,
    inWEM2: inWEM,
    shouldNormalizeDist: true,
    shouldComputeSignedDistances: true,
  });
  assert.deepEqual(listsOf(wem()), [Array(66).fill(0)]);
});

Deno.test("meshes without faces serve only where nodes are enough", () => {
  const inputs = { inWEM: wemOf(ball(1)), inWEM2: WEM.from({ positions: [0, 0, 0], faces: [] }) };
  assertClose(measure(inputs).get("hausdorffDistance"), 1);
  const fails = (values: object, message: RegExp) =>
    assertFails("WEMSurfaceDistance", { ...inputs, ...values }, message);
  fails({ distanceMode: "NodeToSurface" }, /need faces in both/);
  fails({ shouldComputeSignedDistances: true, negativeWhere: "InsideSecond" }, /has no faces/);
  fails({ inWEM2: wemOf() }, /inWEM2 has no nodes/);
  fails({ useLUTPrimitiveValueList: false, customPrimitiveValueList: "" }, /needs a name/);
});
