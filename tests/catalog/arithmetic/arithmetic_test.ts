import assert from "node:assert/strict";
import { VOXEL_CLASSES, VOXEL_TYPES } from "../../../modules/geometry/image/voxel_types.ts";
import { imageFrom, run, voxelsFrom } from "../../imaging/modules.ts";
import { GRIDS, imageOn, line, randomVoxels } from "../../imaging/volumes.ts";
import { assertClose } from "../../support/assert.ts";
import { captureLog } from "../../support/log.ts";
import { seededRandom } from "../../support/random.ts";
import { rig } from "../image/support.ts";

type Rule = (a: number, b: number) => number | boolean;
const truth = (value: number) => Boolean(value);

function assertSame(found: ArrayLike<number>, expected: number[], what: string) {
  expected.forEach((right, i) => {
    const isSame = found[i] === right || Object.is(found[i], right) ||
      Math.abs(found[i] / right - 1) < 1e-14;
    assert(isSame, `${what}, voxel ${i}: ${found[i]} is not ${right}`);
  });
}

Deno.test("formulas give what JavaScript gives, also for NaN and infinity", () => {
  const values = [0, 1, -1, 2, 3, 0.5, -2.5, 0.49999999999999994, 7, 1e10, NaN, Infinity];
  const as = values.flatMap((a) => values.map(() => a)), bs = values.flatMap(() => values);
  const functions =
    "abs sqrt floor ceil round exp log log2 log10 sin cos tan asin acos atan sinh cosh tanh";
  const rules: Record<string, Rule> = {
    ...Object.fromEntries(functions.split(" ").map((name) => [`${name}(a)`, Math[name as "abs"]])),
    "a - b - 1 + 2 * a / b % 3": (a, b) => a - b - 1 + 2 * a / b % 3,
    "-a ** 2 + 2 ** -b": (a, b) => -(a ** 2) + 2 ** -b,
    "2 ** 3 ** 2 + pi + .5e1 + i2 + d12": () => 512 + Math.PI + 5 + 4 + 0.25,
    "a<=3 and a>0": (a) => a <= 3 && a > 0,
    "a>0.8 && (b==3 || b == 7)": (a, b) => a > 0.8 && (b === 3 || b === 7),
    "not a >= b or !b": (a, b) => !(a >= b) || !b,
    "a != b & isnan(a)": (a) => Number.isNaN(a),
    "a ? b : b ? 1 : \u22122": (a, b) => truth(a) ? b : truth(b) ? 1 : -2,
    "if(a < b, min(a, b), max(a, b))": (a, b) => a < b ? a : Math.max(a, b),
    "clamp(a, 0, 2) + diff(a, b) + sgn(b)": (a, b) =>
      Math.min(Math.max(a, 0), 2) + Math.abs(a - b) + Math.sign(b),
    "atan2(a, b)": Math.atan2,
    "abs(1.0*a-b)": (a, b) => Math.abs(a - b),
  };
  for (const [expression, rule] of Object.entries(rules)) {
    const found = voxelsFrom("Arithmetic", {
      input0: line(as),
      input1: line(bs),
      expression,
      i2: 4,
      d12: 0.25,
    });
    assertSame(found, as.map((a, i) => Number(rule(a, bs[i]))), expression);
  }
});

Deno.test("no pair of integer types overflows", () => {
  const rules: Record<string, Rule> = {
    Add: (a, b) => a + b,
    Subtract: (a, b) => a - b,
    Multiply: (a, b) => a * b,
    Difference: (a, b) => Math.abs(a - b),
    Max: Math.max,
    Min: Math.min,
    AbsMax: (a, b) => Math.abs(b) > Math.abs(a) ? b : a,
    AbsMin: (a, b) => Math.abs(b) < Math.abs(a) ? b : a,
    Equal: (a, b) => a === b,
    NotEqual: (a, b) => a !== b,
    Or: (a, b) => Number(BigInt(a) | BigInt(b)),
    And: (a, b) => Number(BigInt(a) & BigInt(b)),
    Xor: (a, b) => Number(BigInt(a) ^ BigInt(b)),
  };
  const images = VOXEL_TYPES.slice(0, 6).map((type) => {
    const half = 2 ** (8 * VOXEL_CLASSES[type].BYTES_PER_ELEMENT - 1),
      data = new VOXEL_CLASSES[type](5);
    data.set([0, 3, half - 1, half, -1]);
    return data;
  });
  for (const first of images) {
    for (const second of images.map((data) => data.toReversed())) {
      for (const [name, rule] of Object.entries(rules)) {
        const found = voxelsFrom("Arithmetic2", {
          input0: line(first),
          input1: line(second),
          function: name,
        });
        assertSame(found, Array.from(first, (a, i) => Number(rule(a, second[i]))), name);
      }
    }
  }
});

