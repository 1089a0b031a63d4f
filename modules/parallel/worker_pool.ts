/** Threads that help with a job. A job never depends on them: its caller can do all of it. */
import type { Worker } from "node:worker_threads";
import defer * as threads from "node:worker_threads";

export const MOST_THREADS = 16;

/** Places in a job's `progress`. `BUSY` counts workers. After them comes a state for each lane. */
export const PUBLISHED = 0, CLAIMED = 1, BUSY = 2, LANE_STATES = 3;
export const WAITING = 0, DONE = 1, FAILED = 2;

/** For a job in which each thread has its own memory, and copies for itself. See steps.ts. */
export interface OwnMemory {
  pages: number;
  /** What the memory begins with at `headAddress`. */
  head: ArrayBuffer;
  headAddress: number;
  /** Where the caller's arrays lie in the process. */
  arrays: { address: bigint; bytes: number }[];
}

/** Work cut into chunks. Chunk i is in lane i modulo `lanes`. */
export interface SharedJob {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory | OwnMemory;
  chunks: number;
  lanes: number;
  progress: Int32Array;
  /** An equal part for each lane. A call is the index of a kernel, a count, and the arguments. Then -1. */
  calls: Float64Array;
}

// Text, so that it needs no file and no bundler can rename what it refers to.
const WORKER_SOURCE = `
let own;
function ownMemory({ pages, head, headAddress }) {
  if (!(own?.buffer.byteLength >= pages * 65536)) {
    own = new WebAssembly.Memory({ initial: pages, maximum: pages });
    try {
      // As preferHugePages does. Here it spares the processor misses in its table of pages.
      const madvise = { parameters: ["buffer", "usize", "i32"], result: "i32" };
      const libc = Deno.dlopen("libc.so.6", { madvise });
      libc.symbols.madvise(new Uint8Array(own.buffer), BigInt(own.buffer.byteLength), 14);
      libc.close();
    } catch {}
  }
  new Uint8Array(own.buffer).set(new Uint8Array(head), headAddress);
  return own;
}
function copier(places) {
  const memory = own.buffer, lane = new Uint8Array(memory), { UnsafePointer, UnsafePointerView } = Deno;
  const arrays = places.map(({ address, bytes }) =>
    new Uint8Array(bytes && UnsafePointerView.getArrayBuffer(UnsafePointer.create(address), bytes)));
  const buffers = arrays.map(({ buffer }) => buffer);
  return (inward, array, offset, address, bytes, rows, stride, pitch) => {
    for (; rows > 0; rows--, offset += stride, address += pitch) {
      if (inward) lane.set(new Uint8Array(buffers[array], offset, bytes), address);
      else arrays[array].set(new Uint8Array(memory, address, bytes), offset);
    }
  };
}
require("node:worker_threads").parentPort.on("message", (job) => {
  const { chunks } = job, { arrays } = job.memory;
  const progress = new Int32Array(job.progress), calls = new Float64Array(job.calls);
  if (arrays && Deno.permissions.querySync({ name: "ffi" }).state !== "granted") return;
  const memory = arrays ? ownMemory(job.memory) : job.memory;
  const { exports } = new WebAssembly.Instance(job.module, { env: { memory } });
  const kernels = [...Object.values(exports), arrays && copier(arrays)];
  if (job.scratch !== undefined) exports.scratch.value = job.scratch;
  const answer = (lane) => {
    for (let at = lane * calls.length / job.lanes; calls[at] >= 0; at += 2 + calls[at + 1]) {
      const values = new Array(calls[at + 1] | 0);
      for (let i = 0; i < values.length; i++) values[i] = calls[at + 2 + i];
      kernels[calls[at]].apply(undefined, values);
    }
  };
  Atomics.add(progress, ${BUSY}, 1);
  for (let chunk; (chunk = Atomics.load(progress, ${CLAIMED})) < chunks;) {
    if (Atomics.wait(progress, ${PUBLISHED}, chunk) !== "not-equal") continue;
    if (Atomics.compareExchange(progress, ${CLAIMED}, chunk, chunk + 1) !== chunk) continue;
    const lane = chunk % job.lanes;
    let state = ${DONE};
    try {
      answer(lane);
    } catch {
      state = ${FAILED};
    }
    Atomics.store(progress, ${LANE_STATES} + lane, state);
    Atomics.notify(progress, ${LANE_STATES} + lane);
  }
  Atomics.sub(progress, ${BUSY}, 1);
  Atomics.notify(progress, ${BUSY});
});`;

// A worker makes almost no garbage, so it would never let go of the memories that it has seen.
// Workers are therefore ended when one of those is dropped. A script hears of that only when it
// awaits something, so they are also ended when they have seen too much.
const MOST_BYTES_SEEN = 512 << 20;

let workers: Worker[] = [];
/** The job that was offered last. It does not hold on to the memory. */
let latest: Pick<SharedJob, "progress" | "chunks"> | undefined;
let unavailable = false;
let seen = new WeakSet<WebAssembly.Memory>();
let bytesSeen = 0;
const dropped = new FinalizationRegistry<Worker[]>((holders) => {
  if (holders === workers) endWorkers();
});

/** Offers a job to that many workers, starting them if need be. The caller is thread 0. */
export function offerJob(
  job: SharedJob,
  helpers: number,
  scratchOf?: (thread: number) => number,
): void {
  if (job.memory instanceof WebAssembly.Memory && !seen.has(job.memory)) {
    if (bytesSeen > MOST_BYTES_SEEN) endWorkers();
    seen.add(job.memory);
    dropped.register(job.memory, workers);
    bytesSeen += job.memory.buffer.byteLength;
  }
  latest = { progress: job.progress, chunks: job.chunks };
  startWorkers(helpers);
  // Deno looks through every element of a typed array that a worker receives, but not of a buffer.
  const buffers = { progress: job.progress.buffer, calls: job.calls.buffer };
  try {
    workers.slice(0, helpers).forEach((worker, i) => {
      worker.postMessage({ ...job, ...buffers, scratch: scratchOf?.(i + 1) });
    });
  } catch {
    unavailable = true;
  }
}

/** A worker takes about 0.1 s to start, on a core of its own. */
export function startWorkers(count: number): void {
  try {
    while (!unavailable && workers.length < count) workers.push(startWorker());
  } catch {
    unavailable = true;
  }
}

/** Sends the workers away from a job, and waits until none of them writes to its memory. */
export function withdrawJob({ progress, chunks }: Pick<SharedJob, "progress" | "chunks">): void {
  Atomics.store(progress, CLAIMED, chunks);
  Atomics.store(progress, PUBLISHED, chunks);
  Atomics.notify(progress, PUBLISHED);
  for (let busy; (busy = Atomics.load(progress, BUSY)) > 0;) Atomics.wait(progress, BUSY, busy);
}

function startWorker(): Worker {
  const worker = new threads.Worker(WORKER_SOURCE, { eval: true, env: {} });
  worker.on("error", () => unavailable = true);
  worker.unref();
  return worker;
}

/** Makes the workers let go of every memory. */
export function endWorkers(): void {
  // After an interrupt they may still be at a job, whose withdrawal would then wait for them forever.
  if (latest) withdrawJob(latest);
  for (const worker of workers) worker.terminate();
  workers = [];
  seen = new WeakSet();
  bytesSeen = 0;
}
