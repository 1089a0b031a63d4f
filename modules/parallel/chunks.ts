/** Runs the kernels of a binary over ordinary arrays, a chunk at a time and on all cores. @module */
import { withCleanup } from "../network/interrupts.ts";
import { reportProgress } from "../network/progress.ts";
import { type Call, type Ring, runRing } from "./ring.ts";
import { MOST_THREADS } from "./worker_pool.ts";
import {
  type Contents,
  layoutOf,
  moduleOf,
  MOST_BYTES,
  withMemory,
  writeCommon,
} from "./workspace.ts";

export const LANES_PER_THREAD = 3;
const SPARE_BYTES = 120 << 20;

/** The working memory of one chunk. It holds what an earlier chunk left there. */
export interface Lane {
  readonly buffer: ArrayBufferLike;
  /** Where the lane begins in `buffer`; a multiple of 64. */
  readonly address: number;
  /** The address of each of the job's `common` arrays. */
  readonly common: readonly number[];
}

/** Cut the work by its size alone: then the result cannot depend on the number of threads. */
export interface ChunkedJob<Kernel extends string = string>
  extends Contents, Pick<Ring, "waitsFor"> {
  /** In base64, from a `binaries.ts`. Its kernels keep nothing in a lane from one chunk to the next. */
  readonly binary: string;
  /** Each should take from 0.2 to 20 ms. */
  readonly chunks: number;
  /** The part of the running task that this job is, if not all from 0 to 1. */
  readonly share?: readonly [from: number, to: number];
  /** Hears the share of the chunks that is done, in place of the running task. */
  progress?(share: number): void;
  /** The kernels take less time than the copying, so that a second thread would only get in the way. */
  readonly light?: boolean;
  /** Copies a chunk's input into the lane, and says what to call. It may be asked twice. */
  fill(chunk: number, lane: Lane): readonly Call<Kernel>[];
  /** Copies the output from the lane. Chunks arrive in order. */
  drain(chunk: number, lane: Lane): void;
}

let forcedThreads: number | undefined;

/** For tests and benchmarks: runs `work` with that many threads, however many cores there are. */
export function withThreads<Result>(threads: number, work: () => Result): Result {
  const before = forcedThreads;
  forcedThreads = threads;
  return withCleanup(work, () => forcedThreads = before);
}

export function runChunks<Kernel extends string>(job: ChunkedJob<Kernel>): void {
  const { binary, chunks, waitsFor } = job;
  if (chunks === 0) return;
  const { common, firstLane, laneBytes } = layoutOf(job);
  const { lanes, helpers } = crewFor(job.light ? 1 : chunks, laneBytes, MOST_BYTES - firstLane);
  // V8 copies to and from a memory more than twice as fast if it is not shared.
  const kind = helpers > 0 ? "shared" : "alone", module = moduleOf(binary, kind);
  withMemory(kind, firstLane + lanes * laneBytes, helpers, (memory) => {
    const { buffer } = memory;
    writeCommon(job, buffer, common);
    const { exports } = new WebAssembly.Instance(module, { env: { memory } });
    const laneAt = (lane: number): Lane => ({
      buffer,
      common,
      address: firstLane + lane * laneBytes,
    });
    runRing({
      ...{ module, memory, exports, chunks, lanes, helpers, waitsFor },
      fill: (chunk, lane) => job.fill(chunk, laneAt(lane)),
      drain(chunk, lane): void {
        job.drain(chunk, laneAt(lane));
        if (job.progress) job.progress((chunk + 1) / chunks);
        else reportShare(job, (chunk + 1) / chunks);
      },
    });
  });
}

export function reportShare(
  { share: [from, to] = [0, 1] }: Pick<ChunkedJob, "share">,
  done: number,
): void {
  reportProgress(from + (to - from) * done, 1);
}

/** How many threads are worth waking for so many chunks. */
export function threadsFor(chunks: number): number {
  const cores = forcedThreads ?? Math.min(navigator.hardwareConcurrency, Math.floor(chunks / 2));
  return Math.max(1, Math.min(cores, chunks, MOST_THREADS));
}

function crewFor(
  chunks: number,
  laneBytes: number,
  room: number,
): { lanes: number; helpers: number } {
  const threads = Math.min(threadsFor(chunks), Math.floor(room / laneBytes));
  if (threads === 1) return { lanes: 1, helpers: 0 };
  // Spare lanes keep the workers fed, but are not worth much memory.
  const affordable = Math.floor(Math.min(room, SPARE_BYTES) / laneBytes);
  const lanes = Math.max(threads, Math.min(LANES_PER_THREAD * threads, chunks, affordable));
  return { lanes, helpers: threads - 1 };
}
