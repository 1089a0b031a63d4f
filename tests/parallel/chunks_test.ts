import assert from "node:assert/strict";
import { runInThisContext } from "node:vm";
import { recoverFromInterrupt } from "../../modules/network/interrupts.ts";
import { type ChunkedJob, runChunks, withThreads } from "../../modules/parallel/chunks.ts";
import { endWorkers } from "../../modules/parallel/worker_pool.ts";
import { binary } from "./binary.ts";

/** Adds 1000 twice to the number of each chunk. */
function sums(chunks: number, changes: Partial<ChunkedJob> = {}) {
  const results: number[] = [];
  runChunks({
    ...{ binary, chunks, laneBytes: 4, common: [new Int32Array([7]), new Int32Array([1000])] },
    fill(chunk, { buffer, address, common }) {
      new Int32Array(buffer, address)[0] = chunk;
      return [["add", address, common[1]], ["add", address, common[1]]];
    },
    drain: (_, { buffer, address }) => results.push(new Int32Array(buffer, address)[0]),
    ...changes,
  });
  return results;
}

const expected = (chunks: number) => Array.from({ length: chunks }, (_, i) => i + 2000);

/** A job succeeds even if no worker starts. Here the caller waits for one to compute chunk 0. */
function assertWorkerHelps() {
  let first: Int32Array;
  withThreads(2, () =>
    sums(2, {
      fill(chunk, { buffer, address, common }) {
        if (chunk === 0) (first = new Int32Array(buffer, address, 1))[0] = 0;
        const end = performance.now() + 60_000;
        while (chunk === 1 && first[0] === 0 && performance.now() < end) {
          Atomics.wait(first, 0, 0, 5);
        }
        if (chunk === 1) assert.equal(first[0], 1000);
        return [["add", address, common[1]]];
      },
    }));
}

Deno.test("chunks come back in order, with any number of threads", () => {
  assertWorkerHelps();
  for (const threads of [1, 2, 3]) {
    for (const chunks of [0, 1, 2, 5000]) {
      assert.deepEqual(withThreads(threads, () => sums(chunks)), expected(chunks));
    }
  }
});

Deno.test("a chunk is not filled before those that it waits for are drained", () => {
  let drained = 0;
  const waitsFor = (chunk: number) => chunk - chunk % 4;
  withThreads(3, () =>
    sums(200, {
      waitsFor,
      fill(chunk, { address, common }) {
        assert(drained >= waitsFor(chunk));
        return [["add", address, common[1]]];
      },
      drain: () => drained++,
    }));
  assert.equal(drained, 200);
});

Deno.test("a job may run another, and may be larger than the memory that is kept", () => {
  withThreads(2, () => {
    sums(8, {
      drain(chunk, { buffer, address }) {
        assert.deepEqual(sums(20), expected(20));
        assert.equal(new Int32Array(buffer, address)[0], chunk + 2000);
      },
    });
    assert.deepEqual(sums(9, { laneBytes: 100 << 20 }), expected(9));
    assert.throws(() => sums(9, { laneBytes: 2 ** 32 }), /limit of 4 GiB/);
  });
});

Deno.test("a trap reaches the caller, and the workers serve the next job", () => {
  const fill = () => [["add", -4, 0] as const];
  assert.throws(() => withThreads(2, () => sums(50, { fill })), WebAssembly.RuntimeError);
  assertWorkerHelps();
});

Deno.test("the workers serve the next job after an interrupt", () => {
  const drain = () => {
    for (;;);
  };
  // Like an interrupt, a timeout ends the script without its `finally` blocks.
  Object.assign(globalThis, { endlessJob: () => sums(50, { drain }) });
  for (const meanwhile of [() => {}, endWorkers]) {
    withThreads(2, () => assert.throws(() => runInThisContext("endlessJob()", { timeout: 200 })));
    meanwhile();
    recoverFromInterrupt();
    assertWorkerHelps();
  }
  assert.deepEqual(sums(100), expected(100));
});
