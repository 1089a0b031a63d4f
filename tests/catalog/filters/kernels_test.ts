import assert from "node:assert/strict";
import { VOXEL_TYPES } from "../../../modules/geometry/image/voxel_types.ts";
import { imageFrom, run, voxelsFrom } from "../../imaging/modules.ts";
import { GRIDS, imageOn, line, randomVoxels } from "../../imaging/volumes.ts";
import { assertClose } from "../../support/assert.ts";
import { seededRandom } from "../../support/random.ts";

const BORDERS = ["PadSrcClamp", "PadSrcFill", "PadDstFill", "PadDstFillWithOrig", "NoPad"];
const product = (sizes: number[]) => sizes.reduce((a, b) => a * b);
const placesIn = (sizes: number[]) =>
  Array.from(
    { length: product(sizes) },
    (_, i) => sizes.map((n, axis) => Math.floor(i / product([1, ...sizes.slice(0, axis)])) % n),
  );

/** Visits every element of the kernel for every voxel. */
function bruteForce(
  data: ArrayLike<number>,
  extent: number[],
  sizes: number[],
  weights: number[],
  [border, fill]: [string, number],
  combine: (values: number[], weights: number[]) => number,
): number[] {
  const elements = placesIn(sizes), used = elements.filter((_, i) => weights[i] !== 0);
  return placesIn(extent).flatMap((place, voxel) => {
    const reach = (element: number[]) => place.map((n, a) => n + element[a] - (sizes[a] >> 1));
    const isInside = (at: number[]) => at.every((n, axis) => n >= 0 && n < extent[axis]);
    if (
      !border.startsWith("PadSrc") &&
      !(isInside(reach(elements[0])) && isInside(reach(elements.at(-1)!)))
    ) {
      return border === "NoPad" ? [] : border === "PadDstFill" ? fill : data[voxel];
    }
    const values = used.map(reach).map((at) =>
      border === "PadSrcFill" && !isInside(at) ? fill : data[
        at.reduceRight(
          (sum, n, a) => sum * extent[a] + Math.max(0, Math.min(extent[a] - 1, n)),
          0,
        )
      ]
    );
    return combine(values, weights.filter(Boolean));
  });
}

Deno.test("convolution and morphology equal brute force for any kernel, border and type", () => {
  const random = seededRandom(4), upTo = (most: number) => 1 + Math.floor(most * random());
  for (const type of VOXEL_TYPES) {
    for (const borderHandling of BORDERS) {
      const sizes = [upTo(9), upTo(3), upTo(3), 1, upTo(2), 1];
      const extent = sizes.map((n, axis) =>
        n + (axis < 3 ? upTo(axis ? 3 : 20) - 1 : axis % 2 ? 0 : 1)
      );
      const data = randomVoxels(random, type, product(extent) + 1).subarray(1),
        fillValue = [-7, 50][upTo(2) - 1];
      const weights = placesIn(sizes).map((_, i) => i > 0 && random() < 0.2 ? 0 : upTo(9) - 4.5);
      const externalKernel = placesIn(sizes.with(0, 1)).map(([, ...place], row) =>
        `(*,${place}): ${weights.slice(row * sizes[0], (row + 1) * sizes[0]).join(", ")}`
      ).join("\r\n");
      const values = {
        input0: imageOn(GRIDS.even, extent, data),
        borderHandling,
        fillValue,
        externalKernel,
      };
      const expected = (combine: (values: number[], weights: number[]) => number) =>
        bruteForce(data, extent, sizes, weights, [borderHandling, fillValue], combine);
      assertClose(
        voxelsFrom("Convolution", { ...values, predefKernel: "From Kernel Input" }),
        expected((found, weights) => found.reduce((sum, value, i) => sum + value * weights[i], 0)),
        0,
      );
      for (
        const [filterMode, extreme] of [["Dilation", Math.max], ["Erosion", Math.min]] as const
      ) {
        const found = voxelsFrom("Morphology", { ...values, useExternalKernel: true, filterMode });
        assert.deepEqual(
          found,
          expected((found) => extreme(...found)),
          `${type} ${borderHandling}`,
        );
      }
    }
  }
});

Deno.test("a deep box, and a slice of several chunks", () => {
  const random = seededRandom(5);
  for (const [extent, sizes] of [[[7, 6, 9], [3, 2, 5]], [[150, 130, 1], [2, 3, 1]]]) {
    const data = randomVoxels(random, "int16", product(extent), -999, 999);
    const [kernelX, kernelY, kernelZ] = sizes, ones = placesIn(sizes).map(() => 1);
    const values = { input0: imageOn(GRIDS.even, extent, data), kernelX, kernelY, kernelZ };
    assert.deepEqual(
      voxelsFrom("Morphology", { ...values, borderHandling: "PadSrcFill", fillValue: 900 }),
      bruteForce(data, extent, sizes, ones, ["PadSrcFill", 900], (found) => Math.max(...found)),
    );
  }
});

