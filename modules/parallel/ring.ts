/**
 * Runs WebAssembly on data that threads do not share. The calling thread fills a ring of lanes and
 * empties it again, in order; it and the workers compute the chunks in between.
 *
 * @module
 */
import { onInterrupt } from "../network/interrupts.ts";
import {
  CLAIMED,
  DONE,
  endWorkers,
  FAILED,
  LANE_STATES,
  offerJob,
  type OwnMemory,
  PUBLISHED,
  type SharedJob,
  WAITING,
  withdrawJob,
} from "./worker_pool.ts";

/** The name of an exported function, then its arguments. */
export type Call<Kernel extends string = string> = readonly [Kernel, ...number[]];

/** How many numbers the calls of a chunk may take, unless the ring says otherwise. */
export const CALLS_SIZE = 256;

export interface Ring {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory | OwnMemory;
  /** Those of the caller's own instance. */
  readonly exports: object;
  readonly chunks: number;
  readonly lanes: number;
  /** The number of workers beside the caller. */
  readonly helpers: number;
  /** Room for the calls of one chunk: two numbers for each, its arguments, and one more. */
  readonly callsSize?: number;
  /** How many chunks must be drained before this one is filled; at most those before it. */
  waitsFor?(chunk: number): number;
  /** The value of each worker's exported `scratch`, if the binary has one. */
  scratchOf?(thread: number): number;
  /** Writes a chunk's input, and says what to call. It runs again if a worker fails at the chunk. */
  fill(chunk: number, lane: number): readonly Call[];
  /** Reads a chunk's output. */
  drain(chunk: number, lane: number): void;
}

/** The ring keeps alive the arrays that workers may still write to after an interrupt. */
let onOffer: { job: SharedJob; ring: Ring } | undefined;

function withdrawOffer(): void {
  if (onOffer) withdrawJob(onOffer.job);
  onOffer = undefined;
}

onInterrupt(withdrawOffer);

/** Frees the threads' hold on a memory that will not be used again. */
export function releaseWorkers(): void {
  if (!onOffer) endWorkers();
}

export function runRing(ring: Ring): void {
  // The workers stay with an outer job until it ends.
  if (ring.helpers === 0 || onOffer) {
    for (let chunk = 0; chunk < ring.chunks; chunk++) {
      run(ring, ring.fill(chunk, 0));
      ring.drain(chunk, 0);
    }
    return;
  }
  const { module, memory, chunks, lanes, callsSize = CALLS_SIZE } = ring;
  const progress = new Int32Array(new SharedArrayBuffer(4 * (LANE_STATES + lanes)));
  const calls = new Float64Array(new SharedArrayBuffer(8 * callsSize * lanes));
  const job = { module, memory, chunks, lanes, progress, calls };
  onOffer = { job, ring };
  try {
    offerJob(job, ring.helpers, ring.scratchOf);
    new Turns(ring, job).takeAll();
  } finally {
    withdrawOffer();
  }
}

function run(ring: Ring, calls: readonly Call[]): void {
  const kernels = ring.exports as Record<string, (...values: number[]) => void>;
  for (const call of calls) kernels[call[0]].apply(undefined, call.slice(1) as number[]);
}

/** The caller's part of a job that is on offer. */
class Turns {
  readonly #callsInLane: (readonly Call[])[] = [];
  readonly #kernelNumbers: Map<string, number>;
  #published = 0;
  #collected = 0;

  constructor(private readonly ring: Ring, private readonly job: SharedJob) {
    this.#kernelNumbers = new Map(Object.keys(ring.exports).map((name, i) => [name, i]));
  }

  takeAll(): void {
    const { chunks, lanes, progress } = this.job;
    while (this.#collected < chunks) {
      const oldest = LANE_STATES + this.#collected % lanes;
      if (this.#mayPublish()) this.#publish();
      else if (Atomics.load(progress, oldest) !== WAITING) this.#collect();
      else if (!this.#takeChunk()) Atomics.wait(progress, oldest, WAITING);
    }
  }

  #mayPublish(): boolean {
    const { chunks, lanes } = this.job;
    return this.#published < Math.min(chunks, this.#collected + lanes) &&
      this.#collected >= (this.ring.waitsFor?.(this.#published) ?? 0);
  }

  #publish(): void {
    const { lanes, progress, calls } = this.job;
    const lane = this.#published % lanes;
    this.#callsInLane[lane] = this.ring.fill(this.#published, lane);
    const size = calls.length / lanes, numbers = calls.subarray(lane * size, (lane + 1) * size);
    let at = 0;
    for (const call of this.#callsInLane[lane]) {
      const kernel = this.#kernelNumbers.get(call[0]);
      if (kernel === undefined) throw new TypeError(`The binary exports no ${call[0]}`);
      numbers[at++] = kernel;
      numbers[at++] = call.length - 1;
      for (let i = 1; i < call.length; i++) numbers[at++] = call[i] as number;
    }
    numbers.set([-1], at);
    Atomics.store(progress, LANE_STATES + lane, WAITING);
    Atomics.store(progress, PUBLISHED, ++this.#published);
    Atomics.notify(progress, PUBLISHED);
  }

  /** Returns false if there was none to take. */
  #takeChunk(): boolean {
    const { lanes, progress } = this.job;
    const chunk = Atomics.load(progress, CLAIMED);
    if (chunk === this.#published) return false;
    if (Atomics.compareExchange(progress, CLAIMED, chunk, chunk + 1) === chunk) {
      run(this.ring, this.#callsInLane[chunk % lanes]);
      Atomics.store(progress, LANE_STATES + chunk % lanes, DONE);
    }
    return true;
  }

  #collect(): void {
    const chunk = this.#collected++, lane = chunk % this.job.lanes;
    const failed = Atomics.load(this.job.progress, LANE_STATES + lane) === FAILED;
    if (failed) run(this.ring, this.ring.fill(chunk, lane));
    this.ring.drain(chunk, lane);
  }
}
