/**
 * Runs kernels between copies that are stated, not made, by the job. Threads do not share ordinary
 * arrays, so the caller would have to make every copy. But where the program may use addresses, each
 * worker opens those arrays by their address, and takes whole steps in a memory of its own.
 *
 * @module
 */
import { addressOf, mayUseAddresses } from "./addresses.ts";
import {
  type ChunkedJob,
  type Lane,
  LANES_PER_THREAD,
  reportShare,
  runChunks,
  threadsFor,
} from "./chunks.ts";
import { type Call, CALLS_SIZE, runRing } from "./ring.ts";
import { PAGE_SIZE } from "./wasm_memory.ts";
import { bytesOf, layoutOf, moduleOf, STATIC_BYTES, withMemory, writeCommon } from "./workspace.ts";

/** A thread takes steps that write this much in a row: two that meet in a huge page both clear it. */
const TURN_BYTES = 4 << 20;
/** Turns are shorter if a thread would have fewer than this. */
const TURNS_PER_THREAD = 12;
/** A `light` job with fewer steps is over before a worker has woken. */
const LEAST_LIGHT_STEPS = 16;
const ONE_ROW = { count: 1, stride: 0, pitch: 0 };

/** Bytes of one of the job's `arrays`, and their place in the lane. */
export interface Copy {
  /** An index into `arrays`. */
  readonly array: number;
  readonly offset: number;
  readonly address: number;
  readonly bytes: number;
  /** Repeats the copy, moving on by `stride` bytes in the array and by `pitch` in the lane. */
  readonly rows?: { readonly count: number; readonly stride: number; readonly pitch: number };
}

/** No step may read or write what another one writes. */
export interface Step {
  readonly inputs: readonly Copy[];
  readonly calls: readonly Call[];
  readonly outputs: readonly Copy[];
}

export interface SteppedJob
  extends Pick<ChunkedJob, "binary" | "laneBytes" | "common" | "share" | "light"> {
  readonly steps: number;
  readonly arrays: readonly ArrayBufferView[];
  /** About how many bytes a step writes to the arrays. */
  readonly stepBytes: number;
  /** It may be asked twice. */
  plan(step: number, lane: Omit<Lane, "buffer">): Step;
  /** Hears that a step's outputs have arrived. Steps arrive in order. */
  finish?(step: number): void;
}

export function runSteps(job: SteppedJob): void {
  const threads = job.light && job.steps < LEAST_LIGHT_STEPS ? 1 : threadsFor(job.steps);
  if (threads > 1 && mayUseAddresses()) runOnEachThread(job, threads);
  else runThroughCaller(job);
}

function runThroughCaller(job: SteppedJob): void {
  const arrays = job.arrays.map(bytesOf), pending = new Map<number, Step>();
  const make = (inward: boolean, copies: readonly Copy[], { buffer }: Lane): void => {
    const copy = copier(arrays, buffer);
    for (const each of copies) copy(...callOf(inward, each).slice(1) as number[]);
  };
  runChunks({
    ...job,
    chunks: job.steps,
    fill(chunk, lane): readonly Call[] {
      const step = job.plan(chunk, lane);
      pending.set(chunk, step);
      make(true, step.inputs, lane);
      return step.calls;
    },
    drain(chunk, lane): void {
      make(false, pending.get(chunk)!.outputs, lane);
      pending.delete(chunk);
      job.finish?.(chunk);
    },
  });
}

function runOnEachThread(job: SteppedJob, threads: number): void {
  const { steps, arrays } = job, helpers = threads - 1, module = moduleOf(job.binary, "alone");
  const { common, firstLane, laneBytes } = layoutOf(job), lane = { common, address: firstLane };
  const perTurn = Math.ceil(
    Math.min(TURN_BYTES / job.stepBytes, steps / threads / TURNS_PER_THREAD),
  );
  const endOf = (turn: number): number => Math.min(steps, (turn + 1) * perTurn);
  withMemory("alone", firstLane + laneBytes, helpers, (memory) => {
    const { buffer } = memory;
    writeCommon(job, buffer, common);
    const { exports } = new WebAssembly.Instance(module, { env: { memory } });
    runRing({
      ...{ module, helpers, lanes: LANES_PER_THREAD * threads, callsSize: perTurn * CALLS_SIZE },
      chunks: Math.ceil(steps / perTurn),
      exports: { ...exports, "copy rows": copier(arrays.map(bytesOf), buffer) },
      memory: {
        pages: buffer.byteLength / PAGE_SIZE,
        head: buffer.slice(STATIC_BYTES, firstLane) as ArrayBuffer,
        headAddress: STATIC_BYTES,
        arrays: arrays.map((array) => ({ address: addressOf(array), bytes: array.byteLength })),
      },
      fill(turn): Call[] {
        const all: Call[] = [];
        for (let step = turn * perTurn; step < endOf(turn); step++) {
          const { inputs, calls, outputs } = job.plan(step, lane);
          inputs.forEach((copy) => all.push(callOf(true, copy)));
          calls.forEach((call) => all.push(call));
          outputs.forEach((copy) => all.push(callOf(false, copy)));
        }
        return all;
      },
      drain(turn): void {
        for (let step = turn * perTurn; step < endOf(turn); step++) job.finish?.(step);
        reportShare(job, endOf(turn) / steps);
      },
    });
  });
}

function callOf(inward: boolean, { array, offset, address, bytes, rows = ONE_ROW }: Copy): Call {
  return ["copy rows", +inward, array, offset, address, bytes, rows.count, rows.stride, rows.pitch];
}

/** The workers' source has its twin. */
function copier(
  arrays: readonly Uint8Array[],
  buffer: ArrayBufferLike,
): (...values: number[]) => void {
  const lane = new Uint8Array(buffer);
  return (inward, array, offset, address, bytes, rows, stride, pitch) => {
    for (; rows > 0; rows--, offset += stride, address += pitch) {
      if (inward) lane.set(arrays[array].subarray(offset, offset + bytes), address);
      else arrays[array].set(lane.subarray(address, address + bytes), offset);
    }
  };
}