Deno.test("the type is kept where it holds the result, wherever in a large image that fails", () => {
  const typeOf = (expression: string, input0 = line(Uint8Array.of(1, 200))) =>
    imageFrom("Arithmetic", { input0, expression }).dataType();
  assert.deepEqual(
    ["a + 1", "a * 2", "-a", "a ** 3", "a ** 9", "a / 1", "a + 0.5", "a % 0", "a * 1e38 / 1"].map((
      e,
    ) => typeOf(e)),
    ["unsigned int8", "int16", "int16", "int32", "double", "float", "float", "float", "double"],
  );
  assert.equal(typeOf("a > 0.5", line([0.7])), "unsigned int8");
  assert.equal(typeOf("a / 2", line(Int32Array.of(1))), "double");
  assert.deepEqual(
    voxelsFrom("Arithmetic", { input0: line(Float32Array.of(0.1)), expression: "a == 0.1" }),
    [1],
  );
  const data = randomVoxels(seededRandom(1), "int16", 700_001).subarray(1);
  data[699_990] = 32767;
  const doubled = imageFrom("Arithmetic1", {
    input0: line(data),
    function: "Multiply",
    constant: 2,
  });
  assert.deepEqual(doubled.data, Int32Array.from(data, (value) => 2 * value));
});

Deno.test("a formula that cannot be read is refused with the place and the cause", () => {
  const problems = {
    "": /is empty/,
    "a +": /at its end: Expected a number/,
    "(a": /Expected "\)"/,
    "a b": /"b", character 3: Expected an operator/,
    "a = 1": /write ==/,
    "0 < a < 5": /do not chain/,
    "sqr(a)": /Did you mean "sqrt"/,
    "min(a)": /min takes 2, not 1/,
    "1,5 * a": /",", character 2/,
    "constructor": /Unknown name/,
    "Deno.exit()": /Unknown name/,
    "a + c": /input2 is empty. The formula uses c/,
    ["(".repeat(101)]: /nested more than 100/,
    ["-".repeat(5000) + "a"]: /nested more than 100/,
    ["a".repeat(10_001)]: /10000 characters/,
  };
  const input0 = line([2]);
  for (const [expression, problem] of Object.entries(problems)) {
    assert.throws(() => run("Arithmetic", { input0, expression }), problem);
  }
  assert.deepEqual(voxelsFrom("Arithmetic", { input0, expression: "a" + "+a".repeat(4999) }), [
    10_000,
  ]);
  assert.match(run("Arithmetic", { input0, expression: "a^2" }).log, /write a \*\* 2/);
});

