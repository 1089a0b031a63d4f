/** Runs the kernels of a binary over ordinary arrays, a chunk at a time and on all cores. @module */
import { InvalidObjectError } from "../network/errors.ts";
import { withCleanup } from "../network/interrupts.ts";
import { reportProgress } from "../network/progress.ts";
import { type Call, releaseWorkers, runRing } from "./ring.ts";
import { compileBase64, newMemory } from "./wasm_memory.ts";
import { MOST_THREADS } from "./worker_pool.ts";

/** Left to the constant tables of a binary. */
const STATIC_BYTES = 64 << 10;
/** The size of the memory that is kept between jobs. Only what a job touches takes room. */
const KEPT_BYTES = 128 << 20;
const MOST_BYTES = 2 ** 32 - STATIC_BYTES;
/** Vector loops may run this far past the end of a lane or a common array. */
const SLACK = 256;
const LANES_PER_THREAD = 3;

/** The working memory of one chunk. It holds what an earlier chunk left there. */
export interface Lane {
  readonly buffer: ArrayBufferLike;
  /** Where the lane begins in `buffer`; a multiple of 64. */
  readonly address: number;
  /** The address of each of the job's `common` arrays. */
  readonly common: readonly number[];
}

/** Data that makes its own way into the memory, such as an array that changes its type on the way. */
export interface Written {
  readonly byteLength: number;
  writeTo(buffer: ArrayBufferLike, address: number): void;
}

/** Cut the work by its size alone: then the result cannot depend on the number of threads. */
export interface ChunkedJob<Kernel extends string = string> {
  /** In base64, from a `binaries.ts`. Its kernels keep nothing from one chunk to the next. */
  readonly binary: string;
  /** Each should take from 0.2 to 20 ms. */
  readonly chunks: number;
  readonly laneBytes: number;
  /** Arrays that all chunks read. They are copied once. */
  readonly common?: readonly (ArrayBufferView | Written)[];
  /** The part of the running task that this job is, if not all from 0 to 1. */
  readonly share?: readonly [from: number, to: number];
  /** The kernels take less time than the copying, so that a second thread would only get in the way. */
  readonly light?: boolean;
  /** Copies a chunk's input into the lane, and says what to call. It may be asked twice. */
  fill(chunk: number, lane: Lane): readonly Call<Kernel>[];
  /** Copies the output from the lane. Chunks arrive in order. */
  drain(chunk: number, lane: Lane): void;
}

const modules = {
  shared: new Map<string, WebAssembly.Module>(),
  alone: new Map<string, WebAssembly.Module>(),
};
/** A job takes one and gives it back, so that a job that is cut short leaves nothing to repair. */
const kept: { shared?: WebAssembly.Memory; alone?: WebAssembly.Memory } = {};
let forcedThreads: number | undefined;

/** For tests and benchmarks: runs `work` with that many threads, however many cores there are. */
export function withThreads<Result>(threads: number, work: () => Result): Result {
  const before = forcedThreads;
  forcedThreads = threads;
  return withCleanup(work, () => forcedThreads = before);
}

export function runChunks<Kernel extends string>(job: ChunkedJob<Kernel>): void {
  const { binary, chunks, common: arrays = [], share: [from, to] = [0, 1] } = job;
  if (chunks === 0) return;
  let firstLane = STATIC_BYTES;
  const common = arrays.map(({ byteLength }) => {
    const address = firstLane;
    firstLane += padded(byteLength);
    return address;
  });
  const laneBytes = padded(job.laneBytes);
  const { lanes, helpers } = crewFor(job.light ? 1 : chunks, laneBytes, MOST_BYTES - firstLane);
  // V8 copies to and from a memory more than twice as fast if it is not shared.
  const kind = helpers > 0 ? "shared" : "alone", bytes = firstLane + lanes * laneBytes;
  const isKept = bytes <= KEPT_BYTES;
  const memory = isKept && kept[kind] || newMemory(Math.max(bytes, KEPT_BYTES), kind === "shared");
  if (isKept) kept[kind] = undefined;
  const { buffer } = memory;
  arrays.forEach((array, i) => {
    if ("writeTo" in array) return array.writeTo(buffer, common[i]);
    const source = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
    new Uint8Array(buffer, common[i], source.length).set(source);
  });

  const module = modules[kind].get(binary) ?? compileBase64(binary, { unshared: helpers === 0 });
  modules[kind].set(binary, module);
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  const laneAt = (lane: number): Lane => ({
    buffer,
    common,
    address: firstLane + lane * laneBytes,
  });
  try {
    runRing({
      ...{ module, memory, exports, chunks, lanes, helpers },
      fill: (chunk, lane) => job.fill(chunk, laneAt(lane)),
      drain(chunk, lane): void {
        job.drain(chunk, laneAt(lane));
        reportProgress(from + (to - from) * (chunk + 1) / chunks, 1);
      },
    });
  } finally {
    if (isKept) kept[kind] = memory;
    else if (helpers > 0) releaseWorkers();
  }
}

function padded(bytes: number): number {
  return Math.ceil(bytes / 64) * 64 + SLACK;
}

function crewFor(
  chunks: number,
  laneBytes: number,
  room: number,
): { lanes: number; helpers: number } {
  if (laneBytes > room) {
    throw new InvalidObjectError("One step of this work needs more than the limit of 4 GiB");
  }
  const cores = forcedThreads ?? Math.min(navigator.hardwareConcurrency, Math.floor(chunks / 2));
  const threads = Math.max(1, Math.min(cores, chunks, MOST_THREADS, Math.floor(room / laneBytes)));
  if (threads === 1) return { lanes: 1, helpers: 0 };
  // Spare lanes keep the workers fed, but are not worth much memory.
  const affordable = Math.floor(Math.min(room, KEPT_BYTES - STATIC_BYTES) / laneBytes);
  const lanes = Math.max(threads, Math.min(LANES_PER_THREAD * threads, chunks, affordable));
  return { lanes, helpers: threads - 1 };
}
