import assert from "node:assert/strict";
import * as fc from "fast-check";
import { histogram } from "../../../modules/geometry/curves/histogram.ts";
import { runPython } from "../../support/python.ts";

Deno.test("histogram has NumPy's edges and counts, for values on the edges too", async () => {
  // Tenths fall on the edges, or a rounding error beside them.
  const tenth = fc.integer({ min: -40, max: 40 }).map((n) => n / 10);
  const rising = (minLength: number, maxLength: number) =>
    fc.uniqueArray(tenth, { minLength, maxLength }).map((list) => list.sort((a, b) => a - b));
  const binning = fc.oneof(
    fc.record({ bins: fc.integer({ min: 1, max: 80 }), range: rising(2, 2) }, { requiredKeys: [] }),
    fc.record({ bins: rising(2, 12) }),
  );
  const samples = await fc.sample(fc.tuple(fc.array(tenth, { size: "medium" }), binning), {
    seed: 3,
    numRuns: 600,
  });
  const cases = samples.map(([values, options], i) => ({
    values,
    options: { ...options, ...i % 3 === 0 && { weights: values.map((_, k) => (k % 5 - 1) / 4) } },
  }));
  const expected = await runPython(
    `
    import numpy as np
    result = [np.histogram(np.array(c["values"], float), **c["options"]) for c in data]`,
    cases,
  );
  cases.forEach(({ values, options }, i) => {
    const { counts, edges } = histogram(values, options);
    assert.deepEqual([[...counts], [...edges]], expected[i], JSON.stringify(cases[i]));
  });
});

Deno.test("histogram counts apart what is in no bin", () => {
  const all = histogram([0, 1, 4, NaN, Infinity, -Infinity], { bins: 2 });
  assert.deepEqual([[...all.edges], [...all.counts]], [[0, 2, 4], [2, 1]]);
  assert.deepEqual([all.outside, all.missing], [2, 1]);
  assert.equal(histogram(new Uint8Array([0, 5, 200]), { range: [1, 10] }).outside, 2);
});

Deno.test("a histogram is a curve over the middles of its bins, and a density has area 1", () => {
  const bars = histogram([0, 0.5, 2, 3], { bins: [0, 1, 5], density: true });
  assert.deepEqual([bars.getXValues(), bars.getYValues()], [[0.5, 3], [0.5, 0.125]]);
  assert.deepEqual(bars.toTable().rows, [
    { from: 0, to: 1, count: 2, density: 0.5 },
    { from: 1, to: 5, count: 2, density: 0.125 },
  ]);
});

Deno.test("histogram names what is wrong with its input", () => {
  const cases: [unknown, object, RegExp][] = [
    [[1, null], {}, /list of numbers, got null at 1/],
    [[1], { bin: 3 }, /Did you mean "bins"/],
    [[1], { bins: 2.5 }, /whole number/],
    [[1], { bins: 1e9 }, /whole number from 1 to/],
    [[1], { bins: [2, 1] }, /rising edges/],
    [[1], { bins: [1, 2], range: [0, 1] }, /not both/],
    [[1], { range: [2, 1] }, /lower end first/],
    [[1], { weights: [1, 2] }, /2 weights for 1 values/],
    [[1], { weights: [NaN] }, /weights\[0\] must be a finite number/],
    [[1e20], {}, /cannot be split into 10 bins/],
  ];
  for (const [values, options, message] of cases) {
    assert.throws(() => histogram(values as number[], options), message);
  }
});