Deno.test("kernels are those that MeVisLab saved", () => {
  const input0 = line([1]),
    count = (kernelX: number, makeSpherical: boolean) =>
      run("Morphology", { input0, kernelX, kernelY: kernelX, makeSpherical }).numKernelElements;
  assert.deepEqual([count(5, true), count(9, true), count(7, false)], [21, 69, 49]);
  const point = line([0, 0, 0, 0, 16, 0, 0, 0, 0], { extent: [3, 3] });
  const gauss = run("Convolution", { input0: point, predefKernel: "3x3 Gauss Kernel" });
  assert.deepEqual([...gauss.output0.data], [1, 2, 1, 2, 4, 2, 1, 2, 1]);
  const again = {
    input0: point,
    predefKernel: "From Kernel Input",
    externalKernel: gauss.kernelOutput,
  };
  assert.deepEqual(imageFrom("Convolution", again).data, gauss.output0.data);
  assertClose(
    voxelsFrom("Convolution", { input0: point, predefKernel: "5x5 Average Kernel" })[4],
    16 / 25,
  );
});

Deno.test("NoPad keeps world positions; an interval spares voxels; NaN spreads", () => {
  const input0 = imageOn(GRIDS.sheared, [4, 3], new Array(12).fill(1));
  const inner = imageFrom("Morphology", { input0, borderHandling: "NoPad" });
  assertClose(inner.mapVoxelToWorld([0, 0, 0]), input0.mapVoxelToWorld([1, 1, 0]));
  assert.throws(
    () => run("Morphology", { input0, borderHandling: "NoPad", kernelZ: 3 }),
    /does not fit/,
  );
  const interval = { useIntervalOfFilteredVoxels: true, intervalMaxOfFilteredVoxels: 0 };
  assert.deepEqual(voxelsFrom("Morphology", { input0: line([0, 2, 5, 0]), ...interval }), [
    2,
    2,
    5,
    5,
  ]);
  for (const type of ["Morphology", "Convolution"]) {
    assert.deepEqual(voxelsFrom(type, { input0: line([NaN, 0, 0, 0]) }), [NaN, NaN, 0, 0]);
  }
});

Deno.test("CloseGap writes the image's maximum, and refuses the mode that is not known", () => {
  const input0 = line(Int16Array.of(4, -1, 420, 0, 0, 0, 0)), flat = { input0, kernelY: 1 };
  assert.deepEqual(imageFrom("CloseGap", flat).data, Int16Array.of(420, 420, 420, 420, 0, 0, 0));
  const eroding = { ...flat, filterMode: "BinaryErosion" };
  assert.deepEqual(voxelsFrom("CloseGap", eroding), [420, 420, 0, 0, 0, 0, 0]);
  assert.deepEqual(voxelsFrom("CloseGap", { ...eroding, borderHandling: "PadSrcFill" }), [
    0,
    420,
    0,
    0,
    0,
    0,
    0,
  ]);
  const filled = { ...flat, borderHandling: "PadDstFill", fillValue: 1 };
  assert.deepEqual(voxelsFrom("CloseGap", filled), [1, 420, 420, 420, 0, 0, 1]);
  assert.throws(() => run("CloseGap", { input0, filterMode: "CloseGap" }), /CleanMask/);
});

Deno.test("a kernel's text is read in its forms, or refused with the cause", () => {
  const read = (externalKernel: string) =>
    run("Convolution", { input0: line([1]), predefKernel: "From Kernel Input", externalKernel })
      .kernelOutput;
  assert.equal(
    read("\ufeff (*, 0): 1, , \u22122,\n\n(1,1,0,0,0,0):3e0\n"),
    "(*,0,0,0,0,0): 1, 0, -2\n(*,1,0,0,0,0): 0, 3, 0",
  );
  const problems = {
    "": /needs rows/,
    "1, 2, 1": /needs rows/,
    "(*,0): 1 2 1": /no number: "1 2 1"/,
    "(*,0): 1/3": /no number/,
    "(*,0): 1\n2, 3": /no number/,
    "(*,0): 1\n(*,1) 2": /needs rows/,
    "(0,*): 1": /has no place/,
    "(0,0): 1, 2": /needs a \*/,
    "(*,0): 1\n(*,0): 2": /twice/,
    "(*,0): 0": /no weight but 0/,
    "(*,9999,9999): 1": /past the limit/,
  };
  for (const [text, problem] of Object.entries(problems)) assert.throws(() => read(text), problem);
  for (const type of ["Convolution", "Morphology"]) {
    assert.match(run(type, { input0: line([1]), externalKernel: "(*,0): 1" }).log, /is not used/);
  }
});

Deno.test("GaussSmoothing says what it leaves out or rounds", () => {
  const mask = imageOn(
    GRIDS.even,
    [20, 8],
    Uint8Array.from({ length: 160 }, (_, i) => Number(i > 80)),
  );
  const { log } = run("GaussSmoothing", { input0: mask });
  assert.match(log, /Not smoothed along y, .*smoothShortAxes[^]*useFloatOutput/);
  assert.equal(
    run("GaussSmoothing", { input0: mask, smoothShortAxes: true, useFloatOutput: true }).log,
    "",
  );
  const sheared = imageOn(GRIDS.sheared, [20, 20], new Array(400).fill(1));
  assert.match(run("GaussSmoothing", { input0: sheared, unit: "mm" }).log, /sheared.*Reformat/);
  const withNaN = voxelsFrom("GaussSmoothing", { input0: line([NaN, ...new Array(9).fill(0)]) });
  assert.equal(withNaN.lastIndexOf(0) - withNaN.indexOf(0), 4);
});
