import assert from "node:assert/strict";
import { loadWEM } from "../../../modules/formats/mesh/load_wem.ts";
import { cube } from "../../../modules/geometry/wem/generate/models.ts";
import { assertClose } from "../../support/assert.ts";
import { sharedPath, testWithShared } from "../../support/shared.ts";
import { assertFails, facesOf, moduleWith, nodesOf, patchOf, run, sum, wemOf } from "./support.ts";

const box = (initialDeformation: number[], initialPosition = [0, 0, 0]) =>
  run("WEMInitialize", { initialDeformation, initialPosition });

function info(values: object, names: string) {
  const { get } = moduleWith("WEMInfo", { ...values });
  return names.split(" ").flatMap(get);
}

Deno.test("the global fields describe all patches, the others the selection", () => {
  const values = { inWEM: wemOf(box([2, 3, 6]), box([1, 1, 1], [9.5, 0, 0])), selectedWEMs: "0" };
  assertClose(
    info(
      values,
      "globalNumNodes globalNumEdges globalNumFaces globalSurfaceArea globalSurfaceVolume",
    ),
    [16, 24, 12, 78, 37],
  );
  assertClose(
    info(values, "globalMinimum globalMaximum globalCenter globalSize globalRadius"),
    [-1, -1.5, -3, 10, 1.5, 3, 4.5, 0, 0, 11, 3, 6, Math.sqrt(166) / 2],
  );
  assertClose(info(values, "numNodes numEdges numFaces surfaceArea surfaceVolume"), [
    8,
    12,
    6,
    72,
    36,
  ]);
  assertClose(info(values, "minimum maximum center size radius"), [
    -1,
    -1.5,
    -3,
    1,
    1.5,
    3,
    0,
    0,
    0,
    2,
    3,
    6,
    3.5,
  ]);
  assertClose(info({ ...values, selectedWEMs: "" }, "surfaceVolume"), [37]);
});

Deno.test("the volume holds far from the origin, and for a solid in open patches", () => {
  assertClose(info({ inWEM: wemOf(box([2, 3, 4], [1e9, -1e9, 1e9])) }, "surfaceVolume"), [24]);
  const sides = facesOf(cube()).map((face) =>
    patchOf(face.map((node) => nodesOf(cube())[node]), [[0, 1, 2, 3]])
  );
  assertClose(info({ inWEM: wemOf(...sides) }, "surfaceVolume"), [1]);
});

Deno.test("the main axes of a turned box are its own", () => {
  const turned = run("WEMModify", {
    inWEM: wemOf(box([2, 3, 6], [5, 6, 7])),
    rotation: [0, 0, 1, 0.3],
  });
  const values = { inWEM: wemOf(turned), boundingBoxMode: "Object Aligned" };
  const [cos, sin] = [Math.cos(0.3), Math.sin(0.3)];
  assertClose(info(values, "xMainAxis yMainAxis zMainAxis"), [cos, sin, 0, -sin, cos, 0, 0, 0, 1]);
  assertClose(info(values, "xExt yExt zExt mainAxisCenter size radius"), [
    2,
    3,
    6,
    5,
    6,
    7,
    2,
    3,
    6,
    3.5,
  ]);
});

Deno.test("the statistics and the histogram of a value list pass over NaN", () => {
  const inWEM = wemOf(cube());
  assert.deepEqual(info({ inWEM }, "primitiveValueListValid outputCurveData"), [false, null]);
  inWEM.patches[0].createOrGetPrimitiveValueList("LUT").setValues([
    1,
    1,
    7,
    7,
    NaN,
    1,
    7,
    Infinity,
  ]);
  const names = ["min", "max", "mean", "std", "rmsd"].map((name) => `${name}PrimitiveValueList`)
    .join(" ");
  assertClose(info({ inWEM }, names), [1, 7, 4, Math.sqrt(54 / 5), 5]);
  const [{ x, y }] = info({ inWEM }, "outputCurveData");
  assertClose([x[0], y[0], x[99], y[99], sum([...y])], [1.03, 3, 6.97, 3, 6]);
  assertClose(info({ inWEM, selectedPrimitiveValueList: "Node Valence" }, names), [3, 3, 3, 0, 3]);
  assertFails(
    "WEMInfo",
    { inWEM, selectedPrimitiveValueList: "Face area" },
    /Did you mean "Face Area"/,
  );
});

Deno.test("without autoUpdate, a new input clears the results or leaves them", () => {
  for (const [autoClear, volume] of [[true, NaN], [false, 1]]) {
    const { get, set, field } = moduleWith("WEMInfo", { inWEM: wemOf(cube()) });
    set({ autoUpdate: false, autoClear, inWEM: wemOf(box([2, 2, 2])) });
    assert.deepEqual([get("surfaceVolume"), get("hasValidOutput")], [volume, false]);
    field("apply").touch();
    assert.equal(get("surfaceVolume"), 8);
  }
});

testWithShared("WEMInfo gives the figures that MeVisLab saved for a bone", () => {
  const values = { inWEM: loadWEM(sharedPath("samples/mevislab/wem/wembone.wem")) };
  assert.deepEqual(info(values, "numNodes numEdges numFaces"), [1307, 3999, 2666]);
  assertClose(info(values, "surfaceArea surfaceVolume"), [8432.387, 10848.695], 0.01);
  assertClose(info(values, "center radius"), [32.30754, 32.69112, 12.5, 46.26995], 1e-5);
  assertClose(info(values, "xMainAxis yMainAxis"), [
    0.81571,
    0.57197,
    -0.08641,
    -0.56713,
    0.82018,
    0.07532,
  ], 1e-4);
  assertClose(info(values, "xExt yExt zExt mainAxisCenter"), [
    71.108,
    76.724,
    29.503,
    39.0926,
    33.4662,
    10.8327,
  ], 2e-3);
  assertClose(
    info(
      { ...values, selectedPrimitiveValueList: "Node Curvature" },
      "minPrimitiveValueList maxPrimitiveValueList meanPrimitiveValueList",
    ),
    [5.87456, 176.27842, 43.23027],
    1e-4,
  );
});
