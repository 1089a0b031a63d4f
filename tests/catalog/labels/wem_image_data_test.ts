import assert from "node:assert/strict";
import { PagedImage, WEM } from "fieldbook";
import { assertClose } from "../../support/assert.ts";
import { run } from "./support.ts";

const positions = [[0.5, 0.5, 0.5], [1.25, 0.5, 0.5], [9, 0, 0]];
const triangle = (more = {}) => WEM.from({ positions, faces: [[0, 1, 2]], ...more });
const input0 = PagedImage.from({ data: [10, 20, 30, 40], extent: [2, 1, 1, 1, 2] });

function probe(values: object) {
  const { outWEM, log } = run("WEMImageData", { input0, inWEM: triangle(), ...values });
  const [patch] = outWEM.patches;
  return { log, colors: patch.colors, values: patch.getPrimitiveValueList("LUT")?.getValues() };
}

Deno.test("WEMImageData writes values, and invents none outside the image", () => {
  assert.deepEqual(probe({}).values, [10, 20, NaN]);
  assert.match(probe({}).log, /1 of 3 nodes lie outside/);
  const inWEM = triangle({ valueLists: { LUT: [1, 2, 3] } });
  assert.deepEqual(probe({ inWEM, interpolation: "Trilinear", timePoint: 1 }).values, [
    30,
    37.5,
    3,
  ]);
  assert.deepEqual(inWEM.patches[0].getPrimitiveValueList("LUT")!.getValues(), [1, 2, 3]);
  const { values, log } = probe({ useDefaultValue: true, defaultValue: -1 });
  assert.deepEqual([values, log], [[10, 20, -1], ""]);
  assert.throws(() => probe({ timePoint: 2 }), /timePoint is 2, but the image has 0 to 1/);
});

Deno.test("WEMImageData maps channels to colours and alpha", () => {
  const grey = probe({ setValues: false, setColors: true, colorScale: 40 });
  assert.equal(grey.values, undefined);
  assertClose(grey.colors, [0.25, 0.25, 0.25, 1, 0.5, 0.5, 0.5, 1, 1, 1, 1, 1]);
  const first = (data: number[]) =>
    probe({
      input0: PagedImage.from({ data, extent: [1, 1, 1, data.length] }),
      ...{ setColors: true, setAlpha: true, alphaScale: 2 },
    }).colors.subarray(0, 4);
  assertClose(first([0.2, 0.4, 7]), [0.2, 0.4, 1, 0.1]);
  assertClose(first([0.2, 0.4, 0.6, 0.8]), [0.2, 0.4, 0.6, 0.4]);
  assert.throws(() => probe({ setColors: true, colorScale: 0 }), /colorScale must be above 0/);
});
