import assert from "node:assert/strict";
import { logTicks, roundTicks } from "../../modules/still/ticks.ts";
import { seededRandom } from "../support/random.ts";

const labels = (start: number, end: number) =>
  roundTicks([start, end], 4).map((t) => t.label).join(" ");

Deno.test("roundTicks writes round numbers with the digits that they need", () => {
  assert.equal(labels(-0.25, 0.65), "−0.2 0 0.2 0.4 0.6");
  assert.equal(labels(40, 0), "40 30 20 10 0");
  assert.equal(
    labels(1e9, 1e9 + 2),
    "1000000000.0 1000000000.5 1000000001.0 1000000001.5 1000000002.0",
  );
  assert.equal(labels(0, 2e-9), "0 5e−10 1e−9 1.5e−9 2e−9");
  assert.equal(labels(3, 3), "3");
});

Deno.test("roundTicks gives distinct, true labels inside the range at any scale", () => {
  const random = seededRandom(5);
  for (let run = 0; run < 500; run++) {
    const size = 10 ** (60 * random() - 30), start = size * (random() - 0.5) * 10 ** (9 * random());
    const ticks = roundTicks([start, start + size], 1 + 7 * random());
    assert(ticks.length > 1 && new Set(ticks.map(({ label }) => label)).size === ticks.length);
    for (const { share, label } of ticks) {
      const read = (Number(label.replaceAll("−", "-")) - start) / size;
      assert(share > -1e-5 && share < 1 + 1e-5 && Math.abs(read - share) < 0.01, `${label}`);
    }
  }
});

Deno.test("logTicks gives powers of ten, and finer steps where they are few", () => {
  const written = (start: number, end: number) =>
    logTicks([start, end], 6).map((t) => t.label).join(" ");
  assert.equal(written(0.01, 1000), "0.01 0.1 1 10 100 1000");
  assert.equal(written(0.9, 60), "1 2 5 10 20 50");
  assert.equal(written(1e-10, 1e10), "1e−8 1e−4 1e0 1e4 1e8");
  const random = seededRandom(6);
  for (let run = 0; run < 500; run++) {
    const low = 200 * random() - 100, decades = 10 ** (4 * random() - 2);
    const ticks = logTicks([10 ** low, 10 ** (low + decades)], 1 + 7 * random());
    assert(ticks.length > 0 && ticks.length < 16);
    for (const { share, label } of ticks) {
      const read = (Math.log10(Number(label.replaceAll("−", "-"))) - low) / decades;
      assert(share > -1e-5 && share < 1 + 1e-5 && Math.abs(read - share) < 0.01, label);
    }
  }
});
