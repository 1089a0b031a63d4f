import assert from "node:assert/strict";
import { runInThisContext } from "node:vm";
import { recoverFromInterrupt } from "../../modules/network/interrupts.ts";
import { withThreads } from "../../modules/parallel/chunks.ts";
import { runSteps, type SteppedJob } from "../../modules/parallel/steps.ts";
import { binary } from "./binary.ts";

/** Step i takes column i of two rows, and adds the common 1000 to its upper number. */
function columnJob(source: Int32Array, target: Int32Array): SteppedJob {
  const steps = source.length / 2, rows = { count: 2, stride: 4 * steps, pitch: 16 };
  return {
    ...{ binary, steps, laneBytes: 32, stepBytes: 8, common: [Int32Array.of(1000)] },
    arrays: [source, target, new Uint8Array(0)],
    plan: (step, { address, common }) => ({
      inputs: [{ array: 0, offset: 4 * step, address, bytes: 4, rows }],
      calls: [["add", address, common[0]]],
      outputs: [{ array: 1, offset: 4 * step, address, bytes: 4, rows }],
    }),
  };
}

function assertAdds(steps: number, Memory: new (bytes: number) => ArrayBufferLike = ArrayBuffer) {
  const source = new Int32Array(new Memory(8 * steps + 4), 4), finished: number[] = [];
  source.set(source.map((_, i) => i));
  const around = new Int32Array(2 * steps + 2).fill(-1), target = around.subarray(1, -1);
  runSteps({
    ...columnJob(source, target),
    finish: (step) => finished.push(target[step]),
  });
  const expected = Array.from(source, (i) => i < steps ? i + 1000 : i);
  assert.deepEqual([...around], [-1, ...expected, -1]);
  assert.deepEqual(finished, expected.slice(0, steps));
}

/** While the caller plans the last step, only a worker can write the result of the first. */
function assertWorkerCopies() {
  const target = new Int32Array(4), job = columnJob(new Int32Array(4), target);
  const pause = new Int32Array(new SharedArrayBuffer(4)), end = performance.now() + 60_000;
  withThreads(2, () =>
    runSteps({
      ...job,
      plan(step, lane) {
        while (step === 1 && target[0] === 0 && performance.now() < end) {
          Atomics.wait(pause, 0, 0, 5);
        }
        if (step === 1) assert.equal(target[0], 1000);
        return job.plan(step, lane);
      },
    }));
}

function assertAddsOnAnyThreads() {
  for (const threads of [1, 2, 3]) {
    for (const steps of [0, 1, 2, 5001]) withThreads(threads, () => assertAdds(steps));
    withThreads(threads, () => assertAdds(500, SharedArrayBuffer));
  }
}

Deno.test("workers copy for themselves, and stay within the arrays' views", () => {
  assertWorkerCopies();
  assertAddsOnAnyThreads();
});

Deno.test("without the permission, the caller copies", {
  permissions: { read: true, env: true, ffi: false },
}, assertAddsOnAnyThreads);

Deno.test("a copy past the end of an array is an error", () => {
  const around = new Int32Array(400), job = columnJob(new Int32Array(400), around.subarray(0, 300));
  assert.throws(() => withThreads(2, () => runSteps(job)), RangeError);
  assert.deepEqual(around.subarray(300), new Int32Array(100));
});

Deno.test("the workers stop soon after an interrupt, and serve the next job", () => {
  const target = new Int32Array(20_000);
  const finish = () => {
    for (;;);
  };
  const endlessJob = () => runSteps({ ...columnJob(new Int32Array(20_000), target), finish });
  Object.assign(globalThis, { endlessJob });
  withThreads(2, () => assert.throws(() => runInThisContext("endlessJob()", { timeout: 200 })));
  recoverFromInterrupt();
  assert.equal(target[9999], 0);
  assertWorkerCopies();
});