Deno.test("a set type rounds and says what it cut off; a division by 0 is reported", () => {
  const input0 = line([-3, 0.5, 2.5, 300, NaN]),
    values = { setDataType: true, dataType: "unsigned int8" };
  const { output0, log } = run("Arithmetic", {
    input0,
    ...values,
    setMinMaxValues: true,
    maxValue: 9,
  });
  assert.deepEqual([output0.data, output0.statedRange], [Uint8Array.of(0, 1, 3, 255, 0), [0, 9]]);
  assert.match(log, /cannot hold the results \(-3 to 300, and NaN/);
  const zero = line(Int8Array.of(0));
  assert.match(
    run("Arithmetic2", { input0: zero, input1: zero, function: "Divide" }).log,
    /division by 0/,
  );
});

Deno.test("Arithmetic1 puts the constant where MeVisLab does", () => {
  const expected = {
    Absolute: [2, 8],
    Invert: [8, -2],
    Power: [16, 4096],
    Add: [2, 12],
    Multiply: [-8, 32],
    Subtract: [6, -4],
    Divide: [-2, 0.5],
    SubtractImgConst: [-6, 4],
    DivideImgConst: [-0.5, 2],
    Or: [-2, 12],
    And: [4, 0],
    Xor: [-6, 12],
    "Divide (Const/Img)": [-2, 0.5],
  };
  for (const [name, results] of Object.entries(expected)) {
    const values = { input0: line(Int8Array.of(-2, 8)), function: name, constant: 4 };
    assert.deepEqual(voxelsFrom("Arithmetic1", values), results, name);
  }
});

Deno.test("grids must agree up to rounding, and one time point may serve all", () => {
  const grid = GRIDS["oblique and mirrored"], input0 = imageOn(grid, [2, 1, 1, 1, 2], [1, 2, 3, 4]);
  const input1 = imageOn(grid.map((row) => row.map(Math.fround)), [2], [10, 0]);
  assert.throws(() => run("Arithmetic2", { input0, input1 }), /autoReplicate/);
  assert.deepEqual(voxelsFrom("Arithmetic2", { input0, input1, autoReplicate: true }), [
    11,
    2,
    13,
    4,
  ]);
  const swapped = imageFrom("Arithmetic2", { input0: input1, input1: input0, autoReplicate: true });
  assert.deepEqual(swapped.imageExtent(), input0.imageExtent());
  assert.deepEqual(voxelsFrom("Mask", { input0, input1 }), [1, 0, 3, 0]);
  for (const type of ["Arithmetic", "Arithmetic2", "Mask", "OtsuThreshold"]) {
    assert.throws(() => run(type, { input0, input1: line([1, 1]) }), /Reformat/);
  }
});

Deno.test("Mask has its modes, and labels survive where values keep their meaning", () => {
  const input0 = line(Uint8Array.of(1, 2, 3), { labels: { 2: "Liver" } }),
    input1 = line([0, 5, NaN]);
  const expected = {
    Original: [1, 2, 3],
    Mask: [0, 5, NaN],
    InvMask: [5, 0, NaN],
    MaskedOriginal: [-9, 2, -9],
    MaskedOriginalOnWhite: [3, 2, 3],
    MaskedOriginalInv: [1, -9, 3],
  };
  for (const [mode, results] of Object.entries(expected)) {
    assert.deepEqual(voxelsFrom("Mask", { input0, input1, mode, background: -9 }), results, mode);
  }
  const named = (type: string, values: object) =>
    imageFrom(type, { input0, ...values }).labels.has(2);
  assert(named("Mask", { input1 }) && named("Arithmetic", { input1, expression: "b > 0 ? a : 0" }));
  assert(named("Threshold", { conditionTrueWriteValue: "ImgOrig" }) && named("Morphology", {}));
  assert(named("MinMaxScan", { typeSelect: "Int32" }) && named("MinMaxScan", {}));
  assert(!named("Arithmetic1", { constant: 1 }) && !named("Threshold", {}) && !named("Scale", {}));
});

Deno.test("Scale follows the image or keeps the given interval, and says which", () => {
  const input0 = line(Int16Array.of(-100, 0, 300));
  const { get, set, module } = rig("Scale", { input0, outputMin: 10, outputMax: 2 });
  const log = captureLog(() => {
    assert.deepEqual([get("inputMin"), get("inputMax"), get("output0").data], [
      -100,
      300,
      Float32Array.of(10, 8, 2),
    ]);
    set({ input0: input0.with({}, [0, 600]) });
    assert.deepEqual([...get("output0").data], [10, 10, 6]);
    set({ updateMode: "AutoUpdateMinMaxOff", inputMin: -200, inputMax: 200, typeSelect: "UInt8" });
    assert.deepEqual(get("output0").data, Uint8Array.of(8, 6, 2));
    set({ useTrueRange: true });
    module.field("update").touch();
    assert.deepEqual([...get("output0").data], [10, 8, 2]);
  });
  assert.deepEqual(log, []);
  assert.match(run("Scale", { input0, inputMax: 50 }).log, /AutoUpdateMinMaxOff/);
  assert.deepEqual(voxelsFrom("Scale", { input0: line([4, 4, NaN]) }), [0, 0, NaN]);
  assert.throws(() => run("Scale", { input0, updateMode: "Off", inputMin: 2 }), /must rise/);
});

Deno.test("MinMaxScan measures, and proposes the smallest type", () => {
  const scan = (data: Int32Array | number[], values = {}) =>
    run("MinMaxScan", { input0: line(data), ...values });
  const proposed = (data: number[], values = {}) =>
    scan(Int32Array.from(data), values).output0.dataType();
  assert.deepEqual(
    [
      proposed([0, 100]),
      proposed([0, 100], { preferredIntType: "PreferSigned" }),
      proposed([-1, 200]),
      proposed([0, 7e4]),
    ],
    ["unsigned int8", "int8", "int16", "unsigned int32"],
  );
  const stated = run("MinMaxScan", { input0: line([0.5, NaN, Infinity, 2]).with({}, [0, 9]) });
  assertClose([stated.minValue, stated.maxValue, stated.trueMinValue, stated.trueMaxValue], [
    0,
    9,
    0.5,
    2,
  ]);
  assert.deepEqual([stated.outputType, stated.output0.statedRange], ["double", undefined]);
  assert.equal(scan([NaN]).trueMaxValue, NaN);
  assert.match(scan([300], { typeSelect: "UInt8" }).log, /cannot hold/);
});

Deno.test("ConstantImage refuses a value or a size that cannot be held", () => {
  const { output0 } = run("ConstantImage", {
    sizeX: 2,
    sizeY: 1,
    sizeT: 2,
    dataType: "int16",
    fillValue: -7,
  });
  assert.deepEqual([output0.data, output0.imageExtent()], [Int16Array.of(-7, -7, -7, -7), [
    2,
    1,
    1,
    1,
    2,
    1,
  ]]);
  for (const fillValue of [256, -1, 0.5]) {
    assert.throws(() => run("ConstantImage", { fillValue }), /cannot hold/);
  }
  assert.throws(() => run("ConstantImage", { sizeZ: 1e6 }), /limit of 4 GiB/);
});

Deno.test("thresholds hold at and past the ends of each type", () => {
  for (const type of VOXEL_TYPES) {
    const data = new VOXEL_CLASSES[type](9);
    data.set([0, 1, -1, 127, 128, 32767, 32768, 2 ** 31, NaN]);
    for (
      const [threshMin, threshMax] of [
        [0.5, 127],
        [0.2, 0.7],
        [-Infinity, -1e12],
        [1e12, Infinity],
        [-1, 2 ** 31],
      ]
    ) {
      const found = voxelsFrom("IntervalThreshold", {
        input0: line(data),
        threshMin,
        threshMax,
        upperUserValue: 2,
      });
      assert.deepEqual(
        found,
        Array.from(data, (v) => v > threshMax ? 2 : Number(v >= threshMin)),
        `${type} ${threshMin}`,
      );
    }
  }
});

Deno.test("one operation gives what it gives inside a longer formula, at any length", () => {
  const random = seededRandom(2);
  for (const type of VOXEL_TYPES) {
    for (const count of [1, 15, 16, 37]) {
      const [input0, input1] = [0, 1].map(() => line(randomVoxels(random, type, count, 1, 70)));
      for (
        const expression of [
          "a + b",
          "a - b",
          "60 - a",
          "a * b",
          "a / 3",
          "min(a, 9)",
          "max(a, b)",
          "a + a",
          "a * 3e38",
        ]
      ) {
        const [short, long] = [expression, `(${expression}) + 0`]
          .map((expression) => imageFrom("Arithmetic", { input0, input1, expression }).data);
        assert.deepEqual(short, long, `${type}: ${expression}`);
      }
    }
  }
});
