/** Threads that help with a batch. A batch never depends on them: its caller can do all of it. */
import type { Worker } from "node:worker_threads";
import defer * as threads from "node:worker_threads";

export const MOST_THREADS = 16;

/** Places in a job's `progress`. After them comes one state for each lane. */
export const PUBLISHED = 0, CLAIMED = 1, LANE_STATES = 2;
export const WAITING = 0, DONE = 1, FAILED = 2;

/** A batch cut into chunks. Chunk i is in lane i modulo `lanes`. */
export interface Job<Kernel extends string = string> {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  kernel: Kernel;
  tree: number;
  parameters: readonly number[];
  count: number;
  chunkSize: number;
  chunks: number;
  lanes: number;
  laneBytes: number;
  progress: Int32Array;
}

// Text, so that it needs no file and no bundler can rename what it refers to.
const WORKER_SOURCE = `
require("node:worker_threads").parentPort.on("message", (job) => {
  const { progress, chunks, chunkSize } = job;
  const { exports } = new WebAssembly.Instance(job.module, { env: { memory: job.memory } });
  exports.scratch.value = job.scratch;
  for (let chunk; (chunk = Atomics.load(progress, ${CLAIMED})) < chunks;) {
    if (Atomics.wait(progress, ${PUBLISHED}, chunk) !== "not-equal") continue;
    if (Atomics.compareExchange(progress, ${CLAIMED}, chunk, chunk + 1) !== chunk) continue;
    const lane = chunk % job.lanes, rows = Math.min(chunkSize, job.count - chunk * chunkSize);
    let state = ${FAILED};
    try {
      exports[job.kernel](job.tree, lane * job.laneBytes, rows, ...job.parameters);
      state = ${DONE};
    } finally {
      Atomics.store(progress, ${LANE_STATES} + lane, state);
      Atomics.notify(progress, ${LANE_STATES} + lane);
    }
  }
});`;

// A worker makes almost no garbage, so it would never let go of the memories that it has seen.
// Workers are therefore ended when one of those is dropped. A script hears of that only when it
// awaits something, so they are also ended when they have seen too much.
const MOST_BYTES_SEEN = 512 << 20;

let workers: Worker[] = [];
let unavailable = false;
let seen = new WeakSet<WebAssembly.Memory>();
let bytesSeen = 0;
const dropped = new FinalizationRegistry<Worker[]>((holders) => {
  if (holders === workers) endWorkers();
});

/** Offers a job to that many workers, starting them if need be. The caller is thread 0. */
export function offerJob(job: Job, helpers: number, scratchOf: (thread: number) => number): void {
  if (!seen.has(job.memory)) {
    if (bytesSeen > MOST_BYTES_SEEN) endWorkers();
    seen.add(job.memory);
    dropped.register(job.memory, workers);
    bytesSeen += job.memory.buffer.byteLength;
  }
  try {
    while (!unavailable && workers.length < helpers) workers.push(startWorker());
    workers.slice(0, helpers).forEach((worker, i) => {
      worker.postMessage({ ...job, scratch: scratchOf(i + 1) });
    });
  } catch {
    unavailable = true;
  }
}

function startWorker(): Worker {
  const worker = new threads.Worker(WORKER_SOURCE, { eval: true, env: {} });
  worker.on("error", () => unavailable = true);
  worker.unref();
  return worker;
}

function endWorkers(): void {
  for (const worker of workers) worker.terminate();
  workers = [];
  seen = new WeakSet();
  bytesSeen = 0;
}
