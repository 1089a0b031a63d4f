/** Runs many queries in chunks, which do not depend on the number of threads. */
import { describe } from "../math/checks.ts";
import { runRing } from "../parallel/ring.ts";
import { MOST_THREADS, startWorkers } from "../parallel/worker_pool.ts";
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
  const { count, kernel, parameters } = batch;
  const { memory, numbers, queries: exports } = tree.workspace;
  const chunks = Math.ceil(count / CHUNK_SIZE), address = tree.address();
  const inLane: { chunk: number; queries: Uint32Array }[] = [];
  let slab: Uint32Array;

  function queriesOf(chunk: number): Uint32Array {
    const first = chunk * CHUNK_SIZE, inSlab = first % SLAB_SIZE;
    if (inSlab === 0) slab = batch.order(first, Math.min(count, first + SLAB_SIZE));
    return slab.subarray(inSlab, inSlab + CHUNK_SIZE);
  }

  runRing({
    ...{ module: compiledQueries(), memory, exports, scratchOf, chunks },
    lanes: LANE_COUNT,
    helpers: threadCount(threads, chunks) - 1,
    fill(chunk, lane) {
      if (inLane[lane]?.chunk !== chunk) inLane[lane] = { chunk, queries: queriesOf(chunk) };
      const { queries } = inLane[lane];
      batch.pack(queries, numbers, lane * LANE.size + LANE.input);
      return [[kernel, address, 8 * lane * LANE.size, queries.length, ...parameters]];
    },
    drain: (_, lane) => batch.unpack(inLane[lane].queries, numbers, lane * LANE.size + LANE.output),
  });
}

/** Starts the threads that a batch of this size will use, so that they are ready when it comes. */
export function expectQueries(count: number): void {
  startWorkers(threadCount(undefined, Math.ceil(count / CHUNK_SIZE)) - 1);
}

function threadCount(asked: number | undefined, chunks: number): number {
  if (asked !== undefined && !(Number.isInteger(asked) && asked >= 1)) {
    throw new RangeError(`threads must be a whole number from 1 up, got ${describe(asked)}`);
  }
  const wanted = asked ??
    Math.min(navigator.hardwareConcurrency, Math.floor(chunks / CHUNKS_PER_THREAD));
  return Math.max(1, Math.min(wanted, chunks, MOST_THREADS));
}
