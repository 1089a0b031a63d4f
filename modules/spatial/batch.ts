/**
 * Runs many queries in chunks. The calling thread fills a ring of lanes and empties it again; it
 * and the workers answer the chunks in between. Chunks do not depend on the number of threads.
 */
import { describe } from "../math/checks.ts";
import {
  CLAIMED,
  DONE,
  FAILED,
  type Job,
  LANE_STATES,
  MOST_THREADS,
  offerJob,
  PUBLISHED,
  WAITING,
} from "../parallel/worker_pool.ts";
import { compiledQueries, type KernelName, LANE, LANE_COUNT, scratchOf } from "./kernels.ts";
import type { StoredTree } from "./stored_tree.ts";

const CHUNK_SIZE = 512;
/** Queries are reordered this many at a time, so that workers need not wait for all of them. */
const SLAB_SIZE = 512 * CHUNK_SIZE;
/** Unless asked, a thread is not woken for fewer chunks than this. */
const CHUNKS_PER_THREAD = 32;

export interface Batch {
  kernel: KernelName;
  parameters: readonly number[];
  count: number;
  /** The queries from `start` to `end`, in the order in which to answer them. */
  order(start: number, end: number): Uint32Array;
  /** Writes the input rows of those queries. */
  pack(queries: Uint32Array, lanes: Float64Array, at: number): void;
  /** Reads their output rows. */
  unpack(queries: Uint32Array, lanes: Float64Array, at: number): void;
}

export function runBatch(tree: StoredTree, batch: Batch, threads?: number): void {
  const chunks = Math.ceil(batch.count / CHUNK_SIZE);
  const helpers = threadCount(threads, chunks) - 1;
  const job: Job<KernelName> = {
    module: compiledQueries(),
    memory: tree.workspace.memory,
    kernel: batch.kernel,
    tree: tree.address(),
    parameters: batch.parameters,
    count: batch.count,
    chunkSize: CHUNK_SIZE,
    chunks,
    lanes: helpers > 0 ? LANE_COUNT : 1,
    laneBytes: 8 * LANE.size,
    progress: new Int32Array(new SharedArrayBuffer(4 * (LANE_STATES + LANE_COUNT))),
  };
  const ring = new Ring(tree, batch, job);
  if (helpers > 0) offerJob(job, helpers, scratchOf);
  try {
    ring.run();
  } finally {
    ring.close();
  }
}

function threadCount(asked: number | undefined, chunks: number): number {
  if (asked !== undefined && !(Number.isInteger(asked) && asked >= 1)) {
    throw new RangeError(`threads must be a whole number from 1 up, got ${describe(asked)}`);
  }
  const wanted = asked ??
    Math.min(navigator.hardwareConcurrency, Math.floor(chunks / CHUNKS_PER_THREAD));
  return Math.max(1, Math.min(wanted, chunks, MOST_THREADS));
}

class Ring {
  readonly #queriesInLane: Uint32Array[] = [];
  #slab: Uint32Array = new Uint32Array();
  #published = 0;
  #collected = 0;

  constructor(
    private readonly tree: StoredTree,
    private readonly batch: Batch,
    private readonly job: Job<KernelName>,
  ) {}

  run(): void {
    const { chunks, lanes, progress } = this.job;
    while (this.#collected < chunks) {
      const oldest = LANE_STATES + this.#collected % lanes;
      if (this.#published < Math.min(chunks, this.#collected + lanes)) this.#publish();
      else if (Atomics.load(progress, oldest) !== WAITING) this.#collect();
      else if (!this.#takeChunk()) Atomics.wait(progress, oldest, WAITING);
    }
  }

  /** Sends the workers away. After an error, waits until none of them writes to a lane. */
  close(): void {
    const { chunks, lanes, progress } = this.job;
    const claimed = Atomics.exchange(progress, CLAIMED, chunks);
    Atomics.store(progress, PUBLISHED, chunks);
    Atomics.notify(progress, PUBLISHED);
    for (let chunk = this.#collected; chunk < claimed; chunk++) {
      Atomics.wait(progress, LANE_STATES + chunk % lanes, WAITING);
    }
  }

  #publish(): void {
    const { count, lanes, progress } = this.job;
    const first = this.#published * CHUNK_SIZE, inSlab = first % SLAB_SIZE;
    if (inSlab === 0) this.#slab = this.batch.order(first, Math.min(count, first + SLAB_SIZE));
    const lane = this.#published % lanes;
    const queries = this.#queriesInLane[lane] = this.#slab.subarray(inSlab, inSlab + CHUNK_SIZE);
    this.batch.pack(queries, this.tree.workspace.numbers, lane * LANE.size + LANE.input);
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
      // Marked first, so that `close` does not wait for it if the kernel throws.
      Atomics.store(progress, LANE_STATES + chunk % lanes, DONE);
      this.#answer(chunk % lanes);
    }
    return true;
  }

  #answer(lane: number): void {
    const { kernel, tree, laneBytes, parameters } = this.job;
    const rows = this.#queriesInLane[lane].length;
    this.tree.workspace.queries[kernel](tree, lane * laneBytes, rows, ...parameters);
  }

  #collect(): void {
    const lane = this.#collected++ % this.job.lanes;
    if (Atomics.load(this.job.progress, LANE_STATES + lane) === FAILED) this.#answer(lane);
    const at = lane * LANE.size + LANE.output;
    this.batch.unpack(this.#queriesInLane[lane], this.tree.workspace.numbers, at);
  }
}
