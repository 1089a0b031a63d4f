import assert from "node:assert/strict";
import "../../../mod.ts";
import { PagedImage } from "../../../modules/geometry/image/paged_image.ts";
import { assertClose } from "../../support/assert.ts";
import { captureLog } from "../../support/log.ts";
import { OBLIQUE, rig, row } from "./support.ts";

const placed = (voxelToWorld: number[][], dimensionInfo = {}) =>
  PagedImage.from({ data: [1], extent: [1], voxelToWorld, dimensionInfo });
const ELEMENTARY = { referenceUsage: "Ignore", elementaryUsage: "Forward" };

Deno.test("SetWorldMatrix applies source, reference and elementary in all 27 usages, and inverts", () => {
  type Point = number[];
  // Three maps that do not commute, each with its inverse, worked out by hand.
  const maps: Record<string, (p: Point) => Point>[] = [
    { Forward: ([x, y, z]) => [y + 1, z, 2 * x], Inverse: ([x, y, z]) => [z / 2, x - 1, y] },
    {
      Forward: ([x, y, z]) => [x + 3 * y, y - 4, z],
      Inverse: ([x, y, z]) => [x - 3 * (y + 4), y + 4, z],
    },
    { Forward: ([x, y, z]) => [5 - y, x, 4 * z], Inverse: ([x, y, z]) => [y, 5 - x, z / 4] },
  ];
  const input0 = placed([[0, 1, 0, 1], [0, 0, 1, 0], [2, 0, 0, 0], [0, 0, 0, 1]]);
  const { set: setLoudly, get } = rig("SetWorldMatrix", {
    input0,
    input1: placed([[1, 3, 0, 0], [0, 1, 0, -4], [0, 0, 1, 0], [0, 0, 0, 1]]),
    ...{ scale: [1, 1, 4], rotation: [0, 0, 1, Math.PI / 2], translation: [5, 0, 0] },
  });
  const set = (values: Record<string, unknown>) =>
    captureLog(() => [setLoudly(values), get("output0")]);
  for (let n = 0; n < 27; n++) {
    const usages = [1, 3, 9].map((d) => ["Forward", "Inverse", "Ignore"][Math.floor(n / d) % 3]);
    set({ sourceUsage: usages[0], referenceUsage: usages[1], elementaryUsage: usages[2] });
    for (const point of [[0, 0, 0], [1, 0, 0], [0, 1, 0], [2, -3, 7]]) {
      const expected = usages.reduce((p, usage, i) => maps[i][usage]?.(p) ?? p, point);
      set({ invertResult: false });
      assertClose(get("output0").mapVoxelToWorld(point), expected, 1e-12, usages.join());
      set({ invertResult: true });
      assertClose(get("output0").mapVoxelToWorld(expected), point, 1e-12, usages.join());
    }
    assert.equal(get("output0").data, input0.data);
  }
});

Deno.test("the elementary matrix is that of Coin 4.0's SoTransform", () => {
  const { get } = rig("SetWorldMatrix", {
    input0: placed(OBLIQUE),
    ...ELEMENTARY,
    translation: [5, -7, 11],
    rotation: [1, 2, 3, 0.7],
    scale: [2, 0.5, 3],
    scaleOrientation: [-2, 1, 0.5, 1.1],
    center: [4, 1, -6],
  });
  // From SoGetMatrixAction, in single precision, transposed to column vectors.
  assertClose(get("output0").voxelToWorldMatrix(), [
    [1.040694, -0.228341, -0.153025, 4.147415],
    [1.509604, 2.092613, 0.567617, -10.725327],
    [-0.660235, 1.358914, 1.681879, 16.373295],
    [0, 0, 0, 1],
  ], 1e-5);
});

Deno.test("scaling and then a reference matrix give the positions that MeVisLab saved", () => {
  const cases = [{
    scale: [0.46875, 0.46875, 2.99999952316284],
    turn: [0.119333456081303, 0.992854232130624],
    shift: [-103.370136438714, 68.9152316705586, -31.4999949932098],
    world: [28.2001859726092, -45.948401484071, 3.00367909557939],
  }, {
    scale: [0.799998998641968, 0.799998998641968, 0.799998998641968],
    turn: [0.999400850483122, -0.034611270615398],
    shift: [-53.0931800778886, -78.704036002105, -68.3999143838882],
    world: [161.296300506684, 128.388804389851, -59.1989446812667],
  }];
  for (const { scale, turn: [c, s], shift: [x, y, z], world } of cases) {
    const scaled = rig("SetWorldMatrix", { input0: placed(OBLIQUE), ...ELEMENTARY, scale });
    const input1 = placed([[c, s, 0, x], [-s, c, 0, y], [0, 0, 1, z], [0, 0, 0, 1]]);
    const turned = rig("SetWorldMatrix", {
      input0: scaled.get("output0"),
      input1,
      inputUsage: "Forward",
    });
    const voxelPos = [276.786315917969, 249.435897827149, 11.5012265243338];
    const convert = rig("WorldVoxelConvert", { input0: turned.get("output0"), voxelPos });
    assertClose(convert.get("worldPos"), world, 1e-11);
  }
});

Deno.test("SetWorldMatrix takes c, t and u info from the reference, each on request", () => {
  const { set, get } = rig("SetWorldMatrix", {
    input0: placed(OBLIQUE, { c: ["own"], t: ["own"], u: ["own"] }),
    input1: placed(OBLIQUE, { c: ["RED"], t: ["noon"] }),
    setCInfo: true,
  });
  assert.deepEqual(get("output0").dimensionInfo, { c: ["RED"], t: ["own"], u: ["own"] });
  set({ setCInfo: false, setTInfo: true, setUInfo: true });
  assert.deepEqual(get("output0").dimensionInfo, { c: ["own"], t: ["noon"] });
});

Deno.test("SetWorldMatrix names a missing reference and a singular matrix", () => {
  const failure = (values: object) =>
    rig("SetWorldMatrix", { input0: row([1]), ...values }).failure();
  assert.match(failure({}), /object: input1 needs .* referenceUsage is Forward/);
  assert.match(failure({ ...ELEMENTARY, setTInfo: true }), /setTInfo is on/);
  const flat = { ...ELEMENTARY, scale: [1, 0, 1] };
  assert.match(failure({ ...flat, elementaryUsage: "Inverse" }), /elementary matrix is singular/);
  assert.match(failure({ ...flat, invResult: true }), /product is singular/);
});

Deno.test("an inverted matrix keeps its last row exactly, so the image still gives a surface", () => {
  for (let turn = 1; turn <= 12; turn++) {
    const input0 = rig("SetWorldMatrix", {
      input0: row([0, 2000]),
      referenceUsage: "Ignore",
      elementaryUsage: "Inverse",
      scale: [0.7, 1 + turn / 10, 3],
      rotation: [1, 2, 3, turn],
    }).get("output0");
    assert.deepEqual(input0.voxelToWorldMatrix()[3], [0, 0, 0, 1]);
    assert.equal(rig("WEMIsoSurface", { input0 }).get("outWEM").getNumNodes(), 6);
  }
});

Deno.test("a reference that failed is named as the cause", () => {
  const { module, context, failure } = rig("SetWorldMatrix", { input0: row([1]) });
  const reference = rig("TestPattern", { fillValue: "one" }, context).module;
  module.field("input1").connectFrom(reference.field("output0"));
  assert.match(failure(), /input1 is empty. TestPattern: fillValue/);
});
